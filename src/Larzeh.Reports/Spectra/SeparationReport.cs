using Larzeh.Findings;
using Larzeh.Geodesy;
using Larzeh.Reports.Figures;
using Larzeh.Spectra;
using Larzeh.Stations;
using OxyPlot;
using static System.FormattableString;

namespace Larzeh.Reports.Spectra;

/// <summary>Draws the report of a spectral inversion.</summary>
internal static class SeparationReport
{
    /// <summary>More lines than this would make the page heavy.</summary>
    private const int MostLinks = 3000;

    /// <summary>The width of the page holds this many station codes.</summary>
    private const int MostStationsNamed = 90;

    /// <summary>The order of the graph's nodes changes little after this many sweeps.</summary>
    private const int OrderingSweeps = 12;

    public static void AddTo(Report report, SpectralResult result, IReadOnlyList<string> references, SpectralPlaces places)
    {
        List<SpectralRecord> used = [.. result.Records.Select(record => record.Record)];
        List<SpectralRecord> dropped = [.. result.Sources.Omitted.Select(omitted => omitted.Record)];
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
            "Each site's amplification with one standard error; its number of records is in brackets, and a star marks a reference.",
            "Amplification",
            result.Sites,
            result.Sources.FrequenciesHz,
            site => $"{site.Name}{(references.Contains(site.Name, StringComparer.OrdinalIgnoreCase) ? " ★" : "")} ({site.Records})"
        );
        BruneFigures.AddTo(report, result.Sources);
    }

    /// <summary>Draws the records as links between events above and stations below.</summary>
    private static Figure Graph(List<SpectralRecord> used, List<SpectralRecord> dropped, IReadOnlyList<string> references)
    {
        List<SpectralRecord> kept = Panel.Thin(used, MostLinks);
        List<SpectralRecord> lost = Panel.Thin(dropped, MostLinks);
        List<SpectralRecord> all = [.. kept, .. lost];
        var (events, stations) = Arrange(all);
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
        if (stations.Count <= MostStationsNamed)
            NameStations(panel, stations);

        return Figure.Of(
            "graph",
            "Each line is a record. An event needs two stations and a station two records, and a chain of records must link "
                + "each to a reference."
                + Curves.Share(all.Count, used.Count + dropped.Count),
            panel
        );

        IEnumerable<(double, double)> Links(List<SpectralRecord> records) =>
            Marks.Segments(records.Select(r => ((events[r.EventId], 1.0), (stations[r.Station], 0.0))));
    }

    /// <summary>
    /// Places the nodes between 0 and 1 by the barycentre method: each moves to the mean place of its partners, so groups come apart.
    /// </summary>
    private static (Dictionary<string, double> Events, Dictionary<string, double> Stations) Arrange(List<SpectralRecord> records)
    {
        Dictionary<string, double> stations = EvenPlaces(records.Select(record => record.Station).Distinct());
        Dictionary<string, double> events = [];
        for (int sweep = 0; sweep < OrderingSweeps; sweep++)
        {
            events = ByMeanPlace(record => record.EventId, record => stations[record.Station]);
            stations = ByMeanPlace(record => record.Station, record => events[record.EventId]);
        }

        return (events, stations);

        Dictionary<string, double> ByMeanPlace(Func<SpectralRecord, string> nameOf, Func<SpectralRecord, double> partnerPlace) =>
            EvenPlaces(records.GroupBy(nameOf).OrderBy(own => own.Average(partnerPlace)).Select(own => own.Key));
    }

    private static Dictionary<string, double> EvenPlaces(IEnumerable<string> names)
    {
        List<string> list = [.. names];
        return list.Index().ToDictionary(name => name.Item, name => (name.Index + 0.5) / list.Count);
    }

    private static void NameStations(Panel panel, Dictionary<string, double> stations)
    {
        foreach (var (code, place) in stations)
        {
            var (x, y) = panel.Pixel(place, 0);
            string transform = Invariant($"translate({x + 3:0.#},{y + 9:0.#}) rotate(-90)");
            panel.Overlay($"""<text transform="{transform}" text-anchor="end" font-size="10">{Markup.Escape(code)}</text>""");
        }
    }

    /// <summary>Maps the paths of the records; returns null if no record has both of its places.</summary>
    private static Figure? Rays(List<SpectralRecord> used, SpectralPlaces places)
    {
        var swapped = places.Flaws.Where(flaw => flaw.Code == FindingCodes.SwappedSpectrumCoordinates).ToList();
        List<(GeoPoint From, Station To)> rays = [];
        foreach (SpectralRecord record in Panel.Thin(used, MostLinks))
        {
            bool isSwapped = swapped.Exists(flaw => flaw.EventId == record.EventId || flaw.Station == record.Station);
            GeoPoint? epicentre = places.Origins.GetValueOrDefault(record.EventId)?.Epicentre;
            Station? station = places.Stations.GetValueOrDefault(record.Station);
            if (!isSwapped && epicentre is not null && station is not null)
                rays.Add((epicentre.Value, station));
        }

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
