namespace Larzeh.Findings;

// The workflows of spectra: the choice of a reference, the use of a saved model, and stochastic simulation.
public static partial class FindingCodes
{
    /// <summary>A table of events or stations that lies beside the spectra cannot be read, so the map and the checks lack it.</summary>
    public static FindingCode UnreadableTableBesideSpectra { get; } =
        new(
            "unreadable-table-beside-spectra",
            Severity.Warning,
            "a table beside the spectra cannot be read",
            "Correct it, or give --events and --stations."
        );

    /// <summary>The reference of a spectral inversion is not known to stand on rock, and another station has a higher Vs30.</summary>
    public static FindingCode SoftReferenceSite { get; } =
        new("soft-reference-site", Severity.Warning, "another station may serve better as the reference");

    /// <summary>A spectral model has no site terms at all, so any amplification of the ground passes into the moments.</summary>
    public static FindingCode ModelWithoutSiteTerms { get; } =
        new("model-without-site-terms", Severity.Warning, "the model has no site terms");

    /// <summary>An event is not simulated, since it has no magnitude.</summary>
    public static FindingCode SimulationWithoutMagnitude { get; } =
        new("simulation-without-magnitude", Severity.Warning, "the event has no magnitude");

    /// <summary>An event is not simulated, since no station lies within the greatest distance.</summary>
    public static FindingCode SimulationWithoutStation { get; } =
        new("simulation-without-station", Severity.Note, "no station is within --max-distance");

    /// <summary>Ground motion is simulated outside the distances that its model was found from.</summary>
    public static FindingCode SimulationOutsideModelRange { get; } =
        new("simulation-outside-model-range", Severity.Warning, "the model is extrapolated beyond its distances");

    /// <summary>Ground motion is simulated with a κ0 of zero, so its PGA is too high and depends on the sampling interval.</summary>
    public static FindingCode ZeroKappa0 { get; } = new("zero-kappa0", Severity.Doubt, "κ0 is zero, so PGA is too high");

    /// <summary>Ground motion is simulated so near a large event that a point source overstates it.</summary>
    public static FindingCode PointSourceTooNear { get; } =
        new("point-source-too-near", Severity.Doubt, "a point source overstates the motion so near a large event");
}
