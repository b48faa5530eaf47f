using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Location;
using Larzeh.Reports.Catalogs;
using Larzeh.Reports.Figures;
using Larzeh.VelocityInversion;
using OxyPlot;
using static System.FormattableString;

namespace Larzeh.Reports.Velocity;

/// <summary>The model, how the starts came to it, and its station terms.</summary>
internal static class InversionFigures
{
    /// <summary>Adds the model's table and all figures of an inversion that started from the <paramref name="given"/> model.</summary>
    public static void AddTo(Report report, InversionResult result, LayeredModel given)
    {
        string[] header = ["Top (km)", "Vp (km/s)", "Vs (km/s)", "Rays, P / S", "Resolution", "Spread (km/s)", "Resolved"];
        report.Heading("Model").Table(header, result.Layers.Select(LayerRow)).Figure(Model(result, given));
        report.Heading("Starts");
        foreach (int stage in result.Runs.Select(run => run.Stage).Where(stage => stage < 3).Distinct())
            report.Figure(Stage(result, stage));
        report.Heading("Station terms").Figure(Terms(result));
        report.Heading("Locations before and after");
        report.Figure(ComparisonFigures.Histograms([Origins("before", result.Before), Origins("after", result.After)]));
    }

    private static string[] LayerRow(LayerEstimate estimate)
    {
        string topError = estimate.TopErrorKm is double errorKm ? Invariant($" ± {errorKm:0.0}") : "";
        return
        [
            Invariant($"{estimate.Layer.TopKm:0.0}{topError}"),
            Invariant($"{estimate.Layer.VpKmS:0.00} ± {estimate.P.ErrorKmS:0.00}"),
            Invariant($"{estimate.Layer.VsKmS:0.00} ± {estimate.S.ErrorKmS:0.00}"),
            Invariant($"{estimate.P.Rays} / {estimate.S.Rays}"),
            Invariant($"{estimate.P.Resolution:0.00} / {estimate.S.Resolution:0.00}"),
            estimate.P.SpreadKmS is null ? "" : Invariant($"{estimate.P.SpreadKmS:0.00} / {estimate.S.SpreadKmS:0.00}"),
            estimate.ResolvedWaves,
        ];
    }

    private static NamedOrigins Origins(string label, IEnumerable<EventLocation> located) =>
        new(label, [.. located.Select(one => one.Hypocentre?.ToOrigin()).OfType<Origin>()]);

    public static Figure Model(InversionResult result, LayeredModel given)
    {
        Extent depths = Depths(result);
        Panel velocities = new Panel(420, 440).Axes(
            "Vs and Vp (km/s)",
            Speeds([result.Model, given], depths, Enum.GetValues<Wave>()),
            "Depth (km)",
            depths,
            yDownwards: true
        );
        Panel rays = new Panel(270, 440).Axes(
            "Rays",
            new(0, 1.08 * result.Layers.Max(layer => Math.Max(layer.P.Rays, layer.S.Rays))),
            "Depth (km)",
            depths,
            yDownwards: true
        );
        Panel resolution = new Panel(270, 440).Axes("Resolution", new(-0.04, 1.04), "Depth (km)", depths, yDownwards: true);
        foreach (var (wave, colour) in new[] { (Wave.P, Ink.Blue), (Wave.S, Ink.Vermilion) })
        {
            VelocityEstimate[] estimates = [.. result.Layers.Select(layer => wave == Wave.P ? layer.P : layer.S)];
            velocities.Line(Staircase(given, depths, wave), Ink.Grey, 1.2, label: wave == Wave.P ? "given" : null);
            velocities.Line(Staircase(result.Model, depths, wave), colour, 1, LineStyle.Dot);
            velocities.Bars(
                estimates
                    .Index()
                    .Where(e => e.Item.IsResolved)
                    .Select(e =>
                        (new Extent(Speed(e.Index) - Margin(e.Item), Speed(e.Index) + Margin(e.Item)), Span(result.Model, e.Index, depths))
                    ),
                colour.Faint(0.3)
            );
            velocities.Line(
                Marks.Segments(
                    estimates
                        .Index()
                        .Where(e => e.Item.IsResolved)
                        .Select(e => (KmS: Speed(e.Index), Km: Span(result.Model, e.Index, depths)))
                        .Select(e => ((e.KmS, e.Km.Least), (e.KmS, e.Km.Most)))
                ),
                colour,
                2.5,
                label: $"{wave}"
            );
            rays.Line(Staircase(result.Model, depths, i => estimates[i].Rays), colour);
            resolution.Line(Staircase(result.Model, depths, i => estimates[i].Resolution), colour);

            double Speed(int layer) => result.Model.Layers[layer].VelocityKmS(wave);
        }

        return Figure.Of(
            "model",
            "(a) The minimum 1-D model: solid where a layer is resolved, dotted where it is not. "
                + "The band is twice the error or the spread of the "
                + "starts, whichever is larger. (b) The rays that pass through each layer. (c) The diagonal of the resolution matrix.",
            velocities,
            rays,
            resolution
        );

        static double Margin(VelocityEstimate estimate) => 2 * Math.Max(estimate.ErrorKmS, estimate.SpreadKmS ?? 0);
    }

    public static Figure Stage(InversionResult result, int stage)
    {
        InversionRun[] runs = [.. result.Runs.Where(run => run.Stage == stage).OrderByDescending(run => run.RmsByIterationS[^1])];
        Extent depths = Depths(result),
            speeds = Speeds([.. runs.SelectMany(run => new[] { run.Start, run.Final })], depths, [Wave.P]);
        Panel starts = new Panel(320, 380, "Starting models").Axes("Vp (km/s)", speeds, "Depth (km)", depths, yDownwards: true);
        Panel finals = new Panel(320, 380, "Final models").Axes("Vp (km/s)", speeds, "Depth (km)", depths, yDownwards: true);
        Panel fit = new Panel(320, 380, "Fit").Axes(
            "Iteration",
            new(0, Math.Max(5, runs.Max(run => run.RmsByIterationS.Count))),
            "Rms (s)",
            new(0, Math.Max(1e-3, 1.05 * runs.Max(run => run.RmsByIterationS.Max())))
        );
        foreach (InversionRun run in runs)
        {
            var (colour, thickness) = ReferenceEquals(run, runs[^1]) ? (Ink.Vermilion, 2.2) : (Ink.Grey.Faint(0.5), 0.8);
            starts.Line(Staircase(run.Start, depths, Wave.P), colour, thickness);
            finals.Line(Staircase(run.Final, depths, Wave.P), colour, thickness);
            fit.Line(run.RmsByIterationS.Select((rmsS, i) => ((double)i, rmsS)), colour, thickness);
        }

        return Figure.Of(
            $"stage-{stage}",
            runs.Length == 1
                ? "The given model, where it went, and the weighted rms on the way."
                : $"Stage {stage}: {runs.Length} starts {(stage == 1 ? "in thin layers" : "about the simplified model")}, "
                    + "with the least rms in red. "
                    + "Where the final models gather, the picks decide the velocity; where they stay apart, the start does.",
            starts,
            finals,
            fit
        );
    }

    public static Figure Terms(InversionResult result)
    {
        return Figure.Of(
            "station-terms",
            $"Station terms; the P term of {result.ReferenceStation.Name} is held at zero. "
                + "Positive terms are late arrivals, as on slow ground. "
                + "Stations with fewer than five picks of a wave are not coloured.",
            Draw("P", term => (term.Term.PDelayS, term.PPicks)),
            Draw("S", term => (term.Term.SDelayS, term.SPicks))
        );

        Panel Draw(string wave, Func<TermEstimate, (double DelayS, int Picks)> of)
        {
            TermEstimate[] known = [.. result.Terms.Where(term => of(term).Picks >= 5)];
            double limitS = known.Length == 0 ? 1 : Math.Max(0.01, Extent.Of(known.Select(term => Math.Abs(of(term).DelayS)), 0.04).Most);
            var map = new Map(
                new Panel(480, 420, wave).ColourBar("Term (s)", new(-limitS, limitS), isSigned: true),
                [.. result.Terms.Select(term => term.Station.Position)]
            );
            map.DrawStations(result.Terms.Select(term => term.Station));
            map.Panel.ColouredPoints(known.Select(term => (map.Place(term.Station.Position), of(term).DelayS)), 5.5);
            return map.Panel;
        }
    }

    /// <summary>From above sea level to somewhat below the deepest layer that rays reach.</summary>
    private static Extent Depths(InversionResult result) =>
        new(
            Math.Min(0, Math.Max(-3, result.Model.Layers[0].TopKm)),
            Math.Max(30, 1.25 * result.Layers.Where(layer => layer.P.Rays > 0).Max(layer => layer.Layer.TopKm))
        );

    private static Extent Speeds(LayeredModel[] models, Extent depths, Wave[] waves) =>
        Extent
            .Of(
                models
                    .SelectMany(model => model.Layers)
                    .Where(layer => layer.TopKm < depths.Most)
                    .SelectMany(layer => waves.Select(layer.VelocityKmS))
            )
            .Padded(0.08, 1);

    private static Extent Span(LayeredModel model, int layer, Extent depths) =>
        new(
            layer == 0 ? depths.Least : model.Layers[layer].TopKm,
            model.Layers.ElementAtOrDefault(layer + 1)?.TopKm ?? Math.Max(depths.Most, model.Layers[layer].TopKm)
        );

    private static IEnumerable<(double, double)> Staircase(LayeredModel model, Extent depths, Wave wave) =>
        Staircase(model, depths, layer => model.Layers[layer].VelocityKmS(wave));

    private static IEnumerable<(double, double)> Staircase(LayeredModel model, Extent depths, Func<int, double> value) =>
        Enumerable
            .Range(0, model.Layers.Count)
            .SelectMany(i => new[] { (value(i), Span(model, i, depths).Least), (value(i), Span(model, i, depths).Most) });
}
