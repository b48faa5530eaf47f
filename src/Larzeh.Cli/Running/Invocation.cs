using Larzeh.Cli.Shards;

namespace Larzeh.Cli.Running;

/// <summary>What a command is given besides its words.</summary>
internal sealed record Invocation(Terminal Terminal, CancellationToken Cancellation)
{
    /// <summary>Whether to end once the options are found good, with nothing read or written.</summary>
    public bool OnlyChecks { get; init; }

    /// <summary>The results of shards, to take in place of computing.</summary>
    public EventShare? Gathered { get; init; }
}
