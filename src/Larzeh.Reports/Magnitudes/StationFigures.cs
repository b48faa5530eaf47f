using Larzeh.Geodesy;
using Larzeh.Magnitudes;
using Larzeh.Numerics;
using Larzeh.Reports.Figures;
using Larzeh.Stations;
using OxyPlot;
using static System.FormattableString;

namespace Larzeh.Reports.Magnitudes;

/// <summary>Draws the stations of a calibration. A figure is null where the readings lack the positions or times for it.</summary>
internal static class StationFigures
{
    // These limits keep the figures legible, and the page small, for a network of any size.
    private const int MostRays = 2500;
    private const int MostHistories = 24;
    private const int MostInHistory = 400;
    private const int MostNamed = 60;

    /// <summary>The histories of a longer time are drawn by year, and not by day.</summary>
    private const double MostDays = 1000;

    /// <summary>The running median takes this many readings at a time, or more where that would give more points than the next.</summary>
    private const int LeastMedianWidth = 9;
    private const int UsualMedianPoints = 25;

    /// <summary>Maps the paths from the events to the stations.</summary>
    public static Figure? Rays(CalibrationResult result)
    {
        var rays = Panel.Thin([.. result.Stations.SelectMany(PathsTo)], MostRays);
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

    /// <summary>Draws the corrections in order of size with their errors, and maps them where the positions are known.</summary>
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

    /// <summary>Draws each station's residuals against time, in which a change of gain shows as a step.</summary>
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
        DateTime first = shown.Min(s => TimeOf(s.History[0]));
        DateTime last = shown.Max(s => TimeOf(s.History[^1]));
        bool inYears = (last - first).TotalDays > MostDays;
        Extent times = new Extent(When(first), When(last)).Padded(0.03, 1);
        Extent span = MagnitudeFigures.ResidualSpan(shown.SelectMany(s => s.History).Select(m => m.Residual));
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
            string step = station.Step is null ? "" : Invariant($": step of {station.Step:+0.00;−0.00}");
            string timeAxis = inYears ? "Year" : Invariant($"Days from {first:yyyy-MM-dd}");
            Panel panel = new Panel(320, 190, station.Correction.Name + step).Axes(timeAxis, times, "Residual", span).Level(0);
            if (inYears)
                panel.X.MajorStep = Math.Ceiling(panel.X.MajorStep);
            foreach (IGrouping<bool, StationMagnitude> part in Panel.Thin([.. station.History], MostInHistory).GroupBy(m => m.IsRejected))
            {
                OxyColor colour = part.Key ? Ink.Vermilion : Ink.Blue;
                panel.Points(part.Select(m => (When(TimeOf(m)), m.Residual)), colour.Faint(0.5), 1.5);
            }

            panel.Line(RunningMedian(station.History).Select(point => (When(point.Time), point.Residual)), Ink.Black, 1.4);
            if (station.StepTime is DateTime stepTime)
                panel.Line([(When(stepTime), span.Least), (When(stepTime), span.Most)], Ink.Vermilion, 1.2, LineStyle.Dash);
            return panel;
        }
    }

    private static DateTime TimeOf(StationMagnitude magnitude) => magnitude.Reading.Origin!.Time;

    /// <summary>Takes the median of each run of residuals. A last run of half the width or less is left off.</summary>
    private static IEnumerable<(DateTime Time, double Residual)> RunningMedian(IReadOnlyList<StationMagnitude> history)
    {
        int width = Math.Max(LeastMedianWidth, history.Count / UsualMedianPoints);
        return history
            .Chunk(width)
            .Where(run => 2 * run.Length > width)
            .Select(run => (TimeOf(run[run.Length / 2]), Statistics.Median(run.Select(m => m.Residual))));
    }

    private static IEnumerable<(GeoPoint From, GeoPoint To)> PathsTo(StationFit station)
    {
        if (station.Position is not GeoPoint position)
            yield break;
        foreach (StationMagnitude magnitude in station.History)
        {
            if (!magnitude.IsRejected && magnitude.Reading.Origin!.Epicentre is GeoPoint epicentre)
                yield return (epicentre, position);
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
