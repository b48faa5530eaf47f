using Larzeh.Catalogs;

namespace Larzeh.Signals;

/// <summary>Evenly spaced samples without a gap, as a file holds them. What they measure is known only from a response.</summary>
internal sealed record StoredTrace(ChannelId Id, Instant Start, double RateHz, double[] Samples)
{
    /// <summary>What a log record holds in place of samples.</summary>
    public string? Text { get; init; }

    public RecordHeader? Header { get; init; }

    /// <summary>Takes the samples as raw counts, for a trace that is as its recorder made it.</summary>
    public Trace<Counts> AsCounts() => new(Id, Start, RateHz, Samples);
}
