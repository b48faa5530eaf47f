namespace Larzeh.Findings;

// Measuring S-wave spectra, and separating them into source, path and site.
public static partial class FindingCodes
{
    private const string UsedAsGiven = "The records are used as they are given; flaws.csv lists them.";

    /// <summary>A station is beyond the greatest distance at which spectra are measured.</summary>
    public static FindingCode SpectrumStationTooFar { get; } =
        new("spectrum-station-too-far", Severity.Note, "the station is beyond --max-distance");

    /// <summary>The header of an accelerogram was read, but its samples could not be.</summary>
    public static FindingCode UnreadableAccelerogram { get; } =
        new("unreadable-accelerogram", Severity.Warning, "the station's files cannot be read");

    /// <summary>A sensor has no horizontal channel to measure S waves on.</summary>
    public static FindingCode NoHorizontalChannel { get; } =
        new("no-horizontal-channel", Severity.Warning, "the sensor has no horizontal channel");

    /// <summary>The channels of one sensor are sampled at different rates.</summary>
    public static FindingCode MixedSamplingRates { get; } =
        new("mixed-sampling-rates", Severity.Warning, "the channels have different sampling rates");

    /// <summary>A trace has neither a response nor a stated unit.</summary>
    public static FindingCode UnknownTraceUnit { get; } =
        new("unknown-trace-unit", Severity.Warning, "the unit of the trace is unknown", "Give --responses or --unit.");

    /// <summary>A record has no frequency at which the S waves stand above the noise.</summary>
    public static FindingCode SpectrumBelowNoise { get; } =
        new("spectrum-below-noise", Severity.Note, "no frequency stands above the noise");

    /// <summary>A table of spectra states no unit, so m/s is assumed.</summary>
    public static FindingCode AssumedSpectralUnit { get; } =
        new("assumed-spectral-unit", Severity.Warning, "the spectra state no unit, so m/s is assumed");

    /// <summary>A unit was given for a table of spectra that states its own.</summary>
    public static FindingCode UnusedSpectralUnit { get; } =
        new("unused-spectral-unit", Severity.Warning, "the spectra state their own unit, so --unit is not used");

    /// <summary>An amplitude of zero in a table of spectra is taken as not measured.</summary>
    public static FindingCode ZeroSpectralAmplitude { get; } =
        new("zero-spectral-amplitude", Severity.Warning, "an amplitude of zero is taken as not measured");

    /// <summary>A table of spectra has several records of one event at one station.</summary>
    public static FindingCode RepeatedSpectrum { get; } =
        new("repeated-spectrum", Severity.Warning, "an event has several records at one station", UsedAsGiven);

    /// <summary>The distances of an event or station fit only with latitude and longitude exchanged.</summary>
    public static FindingCode SwappedSpectrumCoordinates { get; } =
        new("swapped-spectrum-coordinates", Severity.Warning, "latitude and longitude seem to be exchanged", UsedAsGiven);

    /// <summary>The distance of a spectrum disagrees with the coordinates of its event and station.</summary>
    public static FindingCode SpectrumDistanceMismatch { get; } =
        new("spectrum-distance-mismatch", Severity.Warning, "the distance disagrees with the coordinates", UsedAsGiven);

    /// <summary>The distance of a spectrum is not one on the earth.</summary>
    public static FindingCode ImpossibleSpectrumDistance { get; } =
        new("impossible-spectrum-distance", Severity.Warning, "the distance is impossible", "Correct it in the table.");

    /// <summary>A spectrum has no usable frequency.</summary>
    public static FindingCode EmptySpectrum { get; } = new("empty-spectrum", Severity.Note, "the record has no usable frequency");

    /// <summary>The distance of a spectrum lies outside the nodes of a non-parametric path.</summary>
    public static FindingCode SpectrumBeyondNodes { get; } =
        new("spectrum-beyond-nodes", Severity.Note, "the distance lies beyond the nodes");

    /// <summary>An event has spectra at one station only, which cannot separate source from site.</summary>
    public static FindingCode SingleStationSpectrum { get; } =
        new("single-station-spectrum", Severity.Note, "the event has fewer than two stations");

    /// <summary>A station has one spectrum only, which cannot separate site from source.</summary>
    public static FindingCode SingleRecordSite { get; } =
        new("single-record-site", Severity.Note, "the station has fewer than two records");

    /// <summary>No chain of shared events links a spectrum to a reference station.</summary>
    public static FindingCode SpectrumNotLinked { get; } =
        new("spectrum-not-linked", Severity.Note, "no chain of records links it to the reference");

    /// <summary>The spectra fall into groups that share no event, and only the reference's group is inverted.</summary>
    public static FindingCode DisconnectedSpectra { get; } =
        new(
            "disconnected-spectra",
            Severity.Warning,
            "some records are not connected to the reference",
            "Invert them apart, with a reference of their own."
        );

    /// <summary>At some frequencies no reference station has usable records, so nothing is solved.</summary>
    public static FindingCode FrequencyWithoutReference { get; } =
        new(
            "frequency-without-reference",
            Severity.Warning,
            "no reference has usable records at a frequency",
            "Name more stations in --reference."
        );

    /// <summary>At some frequencies there are no more records than unknowns, so nothing is solved.</summary>
    public static FindingCode UnderdeterminedFrequency { get; } =
        new("underdetermined-frequency", Severity.Warning, "a frequency has no more records than unknowns");

    /// <summary>At some frequencies the distances cannot tell Q from the sites and sources.</summary>
    public static FindingCode NarrowDistanceRange { get; } =
        new(
            "narrow-distance-range",
            Severity.Warning,
            "the range of distances is too narrow to give Q",
            "Add farther records, or give --fix-q."
        );

    /// <summary>The spectra leave some terms undetermined, and these are left empty.</summary>
    public static FindingCode RankDeficientSpectra { get; } =
        new("rank-deficient-spectra", Severity.Warning, "the system is rank-deficient");

    /// <summary>At some frequencies only a part of the reference stations has usable records.</summary>
    public static FindingCode PartialReference { get; } =
        new("partial-reference", Severity.Warning, "some references have no usable records at a frequency");

    /// <summary>1/Q is negative at some frequencies, so the assumed geometric spreading is too strong.</summary>
    public static FindingCode NegativeQ { get; } =
        new("negative-q", Severity.Doubt, "1/Q is negative", "Try a weaker --spreading, or --nodes.");

    /// <summary>1/Q is within its error of zero at some frequencies, which are left out of the law of Q.</summary>
    public static FindingCode UnresolvedQ { get; } = new("unresolved-q", Severity.Warning, "1/Q is within its error of zero");

    /// <summary>The mean stress drop is one that no region has, so the unit of the spectra may be wrong.</summary>
    public static FindingCode ImplausibleStressDrop { get; } =
        new("implausible-stress-drop", Severity.Doubt, "the mean stress drop is implausible");

    /// <summary>The corner frequencies of some events are not resolved, so they have no stress drop.</summary>
    public static FindingCode UnresolvedCorner { get; } =
        new("unresolved-corner", Severity.Warning, "the corner frequency is not resolved");

    /// <summary>A spectrum is left out, since the saved model has no site term for its station.</summary>
    public static FindingCode SpectrumWithoutSiteTerm { get; } =
        new("spectrum-without-site-term", Severity.Note, "the model has no site term for the station");

    /// <summary>A saved spectral model has no site terms for some of the stations.</summary>
    public static FindingCode MissingSiteTerms { get; } =
        new("missing-site-terms", Severity.Warning, "the model lacks the site terms of some stations", "Invert spectra that include them.");

    /// <summary>A saved spectral model has none of the usable frequencies of a spectrum.</summary>
    public static FindingCode SpectrumOutsideModelBand { get; } =
        new("spectrum-outside-model-band", Severity.Warning, "the model has none of the record's frequencies");

    /// <summary>Some spectra lie outside the distances that a saved model was found from.</summary>
    public static FindingCode SpectraOutsideModelRange { get; } =
        new("spectra-outside-model-range", Severity.Warning, "records lie outside the model's range of distances");

    /// <summary>Some accelerograms belong to none of the located events.</summary>
    public static FindingCode AccelerogramWithoutEvent { get; } =
        new("accelerogram-without-event", Severity.Warning, "accelerograms match no located event", "Check their times against --events.");

    /// <summary>Some records have no noise before P, so their usable bands may be too wide.</summary>
    public static FindingCode SpectraWithoutNoise { get; } =
        new("spectra-without-noise", Severity.Warning, "records have no noise before P");

    /// <summary>Some spectra are of one horizontal, and not the mean of two.</summary>
    public static FindingCode OneHorizontalSpectra { get; } =
        new("one-horizontal-spectra", Severity.Warning, "records have only one horizontal");

    /// <summary>Stations of several networks share a code, and a spectral inversion takes them as one site.</summary>
    public static FindingCode SiteCodeInSeveralNetworks { get; } =
        new("site-code-in-several-networks", Severity.Warning, "a station code occurs in several networks");

    /// <summary>Denoising took much of an amplitude that stands above the noise.</summary>
    public static FindingCode DenoisingRemovedSignal { get; } =
        new("denoising-removed-signal", Severity.Warning, "denoising removed signal", "Measure without --denoise, and compare.");
}
