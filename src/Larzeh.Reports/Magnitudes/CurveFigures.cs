using Larzeh.Magnitudes;
using Larzeh.Reports.Figures;
using OxyPlot;
using static System.FormattableString;
using Point = Larzeh.Reports.Magnitudes.CalibrationReport.Point;

namespace Larzeh.Reports.Magnitudes;

/// <summary>A calibrated curve against the readings and against Hutton and Boore's.</summary>
internal static class CurveFigures
{
    private const string Distance = "Hypocentral distance (km)",
        LogA0 = "log A₀ (mm)";

    private static readonly AttenuationCurve Published = PublishedScales.HuttonBoore.Curve;

    public static Figure Reduced(CalibrationResult result, List<Point> points)
    {
        MagnitudeScale scale = result.Scale;
        Func<Point, double> published = p => p.HuttonBoore - Published.MinusLogA0(p.Km),
            own = p => p.Station.Residual - scale.Curve.MinusLogA0(p.Km);
        Extent levels = Extent.Of(points.Select(published).Concat(points.Select(own)), 0.001).Padded(0.06, 1);
        return Figure.Of(
            "reduced-amplitudes",
            "Amplitudes reduced to magnitude 0, (a) with Hutton and Boore's curve and (b) with the new curve and station corrections. A "
                + "good curve runs through the middle of a narrow cloud at all distances. At most "
                + Invariant($"{MagnitudeFigures.MostPoints:N0} readings are drawn."),
            Cloud("Hutton and Boore", published, Published),
            Cloud("New scale", own, scale.Curve)
        );

        Panel Cloud(string title, Func<Point, double> level, AttenuationCurve curve)
        {
            Panel panel = new Panel(480, 380, title).Axes(Distance, Span(scale), "log A − ML (mm)", levels);
            MagnitudeFigures.Cloud(panel, points, p => p.Station.IsRejected, p => (p.Km, level(p)));
            panel.Line(Along(scale, km => -curve.MinusLogA0(km)), Ink.Black, 1.8);
            return panel;
        }
    }

    public static Figure Compared(CalibrationResult result)
    {
        MagnitudeScale scale = result.Scale;
        var errors = new CurveErrors(scale.Curve, [.. scale.CurveCovariance!]);
        var own = Along(scale, km => -scale.Curve.MinusLogA0(km));
        var published = Along(scale, km => -Published.MinusLogA0(km));
        Panel curves = new Panel(480, 380).Axes(
            Distance,
            Span(scale),
            LogA0,
            Extent.Of(own.Concat(published).Select(p => p.Y)).Padded(0.05, 1)
        );
        curves.Line(published, Ink.Grey, 2, label: "Hutton and Boore");
        curves.Line(own, Ink.Blue, 2, label: "new scale");
        var (low, middle, high) = (Difference(-2), Difference(0), Difference(2));
        Panel differences = new Panel(480, 380).Axes(
            Distance,
            Span(scale),
            "ML new − ML Hutton and Boore",
            Extent.Of(low.Concat(high).Select(p => p.Y).Append(0)).Padded(0.05, 0.2)
        );
        differences.Band(low, high, Ink.Blue.Faint(0.2));
        differences.Level(0).Line(middle, Ink.Blue, 2);
        return Figure.Of(
            "curves",
            "(a) The new curve and Hutton and Boore's. (b) How much a station magnitude at each distance changes with the new curve, "
                + "before its correction. The band is two standard deviations, and closes at an anchor.",
            curves,
            differences
        );

        (double X, double Y)[] Difference(double sigmas) =>
            Along(scale, km => scale.Curve.MinusLogA0(km) - Published.MinusLogA0(km) + (sigmas * errors.At(km)));
    }

    public static Figure TradeOff(CalibrationResult result, List<Point> points)
    {
        Panel means = new Panel(480, 380)
            .Axes(
                Distance,
                Span(result.Scale),
                "Mean residual",
                Extent.Around(
                    result.Bins.SelectMany(bin =>
                        new[] { Math.Abs(bin.Mean) + (2 * bin.Error), bin.MeanWithNOfOne ?? 0, bin.MeanHuttonBoore }
                    ),
                    0.05
                )
            )
            .Level(0);
        Draw(bin => bin.MeanHuttonBoore, Ink.Grey, "Hutton and Boore");
        if (result.WithNOfOne is not null)
            Draw(bin => bin.MeanWithNOfOne!.Value, Ink.Vermilion, "n = 1");
        means.Whiskers(result.Bins.Select(bin => (bin.MiddleKm, bin.Mean, 2 * bin.Error)), Ink.Blue);
        Draw(bin => bin.Mean, Ink.Blue, "new scale");
        const string Means =
            "Mean residuals in bins of distance, with two standard errors. A trend means that a curve has the wrong shape.";
        if (result.WithNOfOne is not { Curve: ParametricCurve held })
            return Figure.Of("trade-off", Means, means);
        Panel cloud = new Panel(480, 380, Invariant($"n = 1, k = {held.KPerKm:0.00000}")).Axes(
            Distance,
            Span(result.Scale),
            "Residual",
            MagnitudeFigures.ResidualSpan(points.Select(p => p.WithNOfOne!.Value))
        );
        MagnitudeFigures.Cloud(cloud, points, p => p.Station.IsRejected, p => (p.Km, p.WithNOfOne!.Value));
        return Figure.Of(
            "trade-off",
            $"The trade-off of n and k. (a) Residuals of a second fit with n held at 1, where k alone must explain the decay. (b) {Means}",
            cloud.Level(0),
            means
        );

        void Draw(Func<DistanceBin, double> mean, OxyColor colour, string label)
        {
            means.Line(result.Bins.Select(bin => (bin.MiddleKm, mean(bin))), colour, 1.2);
            means.Points(result.Bins.Select(bin => (bin.MiddleKm, mean(bin))), colour, 3, label);
        }
    }

    public static Figure Scatter(CrossValidation held)
    {
        (string Name, double Value, OxyColor Colour)[] bars =
        [
            ("Hutton and Boore", held.HuttonBoore, Ink.Grey),
            ("with corrections", held.HuttonBooreCorrected, Ink.Orange),
            ("new scale", held.Scale, Ink.Blue),
        ];
        Panel panel = new Panel(480, 280)
            .Axes("", new(-0.6, 2.6), "Scatter of station ML", new(0, Math.Max(0.01, 1.2 * bars.Max(bar => bar.Value))))
            .Categories([.. bars.Select(bar => bar.Name)]);
        foreach (var (i, bar) in bars.Index())
        {
            panel.Bars([(new(i - 0.3, i + 0.3), new(0, bar.Value))], bar.Colour);
            panel.Label(i, bar.Value, Invariant($"{bar.Value:0.000}"), 12);
        }

        return Figure.Of(
            "cross-validation",
            "The standard deviation of station magnitudes about their event's mean, with each fifth of the events judged by a fit to "
                + "the others. Rejected readings count too. The middle bar keeps Hutton and Boore's curve and fits only the station "
                + "corrections.",
            panel
        );
    }

    private static Extent Span(MagnitudeScale scale) => new(0, 1.03 * scale.MaxDistanceKm);

    /// <summary>The steps grow with distance, as the bend of a curve lessens.</summary>
    private static (double X, double Y)[] Along(MagnitudeScale scale, Func<double, double> value) =>
        [
            .. Enumerable
                .Range(0, 301)
                .Select(i => Math.Min(scale.MaxDistanceKm, double.Lerp(scale.MinDistanceKm, scale.MaxDistanceKm, i * i / 90_000.0)))
                .Select(km => (km, value(km))),
        ];
}
