using Larzeh.Catalogs;
using Larzeh.CatalogStudy;
using Larzeh.Geodesy;
using Larzeh.Reports.Figures;
using OxyPlot;

namespace Larzeh.Reports.Catalogs;

/// <summary>Holds the preferred origins of a catalogue, under its name in the figures.</summary>
internal sealed record NamedOrigins(string Label, IReadOnlyList<Origin> Origins);

/// <summary>Draws catalogues side by side.</summary>
internal static class ComparisonFigures
{
    /// <summary>More points would only make the page heavy.</summary>
    private const int MostPoints = 3000;

    // From this many epicentres on, this share on each side is left off the maps, so that a few mislocations do not set the scale.
    private const int LeastTrimmedEpicentres = 100;
    private const double OutlierShare = 0.01;

    /// <summary>A longer label would not fit in a key. Its end is kept, where the names of files differ.</summary>
    private const int LongestLabel = 16;

    /// <summary>Draws the quality and the depths of the locations; null if no catalogue states any of them.</summary>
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
        if (panels.All(panel => panel is null))
            return null;
        string caption =
            "Each quantity as its catalogue states it, in per cent of the events that state it; programs differ in how they define "
            + "their errors. The outer bins also count the values beyond them. "
            + (panels.Contains(null) ? "A quantity that no catalogue states has no panel. " : "")
            + Key(catalogs);
        return Figure.Of("histograms", caption, [.. panels.OfType<Panel>()]);

        Panel? Draw(string name, Func<Origin, double?> quantity, Func<double[], Extent>? spanOf = null)
        {
            var samples = catalogs.Select((catalog, i) => Sample(catalogs, i, catalog.Origins.Select(quantity))).ToList();
            double[] all = [.. samples.SelectMany(sample => sample.Values)];
            return all.Length == 0 ? null : Histogram.Overlay(new(480, 250), name, spanOf?.Invoke(all) ?? Histogram.FromZero(all), samples);
        }
    }

    /// <summary>Maps the same area for every catalogue; null if none has an epicentre.</summary>
    public static Figure? Maps(IReadOnlyList<NamedOrigins> catalogs)
    {
        List<List<GeoPoint>> epicentres =
        [
            .. catalogs.Select(catalog =>
                Panel.Thin([.. catalog.Origins.Select(origin => origin.Epicentre).OfType<GeoPoint>()], MostPoints)
            ),
        ];
        List<GeoPoint> all = [.. epicentres.SelectMany(points => points)];
        if (all.Count == 0)
            return null;

        List<Panel> panels = [];
        foreach (var (i, catalog) in catalogs.Index())
        {
            var map = new Map(new Panel(480, 400, catalog.Label), all, trim: all.Count < LeastTrimmedEpicentres ? 0 : OutlierShare);
            map.Panel.Points(epicentres[i].Select(map.Place), Colour(i).Faint(0.6), size: 2);
            panels.Add(map.Panel);
        }

        bool isThinned = epicentres.Exists(points => points.Count >= MostPoints);
        return Figure.Of("epicentres", isThinned ? $"Epicentres; at most {MostPoints} of each are drawn." : "Epicentres.", panels);
    }

    /// <summary>Draws for each catalogue after the first its shifts from the first; at least one must have some.</summary>
    public static Figure Shifts(IReadOnlyList<NamedOrigins> catalogs, IReadOnlyList<List<CatalogShift>> shifts)
    {
        Extent reach = Around(shifts.SelectMany(own => own).Select(shift => shift.HorizontalKm));
        Panel horizontal = new Panel(320, 314).TrueAxes("East shift (km)", reach, "North shift (km)", reach);
        foreach (var (i, own) in shifts.Index())
            horizontal.Points(Panel.Thin(own, MostPoints).Select(shift => (shift.EastKm, shift.NorthKm)), Colour(i + 1).Faint(0.5), 1.8);
        return Figure.Of(
            "shifts",
            $"How far the same events lie from those of {catalogs[0].Label}. A cloud off the centre is a systematic shift. "
                + Key(catalogs, skip: 1),
            horizontal,
            Draw("Depth shift (km)", shift => shift.DownKm),
            Draw("Origin time shift (s)", shift => shift.TimeS)
        );

        Panel Draw(string name, Func<CatalogShift, double?> quantity)
        {
            var samples = shifts.Select((own, i) => Sample(catalogs, i + 1, own.Select(quantity))).ToList();
            return Histogram.Overlay(new(320, 314), name, Around(samples.SelectMany(sample => sample.Values)), samples);
        }

        static Extent Around(IEnumerable<double> values)
        {
            double most = Histogram.FromZero([.. values.Select(Math.Abs)]).Most;
            return new(-most, most);
        }
    }

    /// <summary>Gives the values that one catalogue states, with its label and its colour.</summary>
    private static (string? Label, OxyColor Colour, double[] Values) Sample(
        IReadOnlyList<NamedOrigins> catalogs,
        int index,
        IEnumerable<double?> values
    ) => (Short(catalogs[index].Label), Colour(index), [.. values.OfType<double>()]);

    private static OxyColor Colour(int index) => Ink.Series[index % Ink.Series.Length];

    private static string Short(string label) => label.Length <= LongestLabel ? label : $"…{label[^(LongestLabel - 1)..]}";

    private static string Key(IReadOnlyList<NamedOrigins> catalogs, int skip = 0) =>
        $"Catalogues: {string.Join("; ", catalogs.Skip(skip).Select(catalog => $"{catalog.Label}, {catalog.Origins.Count} events"))}.";
}
