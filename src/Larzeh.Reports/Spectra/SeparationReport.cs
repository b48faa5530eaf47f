using Larzeh.Findings;
using Larzeh.Reports.Figures;
using Larzeh.Spectra;
using OxyPlot;

namespace Larzeh.Reports.Spectra;

/// <summary>The report of a spectral inversion.</summary>
internal static class SeparationReport
{
    private const int MostLinks = 3000;

    public static void AddTo(Report report, SpectralResult result, IReadOnlyList<string> references, SpectralPlaces places)
    {
        List<SpectralRecord> used = [.. result.Records.Select(record => record.Record)],
            dropped = [.. result.Sources.Omitted.Select(omitted => omitted.Record)];
        report.Heading("Records").Figure(Graph(used, dropped, references));
        report.Figure(Rays(used, places));
        report.Heading("Path");
        if (result.Quality is not null)
            report.Figure(PathFigures.Quality(result, result.Quality));
        if (result.Attenuation.Count > 0)
            report.Figure(PathFigures.Attenuation(result));
        report.Figure(PathFigures.Residuals(result)).Heading("Sites");
        report.AddTerms(
            "sites",
            "Each site's amplification with one standard error; its number of records is in brackets, and a star marks " + "a reference.",
            "Amplification",
            result.Sites,
            result.Sources.FrequenciesHz,
            site => $"{site.Name}{(references.Contains(site.Name, StringComparer.OrdinalIgnoreCase) ? " ★" : "")} ({site.Records})"
        );
        BruneFigures.AddTo(report, result.Sources);
    }

    /// <summary>Events above and stations below, each moved to the mean place of its partners so that groups come apart.</summary>
    private static Figure Graph(List<SpectralRecord> used, List<SpectralRecord> dropped, IReadOnlyList<string> references)
    {
        List<SpectralRecord> kept = Panel.Thin(used, MostLinks),
            lost = Panel.Thin(dropped, MostLinks),
            all = [.. kept, .. lost];
        Dictionary<string, double> stations = Ranks(all.Select(record => record.Station).Distinct()),
            events = [];
        for (int pass = 0; pass < 12; pass++)
        {
            events = Ranks(all.GroupBy(r => r.EventId).OrderBy(own => own.Average(r => stations[r.Station])).Select(own => own.Key));
            stations = Ranks(all.GroupBy(r => r.Station).OrderBy(own => own.Average(r => events[r.EventId])).Select(own => own.Key));
        }

        Panel panel = new Panel(Figure.PageWidth, 340).Axes("", new(-0.01, 1.01), "", new(-0.06, 1.06)).Bare();
        panel.Line(Links(kept), Ink.Blue.Faint(kept.Count > 200 ? 0.25 : 0.7), 0.8, label: "used");
        if (lost.Count > 0)
            panel.Line(Links(lost), Ink.Vermilion.Faint(0.8), 0.9, label: "left out");
        panel.Points(events.Values.Select(x => (x, 1.0)), Ink.Black, events.Count > 150 ? 1.2 : 2.6);
        panel.Points(stations.Values.Select(x => (x, 0.0)), Ink.Black, stations.Count > 150 ? 1.5 : 3.5, marker: MarkerType.Triangle);
        panel.Points(
            stations.Where(s => references.Contains(s.Key, StringComparer.OrdinalIgnoreCase)).Select(s => (s.Value, 0.0)),
            Ink.Orange,
            5,
            references.Count > 0 ? "reference" : null,
            MarkerType.Square
        );
        panel.Write((60, panel.Pixel(0, 1).Y + 4), "Events", "end", 12);
        panel.Write((60, panel.Pixel(0, 0).Y + 4), "Stations", "end", 12);
        foreach (var (code, x) in stations.Where(_ => stations.Count <= 90))
        {
            panel.Overlay(
                $"""<text transform="translate({panel.Pixel(x, 0).X + 3:0.#},{panel.Pixel(x, 0).Y + 9:0.#}) rotate(-90)" text-anchor="end" font-size="10">{Report.Escape(code)}</text>"""
            );
        }

        return Figure.Of(
            "graph",
            "Each line is a record. An event needs two stations and a station two records, and a chain of records must link "
                + "each to a reference."
                + Curves.Share(all.Count, used.Count + dropped.Count),
            panel
        );

        IEnumerable<(double, double)> Links(List<SpectralRecord> records) =>
            Marks.Segments(records.Select(r => ((events[r.EventId], 1.0), (stations[r.Station], 0.0))));

        static Dictionary<string, double> Ranks(IEnumerable<string> names)
        {
            List<string> list = [.. names];
            return list.Index().ToDictionary(name => name.Item, name => (name.Index + 0.5) / list.Count);
        }
    }

    private static Figure? Rays(List<SpectralRecord> used, SpectralPlaces places)
    {
        var swapped = places.Flaws.Where(flaw => flaw.Code == FindingCodes.SwappedSpectrumCoordinates).ToList();
        var rays = Panel
            .Thin(used, MostLinks)
            .Where(r => !swapped.Exists(flaw => flaw.EventId == r.EventId || flaw.Station == r.Station))
            .Select(r => (From: places.Origins.GetValueOrDefault(r.EventId)?.Epicentre, To: places.Stations.GetValueOrDefault(r.Station)))
            .Where(ray => ray is (not null, not null))
            .Select(ray => (From: ray.From!.Value, To: ray.To!))
            .ToList();
        if (rays.Count == 0)
            return null;
        var map = Map.OfPaths(new(720, 520), rays.ConvertAll(ray => (ray.From, ray.To.Position)), Ink.Grey.Faint(0.45), 3.2);
        map.DrawStations(rays.Select(ray => ray.To).Distinct());
        return Figure.Of(
            "rays",
            "The paths of the records that were used" + (swapped.Count > 0 ? ", without those whose coordinates are swapped." : "."),
            map.Panel
        );
    }
}
