using Larzeh.NetworkDesign;
using Larzeh.Reports.Figures;
using OxyPlot;

namespace Larzeh.Reports.NetworkDesign;

/// <summary>What a redesign gains, and what each failure would lose.</summary>
internal static class DesignFigures
{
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
        foreach (var kind in design.Steps.GroupBy(step => step.IsAdded))
        {
            var series = map.Panel.Points(
                kind.Select(step => map.Place(step.Station.Position)),
                kind.Key ? Ink.Vermilion : Ink.Black,
                kind.Key ? 5 : 3.5,
                kind.Key ? "new" : "closed",
                kind.Key ? MarkerType.Triangle : MarkerType.Circle
            );
            (series.MarkerStroke, series.MarkerStrokeThickness) = (Ink.Black, 1);
        }
    }

    private static Figure Gains(Design design, string criterion)
    {
        double[] values = [design.Before, .. design.Steps.Select(step => step.Value)];
        Panel panel = new Panel(Math.Clamp(200 + (60 * values.Length), 480, Figure.PageWidth), 320)
            .Axes("", new(-0.5, values.Length - 0.5), criterion, new(0, 1.1 * values.Max()))
            .Categories(["now", .. design.Steps.Select(step => $"{(step.IsAdded ? "+" : "−")} {step.Station.Code}")]);
        panel.Line(values.Select((value, i) => ((double)i, value)), Ink.Blue);
        panel.Points(values.Select((value, i) => ((double)i, value)), Ink.Blue, 3.5);
        return Figure.Of("gains", "The criterion as the changes are made, the most useful first.", panel);
    }

    private static Figure Failures(Design design)
    {
        double[] losses = [.. design.Failures.Take(MostBars).Select(step => 100 * ((step.Value / design.After) - 1))];
        Panel panel = new Panel(Figure.PageWidth, 300)
            .Axes("", new(-0.5, losses.Length - 0.5), "Rise of the criterion (%)", new(0, Math.Max(0.1, 1.1 * losses.Max())))
            .Categories([.. design.Failures.Take(MostBars).Select(step => step.Station.Code)]);
        panel.Bars(losses.Select((loss, i) => (new Extent(i - 0.35, i + 0.35), new Extent(0, loss))), Ink.Blue);
        return Figure.Of(
            "failures",
            "What the new network loses when one station fails"
                + (design.Failures.Count > MostBars ? $", for the {MostBars} that matter most." : "."),
            panel
        );
    }
}
