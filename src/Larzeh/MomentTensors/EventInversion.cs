using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Signals;
using Larzeh.Stations;

namespace Larzeh.MomentTensors;

/// <summary>An event's solution, or why it has none, with the choices that were made for it.</summary>
internal sealed record EventTensor(
    SeismicEvent Event,
    Processing Processing,
    double HalfDurationS,
    List<Finding> Omitted,
    List<Finding> Assumptions
)
{
    public TensorSolution? Solution { get; init; }

    public Finding? Failure { get; init; }

    public List<ScanNode> Scan { get; init; } = [];

    /// <summary>The event with its centroid, its mechanism and, unless the solution is poor, its Mw as the preferred magnitude.</summary>
    public SeismicEvent ToEvent(string agency)
    {
        if (Solution is not { Best: var best } solution)
            return Event;
        var centroid = new Origin
        {
            Time = Event.Origin!.Time.AddSeconds(solution.CommonShiftS),
            Epicentre = Event.Origin.Epicentre,
            DepthKm = best.DepthKm,
            DepthErrorKm = solution.DepthErrorKm,
            Agency = agency,
            Method = "larzeh-centroid",
        };
        var magnitude = new Magnitude
        {
            Value = best.Source.Mw,
            Type = "Mw",
            Agency = agency,
            Uncertainty = solution.MwError,
            StationCount = solution.Used.Count(),
        };
        var mechanism = new FocalMechanism
        {
            Tensor = best.Source.Tensor,
            Centroid = centroid,
            HalfDurationS = HalfDurationS,
            VarianceReductionPercent = best.VarianceReductionPercent,
            Agency = agency,
            Comment = $"grade {solution.Grade}{(solution.Grade == TensorGrade.D ? ": poor, not to be used" : "")}",
        };
        return Event with
        {
            Origins = [.. Event.Origins, centroid],
            Magnitudes = solution.Grade == TensorGrade.D ? Event.Magnitudes : [magnitude, .. Event.Magnitudes],
            Mechanisms = [mechanism, .. Event.Mechanisms],
        };
    }
}

/// <summary>From an event and an archive to its moment tensor.</summary>
internal sealed class EventInversion(
    IWaveformSource waveforms,
    ResponseSet responses,
    StationIndex stations,
    IGreensLibrary library,
    TensorSettings settings
)
{
    /// <summary>An event without a magnitude is first taken to have this one.</summary>
    private const double UsualMagnitude = 4.5;

    /// <summary>
    /// The band and the source's duration follow from the magnitude. Where the Mw that comes out asks for others, as it does for an
    /// event without a magnitude or with a saturated one, the inversion is made again, twice at most.
    /// </summary>
    public EventTensor Run(SeismicEvent quake, CancellationToken cancellation)
    {
        EventTensor result = Attempt(quake, quake.Magnitude?.Value ?? UsualMagnitude, cancellation);
        for (int again = 0; again < 2 && result.Solution?.Best.Source.Mw is double mw && Differs(result, mw); again++)
        {
            if (quake.Magnitude is not null && result.Solution.ConditionNumber > Grading.MostCondition)
                break;

            // A longer period that the magnitude only just asks for may hold less signal. A shorter one fits a great event too well:
            // it sees only a part of the source.
            bool mayWorsen = mw > 6.5 && result.Solution.Grade != TensorGrade.D;
            if (Attempt(quake, mw, cancellation) is not { Solution: { } next } other || (next.Grade > result.Solution.Grade && !mayWorsen))
                break;
            result = other;
        }

        return settings.Scan is { } grid && result.Solution is { } solution
            ? result with
            {
                Scan = EpicentreScan.Run(
                    solution,
                    quake.Origin!.Epicentre!.Value,
                    grid,
                    OptionsFor(result),
                    records => library.Prepare(records, [solution.Best.DepthKm], result.Processing, result.HalfDurationS),
                    cancellation
                ),
            }
            : result;
    }

    /// <summary>Every 2 km through the upper crust, wider below, and every 5 km about a deeper hypocentre.</summary>
    private static double[] DepthsFor(double depthKm) =>
        [
            .. depthKm < 70 ? (double[])[2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 23, 26, 30, 35, 40] : [],
            .. Enumerable
                .Range(-6, depthKm > 30 ? 13 : 0)
                .Select(i => 5 * (Math.Round(depthKm / 5) + i))
                .Where(km => km is > 35 and <= 800),
        ];

    private bool Differs(EventTensor result, double magnitude) =>
        Choose(magnitude) is var (processing, halfDurationS)
        && (processing != result.Processing || Math.Abs(halfDurationS - result.HalfDurationS) > Math.Max(1, 0.2 * halfDurationS));

    private (Processing Processing, double HalfDurationS) Choose(double magnitude)
    {
        magnitude = Math.Clamp(magnitude, 0, 9);
        var (lowHz, highHz) = settings.Band ?? TensorSettings.BandFor(magnitude);
        return (
            new(lowHz, highHz, settings.FilterOrder, settings.IsZeroPhase, library.IntervalS ?? Processing.IntervalFor(highHz)),
            settings.HalfDurationS ?? Math.Round(SourceFunction.UsualHalfDurationS(MomentMagnitude.MomentNm(magnitude)), 1)
        );
    }

    private TensorOptions OptionsFor(EventTensor chosen) =>
        settings.Inversion with
        {
            LowHz = chosen.Processing.LowHz,
            HighHz = chosen.Processing.HighHz,
            HalfDurationS = chosen.HalfDurationS,
            MinStationVrPercent = settings.IsSelectionFixed ? null : settings.Inversion.MinStationVrPercent,
        };

    private EventTensor Attempt(SeismicEvent quake, double magnitude, CancellationToken cancellation)
    {
        var (processing, halfDurationS) = Choose(magnitude);
        var reader = new RecordReader(waveforms, responses, stations, settings, quake.Origin!, processing, halfDurationS);
        var result = new EventTensor(quake, processing, halfDurationS, reader.Omitted, reader.Assumptions);
        if (processing.HighHz > 0.3 / processing.IntervalS)
            return result with { Failure = FindingCodes.GreensTooCoarse.With("the Green's functions are sampled too slowly for the band") };
        IReadOnlyList<double> depthsKm = settings.DepthsKm ?? library.DepthsKm ?? DepthsFor(quake.Origin!.DepthKm!.Value);
        List<StationRecord> records = reader.Read();
        foreach (StationRecord record in records)
        {
            if (library.Lacks(record, depthsKm) is Finding lack)
                reader.Omitted.Add(lack with { Channel = record.Channel });
        }

        records.RemoveAll(record => library.Lacks(record, depthsKm) is not null);
        if (records.Count == 0)
        {
            return result with
            {
                Failure =
                    reader.Omitted.Count == 0
                        ? FindingCodes.NoWaveform.With("no waveform covers the event")
                        : FindingCodes.NoTensorRecords.With("no station has a usable record"),
            };
        }

        Func<StationRecord, double, GreensSeries>? greens = null;
        try
        {
            greens = library.Prepare(records, depthsKm, processing, halfDurationS);
            return result with
            {
                Solution = MomentTensorInversion.Invert(records, depthsKm, greens, OptionsFor(result), null, cancellation),
            };
        }
        catch (NoResultException refusal)
        {
            return result with { Failure = refusal.Finding };
        }
        catch (InvalidOptionException refusal) when (greens is not null)
        {
            return result with { Failure = new NoResultException(FindingCodes.UnsuitableGreens, refusal.Message).Finding };
        }
    }
}
