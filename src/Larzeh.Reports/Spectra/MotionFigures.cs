using Larzeh.Numerics;
using Larzeh.Reports.Figures;
using Larzeh.Simulation;
using static System.FormattableString;

namespace Larzeh.Reports.Spectra;

/// <summary>Draws synthetic ground motion.</summary>
internal static class MotionFigures
{
    // More records than these would make the page heavy.
    private const int MostResponseSpectra = 100;
    private const int MostPeaks = 3000;

    /// <summary>A smooth curve needs only this many points for each factor of e in frequency.</summary>
    private const int PointsPerLn = 40;

    public static void AddTo(Report report, SyntheticChannel first, List<SimulatedMotion> motions, double[] periodsS, bool isScenario)
    {
        report.Figure(
            Figure.Of(
                "motion",
                "The first synthetic record and the spectrum that it was given, and the response spectra of the records.",
                Accelerogram(first),
                TargetSpectrum(first),
                ResponseSpectra(motions, periodsS, isScenario)
            )
        );
        if (isScenario)
            return;

        Panel pga = Peaks(motions, "PGA (m/s²)", motion => motion.PgaMS2);
        Panel pgv = Peaks(motions, "PGV (m/s)", motion => motion.PgvMS);
        report.Figure(Figure.Of("peaks", "The peaks of the synthetic records against distance.", pga, pgv));
    }

    private static Panel Accelerogram(SyntheticChannel channel)
    {
        double[] gal = Array.ConvertAll(channel.Trace.Samples, value => 100 * value);
        double startS = channel.Motion.StartS;
        double stepS = channel.Motion.IntervalS;
        var panel = new Panel(
            Figure.PageWidth,
            250,
            Invariant($"Synthetic: Mw {channel.Method.Source.Mw:0.0} at {channel.DistanceKm:0} km")
        );
        panel.Axes("Time after the origin (s)", new(startS, startS + (stepS * gal.Length)), "Acceleration (cm/s²)", Extent.Around(gal, 0));
        panel.Wiggle(startS, stepS, gal, Ink.Black);
        return panel;
    }

    private static Panel TargetSpectrum(SyntheticChannel channel)
    {
        // The band is that of engineering interest. The axis ends four decades below its first value, since κ makes the rest fall away.
        var target = channel.Method.Target.Where(point => point.Hz is >= 0.1 and <= 30).ToList();
        double leastMS = 1e-4 * target[0].AmplitudeMS;
        Panel panel = new Panel(480, 340).ByFrequency(
            target.Select(point => point.Hz),
            "Fourier amplitude (m/s)",
            target.Select(point => Math.Max(point.AmplitudeMS, leastMS))
        );
        panel.Line(target.DistinctBy(point => Math.Round(PointsPerLn * Math.Log(point.Hz))), Ink.Vermilion, label: "the model");
        return panel;
    }

    /// <summary>The median means something only for a scenario, whose records all have one magnitude and distance.</summary>
    private static Panel ResponseSpectra(List<SimulatedMotion> motions, double[] periodsS, bool isScenario)
    {
        List<SimulatedMotion> shown = Panel.Thin(motions, MostResponseSpectra);
        Extent responses = Extent.Decades(shown.SelectMany(motion => motion.ResponseMS2));
        Panel panel = new Panel(480, 340)
            .LogX()
            .LogY()
            .Axes("Period (s)", Extent.Decades(periodsS), "Pseudo-acceleration (m/s²)", responses);

        // NaN breaks the line between two records.
        var curves = shown.SelectMany(motion => periodsS.Zip(motion.ResponseMS2).Append((double.NaN, double.NaN)));
        panel.Line(curves, Ink.Blue.Faint(0.35), 0.8, label: "records");
        if (isScenario)
        {
            var medians = periodsS.Select((periodS, i) => (periodS, Statistics.Median(motions.Select(motion => motion.ResponseMS2[i]))));
            panel.Line(medians, Ink.Black, 2, label: "median");
        }

        return panel;
    }

    private static Panel Peaks(List<SimulatedMotion> motions, string quantity, Func<SimulatedMotion, double> peak)
    {
        Panel panel = new Panel(480, 340).LogX().LogY().ColourBar("Mw", Extent.Of(motions.Select(motion => motion.Mw)).Padded(0, 0.5));
        panel.Axes(
            "Distance (km)",
            Extent.Decades(motions.Select(motion => motion.DistanceKm)),
            quantity,
            Extent.Decades(motions.Select(peak))
        );
        panel.ColouredPoints(Panel.Thin(motions, MostPeaks).Select(motion => ((motion.DistanceKm, peak(motion)), motion.Mw)), 3);
        return panel;
    }
}
