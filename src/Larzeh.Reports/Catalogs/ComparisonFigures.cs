using Larzeh.Catalogs;
using Larzeh.CatalogStudy;
using Larzeh.Geodesy;
using Larzeh.Reports.Figures;
using OxyPlot;

namespace Larzeh.Reports.Catalogs;

/// <summary>The preferred origins of a catalogue, under its name in the figures.</summary>
internal sealed record NamedOrigins(string Label, IReadOnlyList<Origin> Origins);

/// <summary>Catalogues side by side.</summary>
internal static class ComparisonFigures
{
    private const int MostPoints = 3000;

    /// <summary>Null if no catalogue states any of the quantities.</summary>
    public static Figure? Histograms(IReadOnlyList<NamedOrigins> catalogs)
    {
        Panel?[] panels =
        [
            Draw("Rms residual (s)", origin => origin.RmsS),
            Draw("Epicentral error (km)", origin => origin.HorizontalErrorKm),
            Draw("Depth error (km)", origin => origin.DepthErrorKm),
            Draw("Azimuthal gap (°)", origin => origin.GapDeg, _ => new(0, 360)),
            Draw("Depth (km)", origin => origin.DepthKm, all => Extent.Of(all, 0.005).Padded(0.05, 1)),
        ];
        return panels.All(panel => panel is null)
            ? null
            : Figure.Of(
                "histograms",
                "Each quantity as its catalogue states it, in per cent of the events that state it; programs differ in how they define "
                    + "their errors. The outer bins also count the values beyond them. "
                    + (panels.Contains(null) ? "A quantity that no catalogue states has no panel. " : "")
                    + Key(catalogs),
                [.. panels.OfType<Panel>()]
            );

        Panel? Draw(string name, Func<Origin, double?> quantity, Func<double[], Extent>? span = null)
        {
            var samples = catalogs
                .Select((c, i) => ((string?)Short(c.Label), Colour(i), Values: c.Origins.Select(quantity).OfType<double>().ToArray()))
                .ToList();
            double[] all = [.. samples.SelectMany(sample => sample.Values)];
            return all.Length == 0 ? null : Histogram.Overlay(new(480, 250), name, span?.Invoke(all) ?? Histogram.FromZero(all), samples);
        }
    }

    /// <summary>The same area for every catalogue; null if none has an epicentre.</summary>
    public static Figure? Maps(IReadOnlyList<NamedOrigins> catalogs)
    {
        List<List<GeoPoint>> epicentres =
        [
            .. catalogs.Select(c => Panel.Thin([.. c.Origins.Select(origin => origin.Epicentre).OfType<GeoPoint>()], MostPoints)),
        ];
        List<GeoPoint> all = [.. epicentres.SelectMany(points => points)];
        return all.Count == 0
            ? null
            : Figure.Of(
                "epicentres",
                epicentres.Exists(points => points.Count >= MostPoints)
                    ? $"Epicentres; at most {MostPoints} of each are drawn."
                    : "Epicentres.",
                [
                    .. catalogs.Select(
                        (catalog, i) =>
                        {
                            var map = new Map(new Panel(480, 400, catalog.Label), all, all.Count < 100 ? 0 : 0.01);
                            map.Panel.Points(epicentres[i].Select(map.Place), Colour(i).Faint(0.6), 2);
                            return map.Panel;
                        }
                    ),
                ]
            );
    }

    /// <summary>For each catalogue after the first, its shifts from the first; at least one must have some.</summary>
    public static Figure Shifts(IReadOnlyList<NamedOrigins> catalogs, IReadOnlyList<List<CatalogShift>> shifts)
    {
        Extent reach = Around(shifts.SelectMany(own => own).Select(shift => shift.HorizontalKm));
        Panel level = new Panel(320, 314).TrueAxes("East shift (km)", reach, "North shift (km)", reach);
        foreach (var (i, own) in shifts.Index())
            level.Points(Panel.Thin(own, MostPoints).Select(shift => (shift.EastKm, shift.NorthKm)), Colour(i + 1).Faint(0.5), 1.8);
        return Figure.Of(
            "shifts",
            $"How far the same events lie from those of {catalogs[0].Label}. A cloud off the centre is a systematic shift. "
                + $"{Key(catalogs, 1)}",
            level,
            Draw("Depth shift (km)", shift => shift.DownKm),
            Draw("Origin time shift (s)", shift => shift.TimeS)
        );

        Panel Draw(string name, Func<CatalogShift, double?> quantity)
        {
            var samples = shifts
                .Select(
                    (own, i) =>
                        ((string?)Short(catalogs[i + 1].Label), Colour(i + 1), Values: own.Select(quantity).OfType<double>().ToArray())
                )
                .ToList();
            return Histogram.Overlay(new(320, 314), name, Around(samples.SelectMany(sample => sample.Values)), samples);
        }

        static Extent Around(IEnumerable<double> values)
        {
            double most = Histogram.FromZero([.. values.Select(Math.Abs)]).Most;
            return new(-most, most);
        }
    }

    private static OxyColor Colour(int index) => Ink.Series[index % Ink.Series.Length];

    private static string Short(string label) => label.Length <= 16 ? label : $"…{label[^15..]}";

    private static string Key(IReadOnlyList<NamedOrigins> catalogs, int skip = 0) =>
        $"Catalogues: {string.Join("; ", catalogs.Skip(skip).Select(catalog => $"{catalog.Label}, {catalog.Origins.Count} events"))}.";
}
