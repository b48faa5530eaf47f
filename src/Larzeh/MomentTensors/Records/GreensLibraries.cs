using Larzeh.Catalogs;
using Larzeh.Findings;
using static System.FormattableString;

namespace Larzeh.MomentTensors;

/// <summary>Where an inversion's Green's functions come from.</summary>
internal interface IGreensLibrary
{
    /// <summary>The sampling interval of the functions; null if any can be had.</summary>
    double? IntervalS { get; }

    /// <summary>The depths that there are functions for; null if any can be had.</summary>
    IReadOnlyList<double>? DepthsKm { get; }

    /// <summary>Why a station cannot be served; null if it can.</summary>
    Finding? Lacks(StationRecord record, IReadOnlyList<double> depthsKm);

    /// <summary>Returns a function that gives the filtered series of any of these records at any of these depths.</summary>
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
    /// <summary>A shorter series saves nothing, and would leave no room for the source.</summary>
    private const int LeastSamples = 64;

    /// <summary>An event's repeated inversion often asks for the same functions again.</summary>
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
        int samples = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)Math.Max(LeastSamples, lengthS / processing.IntervalS));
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

        if (last is null || !AreSame(last.Request, request))
            last = obtain(request);
        return new StoredGreens(last).Prepare(records, depthsKm, processing, halfDurationS);
    }

    private static bool AreSame(GreensRequest one, GreensRequest other) =>
        one.IntervalS == other.IntervalS
        && one.Samples == other.Samples
        && one.DepthsKm.SequenceEqual(other.DepthsKm)
        && one.DistancesKm.SequenceEqual(other.DistancesKm);
}

/// <summary>A store, from which each station takes the nearest distance.</summary>
internal sealed class StoredGreens(GreensStore store) : IGreensLibrary
{
    /// <summary>The functions must reach this share of a window's end; the rest of the window is the filter's ringing.</summary>
    private const double LeastWindowShare = 0.7;

    public double? IntervalS => store.Request.IntervalS;

    public IReadOnlyList<double>? DepthsKm => store.Request.DepthsKm;

    /// <summary>
    /// Whether functions for one distance may serve another: within 5 %, but 1 to 5 km, which a station's time shift makes up for.
    /// </summary>
    public static bool IsNear(double km, double otherKm) => Math.Abs(km - otherKm) <= Math.Max(1, Math.Min(5, 0.05 * km));

    /// <summary>How long before the origin the series must start to hold the source and the filter's precursors.</summary>
    public static double LeadS(Processing processing, double halfDurationS)
    {
        double precursorS = processing.IsZeroPhase ? processing.RingS : processing.RiseS;
        return processing.IntervalS * Math.Ceiling((halfDurationS + precursorS) / processing.IntervalS);
    }

    public Finding? Lacks(StationRecord record, IReadOnlyList<double> depthsKm)
    {
        if (!IsNear(record.DistanceKm, NearestKm(record)))
            return FindingCodes.NoGreensAtDistance.With(Invariant($"the store has no distance near {record.DistanceKm:0} km"));
        if (store.Request.Samples * store.Request.IntervalS < LeastWindowShare * record.WindowEndS)
            return FindingCodes.GreensTooShort.With("the store's functions end before the surface waves have passed");
        return null;
    }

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
        {
            double km = NearestKm(record);
            if (!known.TryGetValue((depthKm, km), out GreensSeries? series))
            {
                series = processing.Apply(store.Series(depthKm, km, SourceFunction.Triangle(halfDurationS), startS));
                known.Add((depthKm, km), series);
            }

            return series;
        };
    }

    private double NearestKm(StationRecord record) => store.Request.DistancesKm.MinBy(km => Math.Abs(km - record.DistanceKm));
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
        {
            GreensSeries series = Find(record.Channel, record.DistanceKm, depthKm)!.Series;
            return areFiltered ? series : processing.Apply(series);
        };

    /// <summary>Of the sets at a near distance, the one that was made for the station is preferred, and else the nearest.</summary>
    private GivenSeries? Find(ChannelId channel, double distanceKm, double depthKm) =>
        sets.Where(set => set.DepthKm == depthKm && StoredGreens.IsNear(distanceKm, set.DistanceKm))
            .OrderByDescending(set => set.Station is not null && EventInversionSettings.Names(set.Station, channel))
            .ThenBy(set => Math.Abs(set.DistanceKm - distanceKm))
            .FirstOrDefault();
}
