using Larzeh.Catalogs;
using Larzeh.Findings;
using static System.FormattableString;

namespace Larzeh.MomentTensors;

/// <summary>Where an inversion's Green's functions come from.</summary>
internal interface IGreensLibrary
{
    /// <summary>Null if any can be had.</summary>
    double? IntervalS { get; }

    /// <summary>Null if any can be had.</summary>
    IReadOnlyList<double>? DepthsKm { get; }

    /// <summary>Why a station cannot be served; null if it can.</summary>
    Finding? Lacks(StationRecord record, IReadOnlyList<double> depthsKm);

    /// <summary>The filtered functions of any of these records at any of these depths.</summary>
    Func<StationRecord, double, GreensSeries> Prepare(
        IReadOnlyList<StationRecord> records,
        IReadOnlyList<double> depthsKm,
        Processing processing,
        double halfDurationS
    );
}

/// <summary>Functions that are computed for just the distances that an event needs.</summary>
/// <param name="obtain">Computes a store, or finds it in a cache.</param>
internal sealed class ComputedGreens(Func<GreensRequest, GreensStore> obtain) : IGreensLibrary
{
    private GreensStore? last;

    public double? IntervalS => null;

    public IReadOnlyList<double>? DepthsKm => null;

    public Finding? Lacks(StationRecord record, IReadOnlyList<double> depthsKm) => null;

    public Func<StationRecord, double, GreensSeries> Prepare(
        IReadOnlyList<StationRecord> records,
        IReadOnlyList<double> depthsKm,
        Processing processing,
        double halfDurationS
    )
    {
        double lengthS = records.Max(record => record.WindowEndS) + (2 * StoredGreens.LeadS(processing, halfDurationS));
        int samples = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)Math.Max(64, lengthS / processing.IntervalS));
        GreensRequest request;
        try
        {
            request = new(depthsKm, records.Select(record => Math.Round(record.DistanceKm, 1)), processing.IntervalS, samples);
        }
        catch (InvalidOptionException refusal)
        {
            // The request follows from this event's band and distances, so other events may still be served.
            throw new NoResultException(FindingCodes.UnsuitableGreens, refusal.Message);
        }

        last =
            last?.Request is { } known
            && (known.IntervalS, known.Samples) == (request.IntervalS, request.Samples)
            && known.DepthsKm.SequenceEqual(request.DepthsKm)
            && known.DistancesKm.SequenceEqual(request.DistancesKm)
                ? last
                : obtain(request);
        return new StoredGreens(last).Prepare(records, depthsKm, processing, halfDurationS);
    }
}

/// <summary>A store, from which each station takes the nearest distance.</summary>
internal sealed class StoredGreens(GreensStore store) : IGreensLibrary
{
    public double? IntervalS => store.Request.IntervalS;

    public IReadOnlyList<double>? DepthsKm => store.Request.DepthsKm;

    /// <summary>Shifts make up for a few km.</summary>
    public static bool IsNear(double km, double otherKm) => Math.Abs(km - otherKm) <= Math.Max(1, Math.Min(5, 0.05 * km));

    /// <summary>How long before the origin the series must start to hold the source and the filter's precursors.</summary>
    public static double LeadS(Processing processing, double halfDurationS) =>
        processing.IntervalS
        * Math.Ceiling((halfDurationS + (processing.IsZeroPhase ? processing.RingS : 0.25 / processing.HighHz)) / processing.IntervalS);

    public Finding? Lacks(StationRecord record, IReadOnlyList<double> depthsKm) =>
        !IsNear(record.DistanceKm, Nearest(record))
            ? FindingCodes.NoGreensAtDistance.With(Invariant($"the store has no distance near {record.DistanceKm:0} km"))
        : store.Request.Samples * store.Request.IntervalS < 0.7 * record.WindowEndS
            ? FindingCodes.GreensTooShort.With("the store's functions end before the surface waves have passed")
        : null;

    public Func<StationRecord, double, GreensSeries> Prepare(
        IReadOnlyList<StationRecord> records,
        IReadOnlyList<double> depthsKm,
        Processing processing,
        double halfDurationS
    )
    {
        var known = new Dictionary<(double, double), GreensSeries>();
        double startS = -Math.Min(LeadS(processing, halfDurationS), store.Request.Samples / 2 * store.Request.IntervalS);
        return (record, depthKm) =>
            known.GetValueOrDefault((depthKm, Nearest(record)))
            ?? (
                known[(depthKm, Nearest(record))] = processing.Apply(
                    store.Series(depthKm, Nearest(record), SourceFunction.Triangle(halfDurationS), startS)
                )
            );
    }

    private double Nearest(StationRecord record) => store.Request.DistancesKm.MinBy(km => Math.Abs(km - record.DistanceKm));
}

/// <summary>One set of another program's functions, perhaps made for a named station.</summary>
internal sealed record GivenSeries(string? Station, double DepthKm, double DistanceKm, GreensSeries Series);

/// <summary>Another program's functions, which have their source function already, and perhaps their filter.</summary>
internal sealed class GivenGreens(IReadOnlyList<GivenSeries> sets, bool areFiltered) : IGreensLibrary
{
    public double? IntervalS => sets[0].Series.IntervalS;

    public IReadOnlyList<double>? DepthsKm => [.. sets.Select(set => set.DepthKm).Distinct().Order()];

    public Finding? Lacks(StationRecord record, IReadOnlyList<double> depthsKm) =>
        depthsKm.All(km => Find(record.Channel, record.DistanceKm, km) is not null)
            ? null
            : FindingCodes.NoGreensAtDistance.With(Invariant($"no Green's functions are given for {record.DistanceKm:0} km"));

    public Func<StationRecord, double, GreensSeries> Prepare(
        IReadOnlyList<StationRecord> records,
        IReadOnlyList<double> depthsKm,
        Processing processing,
        double halfDurationS
    ) =>
        (record, depthKm) =>
            Find(record.Channel, record.DistanceKm, depthKm)!.Series is var series && areFiltered ? series : processing.Apply(series);

    private GivenSeries? Find(ChannelId channel, double distanceKm, double depthKm) =>
        sets.Where(set => set.DepthKm == depthKm && StoredGreens.IsNear(distanceKm, set.DistanceKm))
            .OrderByDescending(set => set.Station is not null && TensorSettings.Names(set.Station, channel))
            .ThenBy(set => Math.Abs(set.DistanceKm - distanceKm))
            .FirstOrDefault();
}
