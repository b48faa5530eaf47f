using Larzeh.Geodesy;
using Larzeh.Magnitudes;
using Larzeh.Numerics;
using Larzeh.Reports.Figures;
using Larzeh.Stations;
using OxyPlot;
using static System.FormattableString;

namespace Larzeh.Reports.Magnitudes;

/// <summary>The stations of a calibration. A figure is null where the readings lack the positions or times for it.</summary>
internal static class StationFigures
{
    private const int MostRays = 2500,
        MostHistories = 24,
        MostInHistory = 400,
        MostNamed = 60;

    public static Figure? Rays(CalibrationResult result)
    {
        var rays = Panel.Thin(
            [
                .. result
                    .Stations.Where(station => station.Position is not null)
                    .SelectMany(station =>
                        station
                            .History.Where(m => !m.IsRejected && m.Reading.Origin!.Epicentre is not null)
                            .Select(m => (From: m.Reading.Origin!.Epicentre!.Value, To: station.Position!.Value))
                    ),
            ],
            MostRays
        );
        if (rays.Count == 0)
            return null;
        var map = Map.OfPaths(new(720, 540), rays, Ink.Blue.Faint(0.15), 1.8);
        map.DrawStations(Placed(result).Select(pair => pair.Station));
        return Figure.Of(
            "rays",
            Invariant($"The paths of the readings, at most {MostRays:N0} of them. The scale describes the crust where ")
                + "they are dense.",
            map.Panel
        );
    }

    public static Figure Corrections(CalibrationResult result)
    {
        StationFit[] ranked = [.. result.Stations.OrderBy(station => station.Correction.Correction)];
        var span = Extent.Around(ranked.Select(s => Math.Abs(s.Correction.Correction) + Math.Min(0.5, 2 * s.Correction.Error!.Value)), 0.1);
        Panel list = new Panel(Figure.PageWidth, 300)
            .Axes(ranked.Length > MostNamed ? "Stations" : "", new(-0.7, ranked.Length - 0.3), "Correction", span)
            .Level(0);
        if (ranked.Length <= MostNamed)
            list.Categories([.. ranked.Select(station => station.Correction.Name.Code)]);
        list.Whiskers(ranked.Select((s, i) => ((double)i, s.Correction.Correction, 2 * s.Correction.Error!.Value)), Ink.Blue);
        list.Points(ranked.Select((s, i) => ((double)i, s.Correction.Correction)), Ink.Blue, 3);
        const string Caption =
            "Station corrections, with two standard deviations. They are added to station magnitudes, so a station that reads low has a "
            + "positive one.";
        var placed = Placed(result);
        if (placed.Count == 0)
            return Figure.Of("corrections", $"{Caption} With the stations' positions they are mapped too.", list);
        var map = new Map(
            new Panel(720, 500).ColourBar("Correction", Extent.Around(ranked.Select(s => s.Correction.Correction), 0.1), isSigned: true),
            [.. placed.Select(pair => pair.Station.Position)]
        );
        map.Panel.ColouredPoints(placed.Select(pair => (map.Place(pair.Station.Position), pair.Correction)), 7);
        map.DrawStations(placed.Select(pair => pair.Station), markerSize: 0);
        return Figure.Of("corrections", Caption, list, map.Panel);
    }

    public static Figure? Histories(CalibrationResult result)
    {
        StationFit[] shown =
        [
            .. result
                .Stations.Where(station => station.History.Count > 0)
                .OrderByDescending(station => Math.Abs(station.Step ?? 0))
                .ThenByDescending(station => station.History.Count)
                .Take(MostHistories),
        ];
        if (shown.Length == 0)
            return null;
        DateTime first = shown.Min(s => s.History[0].Reading.Origin!.Time),
            last = shown.Max(s => s.History[^1].Reading.Origin!.Time);
        bool inYears = (last - first).TotalDays > 1000;
        Extent times = new Extent(When(first), When(last)).Padded(0.03, 1),
            span = MagnitudeFigures.ResidualSpan(shown.SelectMany(s => s.History).Select(m => m.Residual));
        return Figure.Unlettered(
            "station-histories",
            "Residuals over time, rejected ones in red, with their running median. A step, dashed where it is clear, shows a change of "
                + Invariant($"gain or site that the responses lack. At most {MostHistories} stations are drawn: those with steps, then ")
                + "those with most readings.",
            Array.ConvertAll(shown, Draw)
        );

        double When(DateTime time) =>
            inYears ? time.Year + ((time.DayOfYear - 1 + time.TimeOfDay.TotalDays) / 366) : (time - first.Date).TotalDays;

        Panel Draw(StationFit station)
        {
            Panel panel = new Panel(
                320,
                190,
                station.Correction.Name + (station.Step is null ? "" : Invariant($": step of {station.Step:+0.00;−0.00}"))
            )
                .Axes(inYears ? "Year" : Invariant($"Days from {first:yyyy-MM-dd}"), times, "Residual", span)
                .Level(0);
            if (inYears)
                panel.X.MajorStep = Math.Ceiling(panel.X.MajorStep);
            foreach (var part in Panel.Thin([.. station.History], MostInHistory).GroupBy(m => m.IsRejected))
            {
                panel.Points(
                    part.Select(m => (When(m.Reading.Origin!.Time), m.Residual)),
                    (part.Key ? Ink.Vermilion : Ink.Blue).Faint(0.5),
                    1.5
                );
            }

            int width = Math.Max(9, station.History.Count / 25);
            panel.Line(
                station
                    .History.Chunk(width)
                    .Where(part => 2 * part.Length > width)
                    .Select(part => (When(part[part.Length / 2].Reading.Origin!.Time), Statistics.Median(part.Select(m => m.Residual)))),
                Ink.Black,
                1.4
            );
            if (station.StepTime is DateTime step)
                panel.Line([(When(step), span.Least), (When(step), span.Most)], Ink.Vermilion, 1.2, LineStyle.Dash);
            return panel;
        }
    }

    private static List<(Station Station, double Correction)> Placed(CalibrationResult result) =>
        [
            .. result
                .Stations.Where(fit => fit.Position is GeoPoint)
                .Select(fit =>
                    (new Station { Code = fit.Correction.Name.Code, Position = fit.Position!.Value }, fit.Correction.Correction)
                ),
        ];
}
