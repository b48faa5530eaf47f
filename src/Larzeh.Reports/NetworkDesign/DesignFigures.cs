using Larzeh.NetworkDesign;
using Larzeh.Reports.Figures;
using OxyPlot;
using OxyPlot.Series;

namespace Larzeh.Reports.NetworkDesign;

/// <summary>Draws what a redesign gains, and what each failure would lose.</summary>
internal static class DesignFigures
{
    /// <summary>The codes of more stations would not fit under their bars.</summary>
    private const int MostBars = 40;

    /// <summary>Names a criterion with its unit, for an axis or a headline.</summary>
    public static string Label(DesignCriterion criterion) =>
        criterion switch
        {
            DesignCriterion.Mean => "Mean epicentre error (km)",
            DesignCriterion.Worst => "Worst epicentre error (km)",
            _ => "D-criterion",
        };

    /// <summary>Adds the maps before and after the change at each depth, the gain of each step, and the loss from each failure.</summary>
    public static void AddTo(
        Report report,
        ErrorFigures maps,
        Design design,
        DesignCriterion criterion,
        ErrorField before,
        ErrorField after
    )
    {
        maps.AddChange(report, before, after, map => Mark(map, design));
        report.Figure(Gains(design, Label(criterion))).Figure(Failures(design));
    }

    private static void Mark(Map map, Design design)
    {
        foreach (var steps in design.Steps.GroupBy(step => step.IsAdded))
        {
            bool areAdded = steps.Key;
            var places = steps.Select(step => map.Place(step.Station.Position));
            LineSeries series = areAdded
                ? map.Panel.Points(places, Ink.Vermilion, size: 5, "new", MarkerType.Triangle)
                : map.Panel.Points(places, Ink.Black, size: 3.5, "closed", MarkerType.Circle);
            series.MarkerStroke = Ink.Black;
            series.MarkerStrokeThickness = 1;
        }
    }

    private static Figure Gains(Design design, string criterion)
    {
        double[] values = [design.Before, .. design.Steps.Select(step => step.Value)];
        int width = Math.Clamp(200 + (60 * values.Length), Figure.PageWidth / 2, Figure.PageWidth);
        Panel panel = new Panel(width, 320)
            .Axes("", new(-0.5, values.Length - 0.5), criterion, new(0, 1.1 * values.Max()))
            .Categories(["now", .. design.Steps.Select(step => $"{(step.IsAdded ? "+" : "−")} {step.Station.Code}")]);
        panel.Line(values.Select((value, i) => ((double)i, value)), Ink.Blue);
        panel.Points(values.Select((value, i) => ((double)i, value)), Ink.Blue, 3.5);
        return Figure.Of("gains", "The criterion as the changes are made, the most useful first.", panel);
    }

    private static Figure Failures(Design design)
    {
        DesignStep[] worst = [.. design.Failures.Take(MostBars)];
        double[] lossesPercent = Array.ConvertAll(worst, design.LossPercent);
        Panel panel = new Panel(Figure.PageWidth, 300)
            .Axes("", new(-0.5, worst.Length - 0.5), "Rise of the criterion (%)", new(0, Math.Max(0.1, 1.1 * lossesPercent.Max())))
            .Categories([.. worst.Select(step => step.Station.Code)]);
        panel.Bars(lossesPercent.Select((loss, i) => (new Extent(i - 0.35, i + 0.35), new Extent(0, loss))), Ink.Blue);
        string scope = design.Failures.Count > MostBars ? $", for the {MostBars} that matter most" : "";
        return Figure.Of("failures", $"What the new network loses when one station fails{scope}.", panel);
    }
}
