using System.Text.Json.Nodes;
using Larzeh.NetworkDesign;
using Larzeh.Stations;
using Larzeh.Workflows.Results;
using Larzeh.Workflows.Runs;
using Larzeh.Workflows.Settings;

namespace Larzeh.Workflows.NetworkDesign;

/// <summary>Holds what the linear estimate of location errors assumes: how good the picks are, and which stations give any.</summary>
public sealed record EstimateSettings : SettingGroup
{
    /// <summary>The standard deviation of all picks, or of P and of S, in s [default: 1].</summary>
    [Setting("pick-error", Shape = "S[,S…]")]
    public IReadOnlyList<Seconds> PickError { get; init; } = [];

    /// <summary>The share by which pick errors grow in 100 km [default: 0].</summary>
    [Setting("error-growth")]
    public double? ErrorGrowth { get; init; }

    /// <summary>Solve for the depth too.</summary>
    [Setting("free-depth")]
    public bool FreeDepth { get; init; }

    /// <summary>Leave out stations farther from the epicentre.</summary>
    [Setting("max-distance"), Positive]
    public Kilometres? MaxDistance { get; init; }

    /// <summary>Larger errors count as unresolved [default: 200].</summary>
    [Setting("max-error")]
    public Kilometres? MaxError { get; init; }

    /// <summary>Count only the stations that would record this magnitude; needs their noise.</summary>
    [Setting("magnitude", Shape = "ML"), Within(-5, 10)]
    public double? Magnitude { get; init; }

    /// <summary>What says which stations would record that magnitude.</summary>
    public NoiseSettings Sensitivity { get; init; } = new();

    /// <summary>Gives the settings as they were used, for summary.json.</summary>
    internal static JsonObject Describe(DesignPhases phases, DesignOptions options) =>
        Json.Join(
            new()
            {
                ["phases"] = phases == DesignPhases.Both ? "both" : phases.ToString(),
                ["pick_error_s"] = Json.Numbers(options.PErrorS, options.SErrorS),
                ["error_growth"] = options.GrowthPer100Km,
                ["free_depth"] = options.IsDepthFree,
                ["max_distance_km"] = options.MaxDistanceKm,
                ["max_error_km"] = options.MaxErrorKm,
                ["magnitude"] = options.Recording?.Magnitude,
            },
            StationNoise.Describe(options.Recording?.Sensitivity)
        );

    internal override void CheckRules()
    {
        if (PickError.Count > 2)
            throw new InvalidOptionException("--pick-error takes one error, or those of P and of S.");
        ToOptions().Validated();
        if (Magnitude is not null)
            Sensitivity.RequireLevels();
        else if (Sensitivity.Given().FirstOrDefault()?.Key is string idle)
            throw new InvalidOptionException($"--{idle} needs --magnitude.");
    }

    /// <summary>Gives the library's options, with the stations' noise if a magnitude is set.</summary>
    internal DesignOptions Read(Job job, DesignPhases phases, IReadOnlyList<Station> stations)
    {
        DesignOptions options = ToOptions() with { UsesS = phases == DesignPhases.PS, Threads = job.Threads };
        if (Magnitude is not double magnitude)
            return options;
        return options with { Recording = (magnitude, StationNoise.Read(job, Sensitivity, stations)) };
    }

    private DesignOptions ToOptions()
    {
        var usual = new DesignOptions();
        return new()
        {
            PErrorS = PickError.Count > 0 ? PickError[0].Value : usual.PErrorS,
            SErrorS = PickError.Count > 0 ? PickError[^1].Value : usual.SErrorS,
            GrowthPer100Km = ErrorGrowth ?? usual.GrowthPer100Km,
            IsDepthFree = FreeDepth,
            MaxDistanceKm = Math.Min(MaxDistance?.Value ?? usual.MaxDistanceKm, usual.MaxDistanceKm),
            MaxErrorKm = MaxError?.Value ?? usual.MaxErrorKm,
        };
    }
}
