using Larzeh.Numerics;
using Larzeh.Reports.Figures;
using Larzeh.Simulation;
using static System.FormattableString;

namespace Larzeh.Reports.Spectra;

/// <summary>The figures of synthetic ground motion.</summary>
internal static class MotionFigures
{
    public static void AddTo(Report report, SyntheticChannel first, List<SimulatedMotion> motions, double[] periodsS, bool isScenario)
    {
        double[] gal = Array.ConvertAll(first.Trace.Samples, value => 100 * value);
        double startS = first.Motion.StartS,
            stepS = first.Motion.IntervalS;
        Panel trace = new Panel(
            Figure.PageWidth,
            250,
            Invariant($"Synthetic: Mw {first.Method.Source.Mw:0.0} at {first.DistanceKm:0} km")
        ).Axes("Time after the origin (s)", new(startS, startS + (stepS * gal.Length)), "Acceleration (cm/s²)", Extent.Around(gal, 0));
        trace.Wiggle(startS, stepS, gal, Ink.Black);

        var target = first.Method.Target.Where(point => point.Hz is >= 0.1 and <= 30).ToList();
        Panel fourier = new Panel(480, 340).ByFrequency(
            target.Select(p => p.Hz),
            "Fourier amplitude (m/s)",
            target.Select(p => Math.Max(p.AmplitudeMS, 1e-4 * target[0].AmplitudeMS))
        );
        fourier.Line(target.DistinctBy(p => Math.Round(40 * Math.Log(p.Hz))), Ink.Vermilion, label: "the model");

        List<SimulatedMotion> shown = Panel.Thin(motions, 100);
        Panel response = new Panel(480, 340)
            .LogX()
            .LogY()
            .Axes(
                "Period (s)",
                Extent.Decades(periodsS),
                "Pseudo-acceleration (m/s²)",
                Extent.Decades(shown.SelectMany(m => m.ResponseMS2))
            );
        response.Line(
            shown.SelectMany(m => periodsS.Zip(m.ResponseMS2).Append((double.NaN, double.NaN))),
            Ink.Blue.Faint(0.35),
            0.8,
            label: "records"
        );
        if (isScenario)
        {
            response.Line(
                periodsS.Select((periodS, i) => (periodS, Statistics.Median(motions.Select(m => m.ResponseMS2[i])))),
                Ink.Black,
                2,
                label: "median"
            );
        }

        report.Figure(
            Figure.Of(
                "motion",
                "The first synthetic record and the spectrum that it was given, and the response spectra of the records.",
                trace,
                fourier,
                response
            )
        );
        if (!isScenario)
        {
            report.Figure(
                Figure.Of(
                    "peaks",
                    "The peaks of the synthetic records against distance.",
                    Peaks("PGA (m/s²)", m => m.PgaMS2),
                    Peaks("PGV (m/s)", m => m.PgvMS)
                )
            );
        }

        Panel Peaks(string quantity, Func<SimulatedMotion, double> value)
        {
            Panel panel = new Panel(480, 340)
                .LogX()
                .LogY()
                .ColourBar("Mw", Extent.Of(motions.Select(m => m.Mw)).Padded(0, 0.5))
                .Axes("Distance (km)", Extent.Decades(motions.Select(m => m.DistanceKm)), quantity, Extent.Decades(motions.Select(value)));
            panel.ColouredPoints(Panel.Thin(motions, 3000).Select(m => ((m.DistanceKm, value(m)), m.Mw)), 3);
            return panel;
        }
    }
}
