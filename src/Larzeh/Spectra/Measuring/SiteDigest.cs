using Larzeh.Numerics;

namespace Larzeh.Spectra;

/// <summary>What measured records show of the sites without an inversion: κ against distance, and H/V.</summary>
internal sealed class SiteDigest(IReadOnlyList<RecordSpectra> records)
{
    /// <summary>Over a shorter span the intercept would be the scatter, magnified.</summary>
    private const double LeastSpanKm = 10;

    /// <summary>Its intercept is κ0. Null with fewer than three values, or too narrow a range of distances.</summary>
    public StraightLine? Horizontal { get; } = Line(Kappas(records, record => record.KappaS));

    public StraightLine? Vertical { get; } = Line(Kappas(records, record => record.VerticalKappaS));

    /// <summary>By station, the mean of ln H/V where both are usable, with its standard error.</summary>
    public List<TermSpectrum> Ratios { get; } =
    [
        .. records
            .Where(record => record.Vertical is not null)
            .GroupBy(record => record.Name)
            .OrderBy(station => station.Key, StringComparer.Ordinal)
            .Select(station =>
                TermSpectrum.MeanOf(
                    station.Key,
                    [
                        .. station.Select(r =>
                            r.Horizontal.Select((value, i) => r.IsUsable[i] ? Math.Log(value / r.Vertical![i]) : double.NaN).ToArray()
                        ),
                    ]
                )
            ),
    ];

    public static List<(double X, double Y)> Kappas(IEnumerable<RecordSpectra> records, Func<RecordSpectra, double?> kappaS) =>
        [.. records.Where(record => kappaS(record) is not null).Select(record => (record.DistanceKm, kappaS(record)!.Value))];

    private static StraightLine? Line(List<(double X, double Y)> points) =>
        points.Count >= 3 && points.Max(point => point.X) - points.Min(point => point.X) >= LeastSpanKm
            ? StraightLine.Through(points)
            : null;
}
