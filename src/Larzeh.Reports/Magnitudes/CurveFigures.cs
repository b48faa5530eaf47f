using Larzeh.Magnitudes;
using Larzeh.Reports.Figures;
using OxyPlot;
using static System.FormattableString;

namespace Larzeh.Reports.Magnitudes;

/// <summary>A station magnitude of a calibration, with its residuals under Hutton and Boore's curve and under the fit with n = 1.</summary>
internal readonly record struct ComparedReading(StationMagnitude Station, double HuttonBoore, double? WithNOfOne)
{
    public double Km => Station.Reading.DistanceKm;
}

/// <summary>Draws a calibrated curve against the readings and against that of Hutton and Boore (1987).</summary>
internal static class CurveFigures
{
    private const string Distance = "Hypocentral distance (km)";
    private const string LogA0 = "log A₀ (mm)";

    /// <summary>A curve is drawn as this many straight pieces.</summary>
    private const int CurvePieces = 300;

    private static readonly AttenuationCurve HuttonBoore = PublishedScales.HuttonBoore.Curve;

    /// <summary>Draws the amplitudes reduced to magnitude 0, about each of the two curves.</summary>
    public static Figure Reduced(CalibrationResult result, List<ComparedReading> points)
    {
        MagnitudeScale scale = result.Scale;
        Extent levels = Extent.Of(points.Select(UnderHuttonBoore).Concat(points.Select(UnderNewScale)), 0.001).Padded(0.06, 1);
        return Figure.Of(
            "reduced-amplitudes",
            "Amplitudes reduced to magnitude 0, (a) with Hutton and Boore's curve and (b) with the new curve and station corrections. A "
                + "good curve runs through the middle of a narrow cloud at all distances. At most "
                + Invariant($"{MagnitudeFigures.MostPoints:N0} readings are drawn."),
            Cloud("Hutton and Boore", UnderHuttonBoore, HuttonBoore),
            Cloud("New scale", UnderNewScale, scale.Curve)
        );

        static double UnderHuttonBoore(ComparedReading p) => p.HuttonBoore - HuttonBoore.MinusLogA0(p.Km);

        double UnderNewScale(ComparedReading p) => p.Station.Residual - scale.Curve.MinusLogA0(p.Km);

        Panel Cloud(string title, Func<ComparedReading, double> level, AttenuationCurve curve)
        {
            Panel panel = new Panel(480, 380, title).Axes(Distance, Span(scale), "log A − ML (mm)", levels);
            MagnitudeFigures.Cloud(panel, points, p => p.Station.IsRejected, p => (p.Km, level(p)));
            panel.Line(Along(scale, km => -curve.MinusLogA0(km)), Ink.Black, 1.8);
            return panel;
        }
    }

    /// <summary>Draws the two curves, and their difference with its error.</summary>
    public static Figure Compared(CalibrationResult result)
    {
        MagnitudeScale scale = result.Scale;
        var errors = new CurveErrors(scale.Curve, [.. scale.CurveCovariance!]);
        var own = Along(scale, km => -scale.Curve.MinusLogA0(km));
        var published = Along(scale, km => -HuttonBoore.MinusLogA0(km));
        Panel curves = new Panel(480, 380).Axes(
            Distance,
            Span(scale),
            LogA0,
            Extent.Of(own.Concat(published).Select(p => p.Y)).Padded(0.05, 1)
        );
        curves.Line(published, Ink.Grey, 2, label: "Hutton and Boore");
        curves.Line(own, Ink.Blue, 2, label: "new scale");

        var low = Difference(sigmas: -2);
        var high = Difference(sigmas: 2);
        Panel differences = new Panel(480, 380).Axes(
            Distance,
            Span(scale),
            "ML new − ML Hutton and Boore",
            Extent.Of(low.Concat(high).Select(p => p.Y).Append(0)).Padded(0.05, 0.2)
        );
        differences.Band(low, high, Ink.Blue.Faint(0.2));
        differences.Level(0).Line(Difference(sigmas: 0), Ink.Blue, 2);
        return Figure.Of(
            "curves",
            "(a) The new curve and Hutton and Boore's. (b) How much a station magnitude at each distance changes with the new curve, "
                + "before its correction. The band is two standard deviations, and closes at an anchor.",
            curves,
            differences
        );

        (double X, double Y)[] Difference(double sigmas) =>
            Along(scale, km => scale.Curve.MinusLogA0(km) - HuttonBoore.MinusLogA0(km) + (sigmas * errors.At(km)));
    }

    /// <summary>Draws the residuals of the fit with n held at 1, and the trends of all three curves with distance.</summary>
    public static Figure TradeOff(CalibrationResult result, List<ComparedReading> points)
    {
        const string Means =
            "Mean residuals in bins of distance, with two standard errors. A trend means that a curve has the wrong shape.";
        Panel means = BinMeans(result);
        if (result.WithNOfOne is not { Curve: ParametricCurve held })
            return Figure.Of("trade-off", Means, means);

        Extent residuals = MagnitudeFigures.ResidualSpan(points.Select(p => p.WithNOfOne!.Value));
        Panel cloud = new Panel(480, 380, Invariant($"n = 1, k = {held.KPerKm:0.00000}")).Axes(
            Distance,
            Span(result.Scale),
            "Residual",
            residuals
        );
        MagnitudeFigures.Cloud(cloud, points, p => p.Station.IsRejected, p => (p.Km, p.WithNOfOne!.Value));
        return Figure.Of(
            "trade-off",
            $"The trade-off of n and k. (a) Residuals of a second fit with n held at 1, where k alone must explain the decay. (b) {Means}",
            cloud.Level(0),
            means
        );
    }

    /// <summary>Draws the cross-validated scatter of the new scale beside that of Hutton and Boore's curve.</summary>
    public static Figure Scatter(CrossValidation heldOut)
    {
        (string Name, double Value, OxyColor Colour)[] bars =
        [
            ("Hutton and Boore", heldOut.HuttonBoore, Ink.Grey),
            ("with corrections", heldOut.HuttonBooreCorrected, Ink.Orange),
            ("new scale", heldOut.Scale, Ink.Blue),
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

    private static Panel BinMeans(CalibrationResult result)
    {
        IEnumerable<double> reached = result.Bins.SelectMany(bin =>
            new[] { Math.Abs(bin.Mean) + (2 * bin.Error), bin.MeanWithNOfOne ?? 0, bin.MeanHuttonBoore }
        );
        Panel panel = new Panel(480, 380).Axes(Distance, Span(result.Scale), "Mean residual", Extent.Around(reached, 0.05)).Level(0);
        Draw(bin => bin.MeanHuttonBoore, Ink.Grey, "Hutton and Boore");
        if (result.WithNOfOne is not null)
            Draw(bin => bin.MeanWithNOfOne!.Value, Ink.Vermilion, "n = 1");
        panel.Whiskers(result.Bins.Select(bin => (bin.MiddleKm, bin.Mean, 2 * bin.Error)), Ink.Blue);
        Draw(bin => bin.Mean, Ink.Blue, "new scale");
        return panel;

        void Draw(Func<DistanceBin, double> mean, OxyColor colour, string label)
        {
            panel.Line(result.Bins.Select(bin => (bin.MiddleKm, mean(bin))), colour, 1.2);
            panel.Points(result.Bins.Select(bin => (bin.MiddleKm, mean(bin))), colour, 3, label);
        }
    }

    private static Extent Span(MagnitudeScale scale) => new(0, 1.03 * scale.MaxDistanceKm);

    /// <summary>Samples a function through the scale's range, in steps that grow with distance as the bend of a curve lessens.</summary>
    private static (double X, double Y)[] Along(MagnitudeScale scale, Func<double, double> value)
    {
        var points = new (double X, double Y)[CurvePieces + 1];
        for (int i = 0; i <= CurvePieces; i++)
        {
            double share = (double)(i * i) / (CurvePieces * CurvePieces);
            double km = Math.Min(scale.MaxDistanceKm, double.Lerp(scale.MinDistanceKm, scale.MaxDistanceKm, share));
            points[i] = (km, value(km));
        }

        return points;
    }
}
