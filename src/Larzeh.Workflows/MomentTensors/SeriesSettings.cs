using System.Text.Json.Nodes;
using Larzeh.MomentTensors;
using Larzeh.Workflows.Settings;

namespace Larzeh.Workflows.MomentTensors;

/// <summary>The source time function and the start time with which a store's spectra become time series.</summary>
public sealed record SeriesSettings : SettingGroup
{
    /// <summary>By default the series start this part of their length before the origin, which leaves room for the source's rise.</summary>
    private const int LeadDivisor = 32;

    /// <summary>The moment rate is a Gaussian of this standard deviation [default: a step of moment].</summary>
    [Setting("gaussian"), Positive]
    public Seconds? Gaussian { get; init; }

    /// <summary>The moment rate is a triangle of this half duration.</summary>
    [Setting("half-duration"), Positive]
    public Seconds? HalfDuration { get; init; }

    /// <summary>The time of the first sample, at or before the origin [default: 1/32 of the length before].</summary>
    [Setting("start")]
    public Seconds? Start { get; init; }

    internal override void CheckRules() => RefuseBoth(nameof(Gaussian), nameof(HalfDuration));

    /// <summary>Returns the ten functions of one of a store's depths and distances.</summary>
    internal GreensSeries Of(GreensStore store, double depthKm, double distanceKm)
    {
        SourceFunction source = Gaussian is Seconds deviation
            ? SourceFunction.Gaussian(deviation)
            : SourceFunction.Triangle(HalfDuration?.Value ?? 0);
        int leadSamples = store.Request.Samples / LeadDivisor;
        return store.Series(depthKm, distanceKm, source, Start?.Value ?? (-leadSamples * store.Request.IntervalS));
    }

    /// <summary>Returns these settings as keys of summary.json.</summary>
    internal JsonObject Describe() =>
        new()
        {
            ["gaussian_s"] = Gaussian?.Value,
            ["half_duration_s"] = HalfDuration?.Value,
            ["start_s"] = Start?.Value,
        };
}
