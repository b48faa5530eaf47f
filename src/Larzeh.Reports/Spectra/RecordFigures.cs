using Larzeh.Numerics;
using Larzeh.Reports.Figures;
using Larzeh.Spectra;
using OxyPlot;
using static System.FormattableString;

namespace Larzeh.Reports.Spectra;

/// <summary>The figures of measured spectra.</summary>
internal static class RecordFigures
{
    private const string Amplitude = "Fourier amplitude (m/s)";

    public static void AddTo(Report report, List<RecordSpectra> records, SiteDigest digest, double[] frequenciesHz)
    {
        report.Figure(Spectra(records, frequenciesHz));
        if (records[0].Removed is not null)
            report.Figure(Removed(records, frequenciesHz));
        Panel[] kappas =
        [
            .. new[]
            {
                Kappa("Horizontal", SiteDigest.Kappas(records, r => r.KappaS), digest.Horizontal),
                Kappa("Vertical", SiteDigest.Kappas(records, r => r.VerticalKappaS), digest.Vertical),
            }.OfType<Panel>(),
        ];
        if (kappas.Length > 0)
        {
            report.Figure(
                Figure.Of(
                    "kappa",
                    "Each record's κ against distance. The line's value at zero is κ0, the decay under the stations; its slope "
                        + "is the path's.",
                    kappas
                )
            );
        }

        report.AddTerms(
            "hv",
            "H/V at each station, as a geometric mean with its standard error. A peak marks a resonance of the ground.",
            "H/V",
            digest.Ratios,
            frequenciesHz,
            term => $"{term.Name} ({term.Records})"
        );
    }

    public static Figure Record(string name, RecordSpectra record, double[] frequenciesHz)
    {
        RecordTraces t = record.Traces!;
        double stepS = 1 / t.Raw.RateHz;
        var time = new Extent(t.StartS, t.StartS + (stepS * t.Curves.Husid.Length));
        Panel trace = Timed(
            Figure.PageWidth,
            Invariant($"{record.Event.Id}, {t.Raw.Id}, {record.DistanceKm:0} km"),
            "Acceleration (cm/s²)",
            Extent.Around(t.Raw.Samples.Select(v => 100 * v), 0)
        );
        Draw(trace, t.Raw.Samples, 100, t.Denoised is null ? Ink.Black : Ink.Grey, "recorded");
        if (t.Denoised is not null)
            Draw(trace, t.Denoised, 100, Ink.Black, "denoised");
        Panel husid = Timed(300, "Husid", "Share of the energy", new(0, 1.02)).Level(0.05);
        Draw(husid, t.Curves.Husid, 1, Ink.Blue, null, 1.5);
        Panel envelope = Timed(340, "", "Envelope (cm/s²)", new(0, 105 * t.Curves.Envelope.Max()));
        Draw(envelope, t.Curves.Envelope, 100, Ink.Grey, "envelope");
        Draw(envelope, t.Curves.CumulativeRms, 100, Ink.Vermilion, "cumulative rms", 1.8);
        Panel spectrum = new Panel(320, 250).ByFrequency(frequenciesHz, Amplitude, record.Horizontal.Concat(record.Noise));
        spectrum.Line(frequenciesHz.Zip(record.Noise), Ink.Grey, label: "noise");
        spectrum.Line(frequenciesHz.Zip(record.Horizontal), Ink.Blue, 1);
        spectrum.Points(frequenciesHz.Zip(record.Horizontal).Where((_, i) => record.IsUsable[i]), Ink.Blue, 2.5, "usable");
        return Figure.Of(
            name,
            $"The window, shaded, starts from: {record.WindowSource}. Kinoshita's end is the highest cumulative rms of the envelope.",
            trace,
            husid,
            envelope,
            spectrum
        );

        Panel Timed(int width, string title, string quantity, Extent span)
        {
            Panel panel = new Panel(width, 250, title).Axes("Time (s)", time, quantity, span);
            panel.Shade(new(record.Window.StartS, record.Window.EndS), Ink.Orange);
            return panel;
        }

        void Draw(Panel panel, double[] values, double scale, OxyColor colour, string? label, double thickness = 0.7) =>
            panel.Wiggle(t.StartS, stepS, Array.ConvertAll(values, value => scale * value), colour, thickness, label);
    }

    private static Figure Spectra(List<RecordSpectra> records, double[] frequenciesHz)
    {
        List<RecordSpectra> shown = Panel.Thin(records, 200);
        Panel all = new Panel(560, 380).ByFrequency(
            frequenciesHz,
            Amplitude,
            shown.SelectMany(r => r.Horizontal.Concat(r.NoiseLengthS > 0 ? r.Noise : []))
        );
        all.Line(
            Joined(shown.Where(r => r.NoiseLengthS > 0), frequenciesHz, (r, i) => r.Noise[i]),
            Ink.Grey.Faint(0.4),
            0.7,
            label: "noise"
        );
        all.Line(
            Joined(shown, frequenciesHz, (r, i) => r.IsUsable[i] ? r.Horizontal[i] : double.NaN),
            Ink.Blue.Faint(0.5),
            0.8,
            label: "usable S waves"
        );
        Panel usable = new Panel(400, 380)
            .LogX()
            .Axes("Frequency (Hz)", Extent.Decades(frequenciesHz), "Usable records", new(0, 1.05 * records.Count));
        usable.Line(frequenciesHz.Select((hz, i) => (hz, (double)records.Count(r => r.IsUsable[i]))), Ink.Blue);
        return Figure.Of(
            "spectra",
            "The geometric mean of the horizontals, and how many records stand above their noise."
                + Curves.Share(shown.Count, records.Count),
            all,
            usable
        );
    }

    private static Figure Removed(List<RecordSpectra> records, double[] frequenciesHz)
    {
        Panel panel = new Panel(560, 320)
            .LogX()
            .Axes(
                "Frequency (Hz)",
                Extent.Decades(frequenciesHz),
                "Amplitude removed (%)",
                Extent.Around(records.SelectMany(r => r.Removed!.Where((_, i) => r.IsUsable[i])).Select(share => 100 * share), 5)
            );
        panel.Line(
            Joined(Panel.Thin(records, 200), frequenciesHz, (r, i) => r.IsUsable[i] ? 100 * r.Removed![i] : double.NaN),
            Ink.Vermilion.Faint(0.5),
            0.8
        );
        return Figure.Of(
            "denoising",
            "What denoising took from each record within its usable band. There it is mostly signal, so anything large is a loss.",
            panel
        );
    }

    private static Panel? Kappa(string title, List<(double X, double Y)> points, StraightLine? line)
    {
        if (points.Count == 0)
            return null;
        Panel panel = new Panel(480, 340, title).Axes(
            "Distance (km)",
            new(0, 1.05 * points.Max(p => p.X)),
            "κ (s)",
            Extent.Of(points.Select(p => p.Y).Append(0)).Padded(0.06, 0.01)
        );
        panel.Points(Panel.Thin(points, 3000), Ink.Blue.Faint(0.6), 2.5);
        if (line is not null)
            panel.Across(line.At, Ink.Vermilion, 2, label: Invariant($"κ0 = {line.Intercept:0.000} ± {line.InterceptError:0.000} s"));
        return panel;
    }

    private static IEnumerable<(double, double)> Joined(
        IEnumerable<RecordSpectra> records,
        double[] frequenciesHz,
        Func<RecordSpectra, int, double> value
    ) => records.SelectMany(record => frequenciesHz.Select((hz, i) => (hz, value(record, i))).Append((double.NaN, double.NaN)));
}
