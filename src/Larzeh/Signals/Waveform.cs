using Larzeh.Catalogs;

namespace Larzeh.Signals;

/// <summary>One channel's evenly spaced samples without a gap, as a file holds them.</summary>
public sealed class Waveform
{
    private readonly StoredTrace trace;

    internal Waveform(StoredTrace trace) => this.trace = trace;

    /// <summary>The codes of the channel.</summary>
    public ChannelId Id => trace.Id;

    /// <summary>The UTC time of the first sample, to a tenth of a microsecond.</summary>
    public DateTime Start => trace.Start.ToDateTime();

    /// <summary>The number of samples in a second.</summary>
    public double RateHz => trace.RateHz;

    /// <summary>The samples as they are stored, which are commonly raw counts. No response is removed.</summary>
    public IReadOnlyList<double> Samples => trace.Samples;
}
