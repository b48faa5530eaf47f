using Larzeh.Numerics;

namespace Larzeh.Spectra;

/// <summary>What measured records show of the sites without an inversion: κ against distance, and H/V.</summary>
internal sealed class SiteDigest(IReadOnlyList<RecordSpectra> records)
{
    /// <summary>Over a shorter span the intercept would be the scatter, magnified.</summary>
    private const double LeastSpanKm = 10;

    /// <summary>A line through two points has no error.</summary>
    private const int LeastPoints = 3;

    /// <summary>
    /// The line of κ against distance, whose intercept is κ0; null with too few values or too narrow a range of distances.
    /// </summary>
    public StraightLine? Horizontal { get; } = Line(Kappas(records, record => record.KappaS));

    public StraightLine? Vertical { get; } = Line(Kappas(records, record => record.VerticalKappaS));

    /// <summary>Each station's mean ln H/V where both are usable, with its standard error.</summary>
    public List<TermSpectrum> Ratios { get; } =
    [
        .. records
            .Where(record => record.Vertical is not null)
            .GroupBy(record => record.Name)
            .OrderBy(station => station.Key, StringComparer.Ordinal)
            .Select(station => TermSpectrum.MeanOf(station.Key, [.. station.Select(LnRatios)])),
    ];

    public static List<(double X, double Y)> Kappas(IEnumerable<RecordSpectra> records, Func<RecordSpectra, double?> kappaS) =>
        [.. records.Where(record => kappaS(record) is not null).Select(record => (record.DistanceKm, kappaS(record)!.Value))];

    private static double[] LnRatios(RecordSpectra record) =>
        [.. record.Horizontal.Select((value, i) => record.IsUsable[i] ? Math.Log(value / record.Vertical![i]) : double.NaN)];

    private static StraightLine? Line(List<(double X, double Y)> points)
    {
        if (points.Count < LeastPoints)
            return null;
        double spanKm = points.Max(point => point.X) - points.Min(point => point.X);
        return spanKm >= LeastSpanKm ? StraightLine.Through(points) : null;
    }
}
