using Larzeh.Magnitudes;
using Larzeh.Magnitudes.Measuring;
using Larzeh.Reports.Figures;
using Larzeh.Signals;
using OxyPlot;
using static System.FormattableString;

namespace Larzeh.Reports.Magnitudes;

/// <summary>How amplitudes were read.</summary>
internal static class MeasurementFigures
{
    public static Figure Traces(IEnumerable<Measurement> measurements) =>
        Figure.Unlettered(
            "traces",
            "Wood-Anderson traces, chosen at random where there are many. The S window is shaded and the reading marked; the dashed line is "
                + "the P time, before which the noise is taken. A window that misses the largest waves means a wrong origin, pick or clock.",
            [.. measurements.OrderBy(m => m.Reading!.Origin!.Time).ThenBy(m => m.Reading!.DistanceKm).Select(Draw)]
        );

    public static Figure Readings(List<AmplitudeReading> readings)
    {
        List<AmplitudeReading> drawn = Panel.Thin(readings, MagnitudeFigures.MostPoints);
        double least = new ReadingLimits().MinSignalToNoise;
        var distances = new Extent(0, 1.05 * readings.Max(r => r.DistanceKm));
        Panel sizes = new Panel(480, 340)
            .LogY()
            .Axes("Hypocentral distance (km)", distances, "Amplitude (mm)", Extent.Decades(drawn.Select(r => r.AmplitudeMm)));
        Panel periods = new Panel(480, 340)
            .LogY()
            .Axes("Hypocentral distance (km)", distances, "Period (s)", Extent.Decades(drawn.Select(r => r.PeriodS!.Value)));
        MagnitudeFigures.Cloud(sizes, drawn, r => r.SignalToNoise < least, r => (r.DistanceKm, r.AmplitudeMm), "noisy");
        MagnitudeFigures.Cloud(periods, drawn, r => r.SignalToNoise < least, r => (r.DistanceKm, r.PeriodS!.Value), "noisy");
        return Figure.Of(
            "readings",
            Invariant($"(a) Amplitudes and (b) their periods. Noisy readings have a signal-to-noise ratio below {least}. Periods of ")
                + "several seconds are commonly the microseism, which a band-pass removes.",
            sizes,
            periods
        );
    }

    private static Panel Draw(Measurement m)
    {
        var (reading, trace, window) = (m.Reading!, m.Trace!, m.Window!);
        var origin = Instant.Of(reading.Origin!.Time);
        var times = new Extent(
            Math.Max(trace.Start.SecondsSince(origin), window.Noise.From.SecondsSince(origin)),
            Math.Min(trace.End.SecondsSince(origin), window.To.SecondsSince(origin) + 5)
        );
        var span = Extent.Around(trace.Between(window.From, window.To)!.Samples, 0);
        Panel panel = new Panel(
            480,
            200,
            Invariant($"{reading.Channel}, {reading.DistanceKm:0} km, {reading.EventId[^Math.Min(20, reading.EventId.Length)..]}")
        ).Axes("Time after the origin (s)", times, "mm", span);
        panel.Shade(new(window.From.SecondsSince(origin), window.To.SecondsSince(origin)), Ink.Orange);
        panel.Wiggle(trace.Start.SecondsSince(origin), 1 / trace.RateHz, trace.Samples, Ink.Blue);
        panel.Line([(window.P.SecondsSince(origin), span.Least), (window.P.SecondsSince(origin), span.Most)], Ink.Black, 1, LineStyle.Dash);
        panel.Points([(m.PeakTime.SecondsSince(origin), trace.Between(m.PeakTime, m.PeakTime)!.Samples[0])], Ink.Vermilion, 3);
        return panel;
    }
}
