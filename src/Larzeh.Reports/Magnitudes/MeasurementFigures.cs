using Larzeh.Magnitudes;
using Larzeh.Magnitudes.Measuring;
using Larzeh.Reports.Figures;
using Larzeh.Signals;
using OxyPlot;
using static System.FormattableString;

namespace Larzeh.Reports.Magnitudes;

/// <summary>Draws how amplitudes were read, so that a user can check the windows and the band.</summary>
internal static class MeasurementFigures
{
    /// <summary>A trace is shown for this long after its window, so that a peak that the window misses can be seen.</summary>
    private const double ShownAfterWindowS = 5;

    /// <summary>A panel's title has room for the end of a long name, which is where the names of one catalogue differ.</summary>
    private const int LongestEventName = 20;

    public static Figure Traces(IEnumerable<Measurement> measurements) =>
        Figure.Unlettered(
            "traces",
            "Wood-Anderson traces, chosen at random where there are many. The S window is shaded and the reading marked; the dashed line "
                + "is the P time, before which the noise is taken. A window that misses the largest waves means a wrong origin, pick or "
                + "clock.",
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

    private static Panel Draw(Measurement measurement)
    {
        AmplitudeReading reading = measurement.Reading!;
        Trace<WoodAndersonMm> trace = measurement.Trace!;
        SWindow window = measurement.Window!;
        var origin = Instant.Of(reading.Origin!.Time);

        var times = new Extent(
            Math.Max(Seconds(trace.Start), Seconds(window.Noise.From)),
            Math.Min(Seconds(trace.End), Seconds(window.To) + ShownAfterWindowS)
        );
        var span = Extent.Around(trace.Between(window.From, window.To)!.Samples, 0);
        string eventName = reading.EventId[^Math.Min(LongestEventName, reading.EventId.Length)..];
        string title = Invariant($"{reading.Channel}, {reading.DistanceKm:0} km, {eventName}");
        double peakMm = trace.Between(measurement.PeakTime, measurement.PeakTime)!.Samples[0];

        Panel panel = new Panel(480, 200, title).Axes("Time after the origin (s)", times, "mm", span);
        panel.Shade(new(Seconds(window.From), Seconds(window.To)), Ink.Orange);
        panel.Wiggle(Seconds(trace.Start), 1 / trace.RateHz, trace.Samples, Ink.Blue);
        panel.Line([(Seconds(window.P), span.Least), (Seconds(window.P), span.Most)], Ink.Black, 1, LineStyle.Dash);
        panel.Points([(Seconds(measurement.PeakTime), peakMm)], Ink.Vermilion, 3);
        return panel;

        double Seconds(Instant time) => time.SecondsSince(origin);
    }
}
