using Larzeh.Geodesy;
using Larzeh.NetworkDesign;
using Larzeh.Reports.Figures;
using Larzeh.Stations;

namespace Larzeh.Reports.NetworkDesign;

/// <summary>A network's expected errors at the nodes of a grid, depth by depth.</summary>
internal sealed record ErrorField(string Name, IReadOnlyList<Station> Stations, IReadOnlyList<ExpectedError> Errors);

/// <summary>The maps of location errors.</summary>
internal sealed class ErrorFigures(FieldMaps maps, IReadOnlyList<double> depthsKm, bool isDepthFree)
{
    private const string Grey = " Grey is unresolved.";

    private (string Key, string Name, string Unit, Func<ExpectedError, double?> Value)[] Quantities =>
        [
            ("east", "East error", "km", e => e.EastKm),
            ("north", "North error", "km", e => e.NorthKm),
            ("epicentre", "Epicentre error", "km", e => e.EpicentreKm),
            ("time", "Origin-time error", "s", e => e.TimeS),
            .. isDepthFree
                ? new (string, string, string, Func<ExpectedError, double?>)[] { ("depth", "Depth error", "km", e => e.DepthKm) }
                : [],
            ("gap", "Azimuthal gap", "degrees", e => e.GapDeg),
        ];

    /// <summary>One field's maps, or two side by side on one scale with their difference.</summary>
    public void AddTo(Report report, string phases, ErrorField first, ErrorField? second)
    {
        foreach (var (level, depthKm) in depthsKm.Index())
        {
            string name = NameOf(phases, depthKm);
            report.Heading($"{(phases == "P" ? "P" : "P and S")}, for sources at {depthKm} km");
            if (second is null)
            {
                report.Figure(
                    Figure.Of(
                        $"errors-{name}",
                        "One standard deviation of each coordinate of a location, and the gap." + Grey,
                        Array.ConvertAll(Quantities, q =>
                            maps.Draw(q.Name, Slice(first.Errors, level, q.Value), values => ScaleOf(q.Unit, values), first.Stations)
                        )
                    )
                );
                continue;
            }

            foreach (var q in Quantities)
                report.Figure(Pair($"{q.Key}-{name}", q.Name, q.Unit, first, second, level, q.Value));
        }
    }

    /// <summary>Adds the epicentre error before and after a change of the network, which <paramref name="mark"/> draws.</summary>
    public void AddChange(Report report, ErrorField before, ErrorField after, Action<Map> mark)
    {
        foreach (var (level, depthKm) in depthsKm.Index())
            report.Figure(Pair(NameOf("design", depthKm), "Epicentre error", "km", before, after, level, error => error.EpicentreKm, mark));
    }

    private Figure Pair(
        string name,
        string quantity,
        string unit,
        ErrorField first,
        ErrorField second,
        int level,
        Func<ExpectedError, double?> value,
        Action<Map>? mark = null
    )
    {
        double[] one = Slice(first.Errors, level, value),
            other = Slice(second.Errors, level, value),
            change = [.. other.Zip(one, (b, a) => b - a)];
        ColourScale scale = ScaleOf(unit, [.. one, .. other]);
        if (one.AsSpan().SequenceEqual(other) && first.Stations.SequenceEqual(second.Stations))
        {
            Panel both = maps.Draw("", one, scale, first.Stations).Panel;
            return Figure.Of(name, $"{quantity} at {depthsKm[level]} km, which is the same in both cases." + Grey, both);
        }

        Map[] all =
        [
            maps.Draw(first.Name, one, scale, first.Stations),
            maps.Draw(second.Name, other, scale, second.Stations),
            maps.Draw($"{second.Name} less {first.Name}", change, ColourScale.Signed(unit, change), second.Stations),
        ];
        Array.ForEach(all[1..], map => mark?.Invoke(map));
        return Figure.Of(
            name,
            $"{quantity} at {depthsKm[level]} km, and the difference, in which blue is a gain." + Grey,
            Array.ConvertAll(all, map => map.Panel)
        );
    }

    public void AddTrials(Report report, ErrorField linear, IReadOnlyList<TrialErrors?> trials)
    {
        foreach (var (level, depthKm) in depthsKm.Index())
        {
            double[] rms = Slice(trials, level, t => t?.Rms.EpicentreKm),
                bias = Slice(trials, level, t => t?.Bias.EpicentreKm),
                late = Slice(trials, level, t => t?.Bias.TimeS);
            double[] ratio = [.. rms.Zip(Slice(linear.Errors, level, e => e.EpicentreKm), (a, b) => a / b)],
                deep = Slice(trials, level, t => t?.Bias.DepthKm);
            Map shifts = maps.Draw("Bias of the epicentre", bias, ColourScale.ByRatio("km", bias), linear.Stations);
            DrawShifts(shifts, [.. trials.Skip(level * maps.Grid.Count).Take(maps.Grid.Count)]);
            report
                .Heading($"Monte Carlo, for sources at {depthKm} km")
                .Figure(
                    Figure.Of(
                        NameOf("monte-carlo", depthKm),
                        "Simulated events as the locator finds them. The linear estimate fails where the ratio is far from 1. Ticks point the "
                            + "way that epicentres are moved."
                            + Grey,
                        [
                            maps.Draw("Epicentre error, with its bias", rms, ColourScale.ByRatio("km", rms), linear.Stations).Panel,
                            maps.Draw(
                                "Over the linear estimate",
                                ratio,
                                ColourScale.Diverging("ratio", [0.33, 0.5, 0.67, 0.8, 1.25, 1.5, 2, 3]),
                                linear.Stations
                            ).Panel,
                            shifts.Panel,
                            maps.Draw("Bias of the origin time", late, ColourScale.Signed("s", late), linear.Stations).Panel,
                            .. isDepthFree
                                ? [maps.Draw("Bias of the depth", deep, ColourScale.Signed("km", deep), linear.Stations).Panel]
                                : Array.Empty<Panel>(),
                        ]
                    )
                );
        }
    }

    public Figure Thresholds(IReadOnlyList<Threshold> thresholds, IReadOnlyList<Station> stations, int count)
    {
        var scale = ColourScale.Even("ML", thresholds.Select(threshold => threshold.Magnitude ?? double.NaN));
        return Figure.Of(
            "detection",
            $"The least local magnitude that {count} stations record." + Grey,
            [
                .. depthsKm.Select(
                    (depthKm, level) =>
                        maps.Draw(
                            $"Sources at {depthKm} km",
                            Slice(thresholds, level, threshold => threshold.Magnitude),
                            scale,
                            stations
                        ).Panel
                ),
            ]
        );
    }

    private static string NameOf(string kind, double depthKm) => FormattableString.Invariant($"{kind.ToLowerInvariant()}-{depthKm}km");

    private static ColourScale ScaleOf(string unit, double[] values) =>
        unit == "degrees" ? ColourScale.Even(unit, values) : ColourScale.ByRatio(unit, values);

    private double[] Slice<T>(IReadOnlyList<T> items, int level, Func<T, double?> value) =>
        [.. Enumerable.Range(level * maps.Grid.Count, maps.Grid.Count).Select(i => value(items[i]) ?? double.NaN)];

    private void DrawShifts(Map map, TrialErrors?[] trials)
    {
        int stride = 1 + (Math.Max(maps.Grid.Columns, maps.Grid.Rows) / 14);
        double tickKm = 0.03 * Geodesic.KmPerDegree * (maps.Grid.Region.NorthDeg - maps.Grid.Region.SouthDeg);
        var ticks = maps
            .Grid.Nodes.Zip(trials)
            .Where((node, i) => node.Second is not null && i % maps.Grid.Columns % stride == 0 && i / maps.Grid.Columns % stride == 0)
            .Select(node =>
                (
                    From: map.Place(node.First),
                    To: map.Place(
                        Geodesic.Destination(
                            node.First,
                            tickKm,
                            Geodesic.AzimuthDeg(node.Second!.Value.Bias.EastKm, node.Second.Value.Bias.NorthKm)
                        )
                    )
                )
            )
            .ToList();
        map.Panel.Line(Marks.Segments(ticks), Ink.Black, 0.9);
        map.Panel.Points(ticks.Select(tick => tick.From), Ink.Black, 1.3);
    }
}
