using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.Stations;

namespace Larzeh.Location;

/// <summary>What a summary and a report need to know of a run, gathered as its results stream by and in bounded memory.</summary>
internal sealed class LocationDigest
{
    private readonly Dictionary<Station, StationResiduals> stations = [];

    public int Events { get; private set; }

    public int Located { get; private set; }

    public int ClassA { get; private set; }

    public int ClassB { get; private set; }

    public long Picks { get; private set; }

    public long Outliers { get; private set; }

    public double TableErrorS { get; private set; }

    public Dictionary<string, int> Cautions { get; } = [];

    public Reservoir<EventFacts> Sample { get; } = new(20_000);

    public Reservoir<ResidualFacts> Residuals { get; } = new(20_000);

    public IEnumerable<StationResiduals> Stations => stations.Values;

    /// <summary>The first event of each class and the first with several peaks, by a description of the kind.</summary>
    public SortedList<string, SeismicEvent> Examples { get; } = new(StringComparer.Ordinal);

    /// <summary>
    /// The spread of the residuals over what the errors predict, from the median of their sizes: near 1 if the error bars can
    /// be believed. Null if no event has picks to spare.
    /// </summary>
    public double? ResidualScale() =>
        Residuals.Items.Select(pick => pick.Normalised).Where(value => !double.IsNaN(value)).ToArray() is { Length: > 0 } values
            ? Statistics.RobustDeviation(values)
            : null;

    public double? Median(Func<EventFacts, double> quantity) => Located > 0 ? Statistics.Median(Sample.Items.Select(quantity)) : null;

    public void Add(EventLocation result)
    {
        Events++;
        if (result.Hypocentre is not Hypocentre h)
            return;
        QualityClass quality = h.Class;
        Located++;
        ClassA += quality == QualityClass.A ? 1 : 0;
        ClassB += quality == QualityClass.B ? 1 : 0;
        TableErrorS = Math.Max(TableErrorS, h.TableErrorS);
        foreach (string caution in Names.Of(h.Cautions))
            Cautions[caution] = Cautions.GetValueOrDefault(caution) + 1;
        Sample.Add(new(h.Maximum, h.RmsS, h.GapDeg, h.HorizontalErrorKm, h.DepthErrorKm, quality));
        Examples.TryAdd(
            h.Cautions.HasFlag(Location.Cautions.SeveralPeaks) ? "several peaks"
                : quality == QualityClass.None ? "no class"
                : $"class {quality.Name()}",
            result.Event
        );

        // Fitting the hypocentre shrinks the residuals; this factor undoes that on average.
        int spare = h.Picks.Count - (h.Cautions.HasFlag(Location.Cautions.DepthFixed) ? 3 : 4);
        double unshrink = spare >= 2 ? Math.Sqrt((double)h.Picks.Count / spare) : double.NaN;
        foreach (FittedPick pick in h.Picks)
        {
            (Picks, Outliers) = (Picks + 1, Outliers + (pick.IsOutlier ? 1 : 0));
            Residuals.Add(new(pick.Wave, pick.DistanceKm, pick.ResidualS, unshrink * pick.ResidualS / pick.SigmaS));
            if (!stations.TryGetValue(pick.Station, out StationResiduals? station))
                stations[pick.Station] = station = new(pick.Station, new(1000), new(1000));
            (pick.Wave == Wave.P ? station.P : station.S).Add(pick.ResidualS);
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

    internal sealed record ResidualFacts(Wave Wave, double DistanceKm, double ResidualS, double Normalised);

    internal sealed record StationResiduals(Station Station, Reservoir<double> P, Reservoir<double> S);
}
