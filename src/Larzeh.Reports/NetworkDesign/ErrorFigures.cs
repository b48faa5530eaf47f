using Larzeh.Geodesy;
using Larzeh.NetworkDesign;
using Larzeh.Numerics;
using Larzeh.Reports.Figures;
using Larzeh.Stations;
using static System.FormattableString;

namespace Larzeh.Reports.NetworkDesign;

/// <summary>Holds a network's expected errors at the nodes of a grid, depth by depth.</summary>
internal sealed record ErrorField(string Name, IReadOnlyList<Station> Stations, IReadOnlyList<ExpectedError> Errors);

/// <summary>Draws the maps of location errors and detection thresholds, for each depth of the sources.</summary>
internal sealed class ErrorFigures(FieldMaps maps, IReadOnlyList<double> depthsKm, bool isDepthFree)
{
    public const string Title = "Expected location errors";

    private const string GreyNote = " Grey is unresolved.";

    /// <summary>The ticks that show a bias are thinned to at most this many across the map.</summary>
    private const int MostTicksAcross = 14;

    /// <summary>A tick shows only a direction, and is this share of the map's height long.</summary>
    private const double TickShare = 0.03;

    private static readonly Quantity East = new("east", "East error", "km", error => error.EastKm, ColourScale.ByRatio);
    private static readonly Quantity North = new("north", "North error", "km", error => error.NorthKm, ColourScale.ByRatio);
    private static readonly Quantity Epicentre = new("epicentre", "Epicentre error", "km", error => error.EpicentreKm, ColourScale.ByRatio);
    private static readonly Quantity Time = new("time", "Origin-time error", "s", error => error.TimeS, ColourScale.ByRatio);
    private static readonly Quantity Depth = new("depth", "Depth error", "km", error => error.DepthKm, ColourScale.ByRatio);
    private static readonly Quantity Gap = new("gap", "Azimuthal gap", "degrees", error => error.GapDeg, ColourScale.Even);

    /// <summary>Ratios and their inverses get mirrored colours, and those near 1 stay white.</summary>
    private static readonly ColourScale RatioScale = ColourScale.Diverging("ratio", [0.33, 0.5, 0.67, 0.8, 1.25, 1.5, 2, 3]);

    private Quantity[] Quantities => isDepthFree ? [East, North, Epicentre, Time, Depth, Gap] : [East, North, Epicentre, Time, Gap];

    /// <summary>Sums up a field in one line, for the top of a page or the terminal.</summary>
    public static string Headline(IReadOnlyList<ExpectedError> errors)
    {
        double[] resolvedKm = [.. errors.Select(error => error.EpicentreKm).OfType<double>()];
        if (resolvedKm.Length == 0)
            return "no cell is resolved";
        return Invariant($"epicentre error {resolvedKm.Min():G3} to {resolvedKm.Max():G3} km, median {Statistics.Median(resolvedKm):G3}; ")
            + Invariant($"{errors.Count - resolvedKm.Length} of {errors.Count} cells unresolved");
    }

    /// <summary>Adds one field's maps, or two side by side on one scale with their difference. The phases are P or PS.</summary>
    public void AddTo(Report report, string phases, ErrorField first, ErrorField? second)
    {
        foreach (var (level, depthKm) in depthsKm.Index())
        {
            string name = NameOf(phases, depthKm);
            report.Heading(Invariant($"{(phases == "P" ? "P" : "P and S")}, for sources at {depthKm} km"));
            if (second is null)
            {
                report.Figure(Overview($"errors-{name}", first, level));
                continue;
            }

            foreach (Quantity quantity in Quantities)
                report.Figure(Comparison($"{quantity.Key}-{name}", quantity, first, second, level));
        }
    }

    /// <summary>Adds the epicentre error before and after a change of the network, which <paramref name="mark"/> draws.</summary>
    public void AddChange(Report report, ErrorField before, ErrorField after, Action<Map> mark)
    {
        foreach (var (level, depthKm) in depthsKm.Index())
            report.Figure(Comparison(NameOf("design", depthKm), Epicentre, before, after, level, mark));
    }

    /// <summary>Adds the errors and biases that Monte Carlo trials found, beside the <paramref name="linear"/> estimate.</summary>
    public void AddTrials(Report report, ErrorField linear, IReadOnlyList<TrialErrors?> trials)
    {
        const string Caption =
            "Simulated events as the locator finds them. The linear estimate fails where the ratio is far from 1. "
            + "Ticks point the way that epicentres are moved."
            + GreyNote;
        foreach (var (level, depthKm) in depthsKm.Index())
        {
            report.Heading(Invariant($"Monte Carlo, for sources at {depthKm} km"));
            report.Figure(Figure.Of(NameOf("monte-carlo", depthKm), Caption, TrialPanels(linear, trials, level)));
        }
    }

    /// <summary>Draws the magnitude that <paramref name="count"/> stations record, on one scale for all depths.</summary>
    public Figure Thresholds(IReadOnlyList<Threshold> thresholds, IReadOnlyList<Station> stations, int count)
    {
        var scale = ColourScale.Even("ML", thresholds.Select(threshold => threshold.Magnitude ?? double.NaN));
        List<Panel> panels = [];
        foreach (var (level, depthKm) in depthsKm.Index())
        {
            double[] magnitudes = Slice(thresholds, level, threshold => threshold.Magnitude);
            panels.Add(maps.Draw(Invariant($"Sources at {depthKm} km"), magnitudes, scale, stations).Panel);
        }

        return Figure.Of("detection", $"The least local magnitude that {count} stations record." + GreyNote, panels);
    }

    private static string NameOf(string kind, double depthKm) => Invariant($"{kind.ToLowerInvariant()}-{depthKm}km");

    private Figure Overview(string name, ErrorField field, int level)
    {
        List<Panel> panels = [];
        foreach (Quantity quantity in Quantities)
            panels.Add(maps.Draw(quantity.Name, Slice(field.Errors, level, quantity.ValueOf), quantity.Scale, field.Stations));
        return Figure.Of(name, "One standard deviation of each coordinate of a location, and the gap." + GreyNote, panels);
    }

    private Figure Comparison(string name, Quantity quantity, ErrorField first, ErrorField second, int level, Action<Map>? mark = null)
    {
        double[] firstValues = Slice(first.Errors, level, quantity.ValueOf);
        double[] secondValues = Slice(second.Errors, level, quantity.ValueOf);
        ColourScale scale = quantity.Scale([.. firstValues, .. secondValues]);
        string subject = Invariant($"{quantity.Name} at {depthsKm[level]} km");
        if (firstValues.AsSpan().SequenceEqual(secondValues) && first.Stations.SequenceEqual(second.Stations))
        {
            Panel both = maps.Draw("", firstValues, scale, first.Stations).Panel;
            return Figure.Of(name, $"{subject}, which is the same in both cases." + GreyNote, both);
        }

        double[] change = [.. secondValues.Zip(firstValues, (b, a) => b - a)];
        Map firstMap = maps.Draw(first.Name, firstValues, scale, first.Stations);
        Map secondMap = maps.Draw(second.Name, secondValues, scale, second.Stations);
        Map changeMap = maps.Draw($"{second.Name} less {first.Name}", change, ColourScale.Signed(quantity.Unit, change), second.Stations);
        mark?.Invoke(secondMap);
        mark?.Invoke(changeMap);
        string caption = $"{subject}, and the difference, in which blue is a gain." + GreyNote;
        return Figure.Of(name, caption, firstMap.Panel, secondMap.Panel, changeMap.Panel);
    }

    private List<Panel> TrialPanels(ErrorField linear, IReadOnlyList<TrialErrors?> trials, int level)
    {
        double[] rmsKm = Slice(trials, level, trial => trial?.Rms.EpicentreKm);
        double[] ratios = [.. rmsKm.Zip(Slice(linear.Errors, level, Epicentre.ValueOf), (found, expected) => found / expected)];
        double[] biasKm = Slice(trials, level, trial => trial?.Bias.EpicentreKm);
        double[] timeBiasS = Slice(trials, level, trial => trial?.Bias.TimeS);
        double[] depthBiasKm = Slice(trials, level, trial => trial?.Bias.DepthKm);

        Map bias = Draw("Bias of the epicentre", biasKm, ColourScale.ByRatio("km", biasKm));
        DrawBiasDirections(bias, [.. trials.Skip(level * maps.Grid.Count).Take(maps.Grid.Count)]);
        List<Panel> panels =
        [
            Draw("Epicentre error, with its bias", rmsKm, ColourScale.ByRatio("km", rmsKm)).Panel,
            Draw("Over the linear estimate", ratios, RatioScale).Panel,
            bias.Panel,
            Draw("Bias of the origin time", timeBiasS, ColourScale.Signed("s", timeBiasS)).Panel,
        ];
        if (isDepthFree)
            panels.Add(Draw("Bias of the depth", depthBiasKm, ColourScale.Signed("km", depthBiasKm)).Panel);
        return panels;

        Map Draw(string title, double[] values, ColourScale scale) => maps.Draw(title, values, scale, linear.Stations);
    }

    /// <summary>Takes the values at one depth, with NaN for those that are not resolved.</summary>
    private double[] Slice<T>(IReadOnlyList<T> items, int level, Func<T, double?> value) =>
        [.. Enumerable.Range(level * maps.Grid.Count, maps.Grid.Count).Select(i => value(items[i]) ?? double.NaN)];

    private void DrawBiasDirections(Map map, TrialErrors?[] trials)
    {
        GeoGrid grid = maps.Grid;
        int stride = 1 + (Math.Max(grid.Columns, grid.Rows) / MostTicksAcross);
        double tickKm = TickShare * Geodesic.KmPerDegree * (grid.Region.NorthDeg - grid.Region.SouthDeg);
        List<((double X, double Y) From, (double X, double Y) To)> ticks = [];
        for (int row = 0; row < grid.Rows; row += stride)
        {
            for (int column = 0; column < grid.Columns; column += stride)
            {
                if (trials[(row * grid.Columns) + column] is not TrialErrors trial)
                    continue;
                GeoPoint node = grid.At(column, row);
                GeoPoint tip = Geodesic.Destination(node, tickKm, Geodesic.AzimuthDeg(trial.Bias.EastKm, trial.Bias.NorthKm));
                ticks.Add((map.Place(node), map.Place(tip)));
            }
        }

        map.Panel.Line(Marks.Segments(ticks), Ink.Black, thickness: 0.9);
        map.Panel.Points(ticks.Select(tick => tick.From), Ink.Black, size: 1.3);
    }

    /// <summary>Describes one thing that is mapped. Its key goes into the names of files.</summary>
    private sealed record Quantity(
        string Key,
        string Name,
        string Unit,
        Func<ExpectedError, double?> ValueOf,
        Func<string, double[], ColourScale> ScaleOf
    )
    {
        public ColourScale Scale(double[] values) => ScaleOf(Unit, values);
    }
}
