using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.Stations;
using Larzeh.TravelTimes;

namespace Larzeh.Location;

/// <summary>Gathers what a summary and a report need to know of a run, as its results stream by and in bounded memory.</summary>
internal sealed class LocationDigest
{
    /// <summary>Of more events or picks than this, a random sample is kept. It is ample for medians and for the figures.</summary>
    private const int SampleSize = 20_000;

    /// <summary>The same for the residuals of one wave at one station.</summary>
    private const int StationSampleSize = 1000;

    /// <summary>
    /// An event with fewer picks beyond its unknowns fits them almost whatever their errors, so it says nothing of those.
    /// </summary>
    private const int LeastDegreesOfFreedom = 2;

    private readonly Dictionary<Station, StationResiduals> stations = [];

    public int Events { get; private set; }

    public int Located { get; private set; }

    public int ClassA { get; private set; }

    public int ClassB { get; private set; }

    public long Picks { get; private set; }

    public long Outliers { get; private set; }

    /// <summary>The largest difference between a tabulated and an exact travel time at any maximum.</summary>
    public double TableErrorS { get; private set; }

    /// <summary>The number of events with each flag, by its name in the tables.</summary>
    public Dictionary<string, int> Cautions { get; } = [];

    public Reservoir<EventFacts> Sample { get; } = new(SampleSize);

    public Reservoir<ResidualFacts> Residuals { get; } = new(SampleSize);

    public IEnumerable<StationResiduals> Stations => stations.Values;

    /// <summary>The first event of each class and the first with several peaks, by a description of the kind.</summary>
    public SortedList<string, SeismicEvent> Examples { get; } = new(StringComparer.Ordinal);

    /// <summary>
    /// The spread of the residuals over what the errors predict, from the median of their sizes: near 1 if the error bars can
    /// be believed. Null if no event has picks to spare.
    /// </summary>
    public double? ResidualScale()
    {
        double[] values = [.. Residuals.Items.Select(pick => pick.Normalised).Where(value => !double.IsNaN(value))];
        return values.Length > 0 ? Statistics.RobustDeviation(values) : null;
    }

    /// <summary>Names the kind of event that a hypocentre may serve as an example of.</summary>
    public static string KindOf(Hypocentre hypocentre)
    {
        if (hypocentre.Cautions.HasFlag(Location.Cautions.SeveralPeaks))
            return "several peaks";
        QualityClass quality = hypocentre.Class;
        return quality == QualityClass.None ? "no class" : $"class {quality.Name()}";
    }

    /// <summary>The median of a quantity over the located events; null if there are none.</summary>
    public double? Median(Func<EventFacts, double> quantity) => Located > 0 ? Statistics.Median(Sample.Items.Select(quantity)) : null;

    public void Add(EventLocation result)
    {
        Events++;
        if (result.Hypocentre is not Hypocentre found)
            return;
        Located++;
        QualityClass quality = found.Class;
        if (quality == QualityClass.A)
            ClassA++;
        if (quality == QualityClass.B)
            ClassB++;
        TableErrorS = Math.Max(TableErrorS, found.TableErrorS);
        foreach (string caution in Names.Of(found.Cautions))
            Cautions[caution] = Cautions.GetValueOrDefault(caution) + 1;
        Sample.Add(new(found.Maximum, found.RmsS, found.GapDeg, found.HorizontalErrorKm, found.DepthErrorKm, quality));
        Examples.TryAdd(KindOf(found), result.Event);
        AddResiduals(found);
    }

    private void AddResiduals(Hypocentre found)
    {
        // Fitting the hypocentre shrinks the residuals; this factor undoes that on average.
        int freedom = found.Picks.Count - HypocentreEquations.Unknowns(found.Cautions.HasFlag(Location.Cautions.DepthFixed));
        double correction = freedom >= LeastDegreesOfFreedom ? Math.Sqrt((double)found.Picks.Count / freedom) : double.NaN;
        foreach (FittedPick pick in found.Picks)
        {
            Picks++;
            if (pick.IsOutlier)
                Outliers++;
            Residuals.Add(new(pick.Wave, pick.DistanceKm, pick.ResidualS, correction * pick.ResidualS / pick.SigmaS));
            if (!stations.TryGetValue(pick.Station, out StationResiduals? station))
            {
                station = new(pick.Station, new(StationSampleSize), new(StationSampleSize));
                stations.Add(pick.Station, station);
            }

            Reservoir<double> ofWave = pick.Wave == Wave.P ? station.P : station.S;
            ofWave.Add(pick.ResidualS);
        }
    }

    internal sealed record EventFacts(
        EarthPoint Point,
        double RmsS,
        double GapDeg,
        double HorizontalErrorKm,
        double DepthErrorKm,
        QualityClass Class
    );

    /// <summary>One pick's residual. Normalised, it is over its expected size, or NaN if its event has no picks to spare.</summary>
    internal sealed record ResidualFacts(Wave Wave, double DistanceKm, double ResidualS, double Normalised);

    internal sealed record StationResiduals(Station Station, Reservoir<double> P, Reservoir<double> S);
}
