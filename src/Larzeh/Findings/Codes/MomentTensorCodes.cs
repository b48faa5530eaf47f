namespace Larzeh.Findings;

// Inverting waveforms for moment tensors, and reading tensors and their models.
public static partial class FindingCodes
{
    /// <summary>A table of moment tensors states no unit, so N m is assumed.</summary>
    public static FindingCode AssumedTensorUnit { get; } =
        new("assumed-tensor-unit", Severity.Warning, "the tensors state no unit, so N m is assumed");

    /// <summary>A model96 file is marked spherical, and is used as a flat model.</summary>
    public static FindingCode SphericalModel96 { get; } =
        new("spherical-model96", Severity.Warning, "a spherical model is used as a flat one");

    /// <summary>The user's choice of stations for a moment tensor leaves a station out.</summary>
    public static FindingCode TensorStationNotChosen { get; } =
        new("tensor-station-not-chosen", Severity.Note, "the station was not chosen");

    /// <summary>A station is outside the range of distances that is inverted.</summary>
    public static FindingCode TensorStationOutOfRange { get; } =
        new("tensor-station-out-of-range", Severity.Note, "the station is not within --distance-range");

    /// <summary>A station that the user named has no waveforms of the event.</summary>
    public static FindingCode ChosenStationWithoutWaveforms { get; } =
        new("chosen-station-without-waveforms", Severity.Warning, "the station is named, but has no waveforms", "Check its code.");

    /// <summary>A component is too noisy in the band of the inversion to be fitted.</summary>
    public static FindingCode NoisyComponent { get; } =
        new("noisy-component", Severity.Note, "the noise before P is over half the station's signal");

    /// <summary>The given Green's functions have no distance near a station's.</summary>
    public static FindingCode NoGreensAtDistance { get; } =
        new(
            "no-greens-at-distance",
            Severity.Warning,
            "there are no Green's functions for the distance",
            "Compute them for that distance too."
        );

    /// <summary>The stored Green's functions end before a station's surface waves.</summary>
    public static FindingCode GreensTooShort { get; } =
        new("greens-too-short", Severity.Warning, "the Green's functions end too early", "Compute them with more --samples.");

    /// <summary>The given Green's functions are sampled too slowly for the band.</summary>
    public static FindingCode GreensTooCoarse { get; } =
        new(
            "greens-too-coarse",
            Severity.Warning,
            "the Green's functions are sampled too slowly for the band",
            "Compute them with a smaller --dt, or lower the band."
        );

    /// <summary>No Green's functions can be had that suit the windows and the source of an event.</summary>
    public static FindingCode UnsuitableGreens { get; } =
        new("unsuitable-greens", Severity.Warning, "the Green's functions do not suit the records");

    /// <summary>No station has a record of an event that can be inverted.</summary>
    public static FindingCode NoTensorRecords { get; } = new("no-tensor-records", Severity.Warning, "no station has a usable record");

    /// <summary>A station is dropped, since its amplitudes are far from those of the others.</summary>
    public static FindingCode StationAmplitudeOutlier { get; } =
        new(
            "station-amplitude-outlier",
            Severity.Warning,
            "the amplitudes are far from those of the other stations",
            "Check the station's response."
        );

    /// <summary>A station is dropped, since its waveforms fit the synthetics badly.</summary>
    public static FindingCode StationWaveformMisfit { get; } =
        new(
            "station-waveform-misfit",
            Severity.Warning,
            "the waveforms fit the synthetics badly",
            "Check the station's response, orientation and clock."
        );

    /// <summary>A moment tensor has grade D, and must not be used.</summary>
    public static FindingCode PoorTensor { get; } = new("poor-tensor", Severity.Doubt, "the solution is poor (grade D)");

    /// <summary>The stations hardly determine some elements of a moment tensor.</summary>
    public static FindingCode IllConditionedTensor { get; } =
        new(
            "ill-conditioned-tensor",
            Severity.Doubt,
            "the tensor is ill-conditioned",
            "Add stations at other azimuths, or more components."
        );

    /// <summary>A moment tensor rests on one or two stations, which cannot expose a wrong gain or polarity.</summary>
    public static FindingCode FewTensorStations { get; } =
        new("few-tensor-stations", Severity.Warning, "the tensor rests on one or two stations");

    /// <summary>The best depth of a moment tensor is the least or the greatest that was tried.</summary>
    public static FindingCode CentroidDepthAtLimit { get; } =
        new("centroid-depth-at-limit", Severity.Doubt, "the best depth is at an end of those that were tried", "Widen --depths.");

    /// <summary>A model lacks densities, so the Green's functions take them from Gardner's rule.</summary>
    public static FindingCode GreensAssumedDensity { get; } =
        new("greens-assumed-density", Severity.Warning, "densities are taken from Vp");

    /// <summary>A model lacks Q, so the Green's functions have no attenuation there.</summary>
    public static FindingCode GreensAssumedElastic { get; } =
        new("greens-assumed-elastic", Severity.Warning, "layers without Q are taken as elastic");
}
