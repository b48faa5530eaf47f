using Larzeh.Catalogs;
using Larzeh.CatalogStudy;
using Larzeh.Numerics;

namespace Larzeh.Workflows.Catalogs;

/// <summary>One number by which catalogues are compared.</summary>
/// <param name="Key">Its column in catalogs.csv, and its key in summary.json.</param>
/// <param name="Title">Its row in the report.</param>
/// <param name="Value">Null where the catalogue does not state it.</param>
/// <param name="Decimals">How many it is written with.</param>
internal sealed record CatalogStatistic(string Key, string Title, double? Value, int Decimals);

/// <summary>The located events of one catalogue in a comparison.</summary>
/// <param name="Label">Its name in tables and figures.</param>
/// <param name="Origins">Those that have an epicentre.</param>
/// <param name="Shifts">How far its events lie from those of the reference; null for the reference itself.</param>
internal sealed record ComparedCatalog(string Label, IReadOnlyList<Origin> Origins, List<CatalogShift>? Shifts)
{
    /// <summary>A tenth of a metre or of a millisecond is finer than any catalogue.</summary>
    private const int MedianDecimals = 4;

    public double? MedianShiftKm => MedianOf(Shifts, shift => shift.HorizontalKm);

    public int CountOf(QualityClass wanted) => Origins.Count(origin => origin.Class == wanted);

    /// <summary>Computes the catalogue's statistics. Every catalogue gives the same ones in the same order.</summary>
    public CatalogStatistic[] Summarise() =>
        [
            Count("events", "Located events", Origins.Count),
            Count("class_a", "Class A", CountOf(QualityClass.A)),
            Count("class_b", "Class B", CountOf(QualityClass.B)),
            Count("without_errors", "Lacking a value that the classes need", Origins.Count(CannotBeClassed)),
            Median("median_rms_s", "Median rms (s)", Origins, origin => origin.RmsS),
            Median("median_horizontal_error_km", "Median epicentral error (km)", Origins, origin => origin.HorizontalErrorKm),
            Median("median_depth_error_km", "Median depth error (km)", Origins, origin => origin.DepthErrorKm),
            Median("median_gap_deg", "Median gap (°)", Origins, origin => origin.GapDeg),
            Median("median_depth_km", "Median depth (km)", Origins, origin => origin.DepthKm),
            Count("matched", "Matched with the first", Shifts?.Count),
            Median("median_shift_km", "Median shift of the epicentre (km)", Shifts, shift => shift.HorizontalKm),
            Median("median_east_shift_km", "Median shift east (km)", Shifts, shift => shift.EastKm),
            Median("median_north_shift_km", "Median shift north (km)", Shifts, shift => shift.NorthKm),
            Median("median_depth_shift_km", "Median shift down (km)", Shifts, shift => shift.DownKm),
            Median("median_time_shift_s", "Median shift of the origin time (s)", Shifts, shift => shift.TimeS),
        ];

    private static bool CannotBeClassed(Origin origin) =>
        origin.RmsS is null || origin.GapDeg is null || origin.HorizontalErrorKm is null || origin.DepthErrorKm is null;

    private static CatalogStatistic Count(string key, string title, int? count) => new(key, title, count, Decimals: 0);

    private static CatalogStatistic Median<T>(string key, string title, IEnumerable<T>? items, Func<T, double?> value) =>
        new(key, title, MedianOf(items, value), MedianDecimals);

    private static double? MedianOf<T>(IEnumerable<T>? items, Func<T, double?> value)
    {
        double[] stated = [.. (items ?? []).Select(value).OfType<double>()];
        return stated.Length > 0 ? Statistics.Median(stated) : null;
    }
}
