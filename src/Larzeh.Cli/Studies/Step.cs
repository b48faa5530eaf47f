namespace Larzeh.Cli.Studies;

/// <summary>A command of a study.</summary>
/// <param name="Name">Of its table and its folder.</param>
/// <param name="Command">Such as "ml calibrate".</param>
/// <param name="Purpose">In a few words.</param>
internal sealed record Step(string Name, string Command, string Purpose)
{
    public string[] Inputs { get; init; } = [];

    /// <summary>The words of each option, by its key.</summary>
    public IReadOnlyDictionary<string, string[]> Options { get; init; } = new Dictionary<string, string[]>();

    /// <summary>Those of its words that name what it reads.</summary>
    public string[] Paths { get; init; } = [];

    /// <summary>Why it does not run; null if it does.</summary>
    public string? Lack { get; init; }

    public string[] Words => [.. Command.Split(' '), .. Inputs, .. Options.Values.SelectMany(words => words)];

    /// <summary>With an option in place of any that it has of that key; no words take the option away.</summary>
    public Step With(string key, params string[] words) =>
        this with
        {
            Options = new Dictionary<string, string[]>(Options) { [key] = words },
        };
}
