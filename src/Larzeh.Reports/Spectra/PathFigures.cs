using Larzeh.Reports.Figures;
using Larzeh.Spectra;
using OxyPlot;
using static System.FormattableString;

namespace Larzeh.Reports.Spectra;

/// <summary>Draws Q, the path and the residuals.</summary>
internal static class PathFigures
{
    // More than these would make a panel unreadable, or the page heavy.
    private const int MostPathFrequencies = 4;
    private const int MostResiduals = 4000;

    /// <summary>These are the laws that Aram and Khazaie Moghaddam compare in their table 4.</summary>
    private static readonly (string Name, QualityLaw Law)[] Published =
    [
        ("Qom", new(130, 0.7)),
        ("Alborz", new(101, 0.8)),
        ("Alborz", new(90, 0.74)),
        ("Iranian plateau", new(153, 0.88)),
        ("California", new(180, 0.45)),
        ("Japan", new(130, 0.7)),
    ];

    public static string Words(QualityLaw? law) => law is (double q0, double n) ? Invariant($"{q0:0} f^{n:0.00}") : "no Q";

    public static Figure Quality(SpectralResult result, QualityFit fit)
    {
        QualityEstimate[] known = [.. result.Path.Where(q => q.Q is not null)];
        IReadOnlyList<double> hz = result.Sources.FrequenciesHz;
        double[] span =
        [
            .. known.Select(q => q.Q!.Value),
            .. Published.SelectMany(other => new[] { other.Law.At(hz[0]), other.Law.At(hz[^1]) }),
        ];
        Panel own = new Panel(480, 380).ByFrequency(hz, "Q", span);
        Panel others = new Panel(480, 380, "Published").ByFrequency(hz, "Q", span);
        own.Spans(known.Select(q => (q.FrequencyHz, 1 / (q.InverseQ + q.Error), 1 / (q.InverseQ - q.Error))), Ink.Blue);
        own.Points(known.Select(q => (q.FrequencyHz, q.Q!.Value)), Ink.Blue, 3.2);
        DrawLaws(
            own,
            [
                ("This study", fit.Law, Ink.Black),
                .. result
                    .Alternatives.Where(other => other.Law is not null)
                    .Select((other, i) => ($"Spreading {other.Spreading}", other.Law!.Value, Ink.Series[i + 1])),
            ]
        );
        DrawLaws(
            others,
            [
                ("This study", fit.Law, Ink.Black),
                .. Published
                    .GroupBy(other => other.Law, other => other.Name)
                    .Select((same, i) => (string.Join(" and ", same), same.Key, Ink.Series[i])),
            ]
        );

        return Figure.Of(
            "q",
            "Q with one standard error, its law, and the laws that other spreading would give; "
                + "the published laws in table 4 of Aram and Khazaie Moghaddam; and 1/Q as it was solved for.",
            own,
            others,
            InverseQ(result)
        );
    }

    public static Figure Attenuation(SpectralResult result)
    {
        RegionalModel model = result.Model;
        List<int> places = Panel.Thin([.. Enumerable.Range(0, model.FrequenciesHz.Count)], MostPathFrequencies);
        places[^1] = model.FrequenciesHz.Count - 1;
        Panel panel = new Panel(720, 400)
            .LogX()
            .LogY()
            .Axes(
                "Distance (km)",
                Extent.Decades(model.NodesKm),
                "Path, relative to 1 km",
                Extent.Decades(model.LnAttenuation.SelectMany(node => places.Select(i => Math.Exp(node[i]))))
            );
        panel.Across(km => Math.Exp(model.Spreading.Ln(km)), Ink.Grey, style: LineStyle.Dash, label: "spreading alone");
        foreach (var (order, i) in places.Index())
        {
            var nodes = model
                .NodesKm.Zip(result.Attenuation, (km, node) => (Km: km, Ln: node.Ln[i], Error: (node.BootstrapErrors ?? node.Errors)[i]))
                .ToList();
            panel.Line(
                nodes.Select(node => (node.Km, Math.Exp(node.Ln))),
                Ink.Series[order],
                label: Invariant($"{model.FrequenciesHz[i]:0.0#} Hz")
            );
            panel.Spans(nodes.Select(n => (n.Km, Math.Exp(n.Ln - n.Error), Math.Exp(n.Ln + n.Error))), Ink.Series[order]);
        }

        return Figure.Of(
            "path",
            "The non-parametric path with one standard error. It is tied to the assumed spreading at its first node only.",
            panel
        );
    }

    public static Figure Residuals(SpectralResult result)
    {
        var shown = Panel.Thin([.. result.Records], MostResiduals);
        Panel byDistance = new Panel(560, 320)
            .LogX()
            .Axes(
                "Distance (km)",
                Extent.Decades(shown.Select(r => r.Record.DistanceKm)),
                "Mean residual (ln)",
                Extent.Around(shown.Select(r => r.Residual), 0.1)
            )
            .Level(0);
        byDistance.Points(shown.Select(r => (r.Record.DistanceKm, r.Residual)), Ink.Blue.Faint(0.5), 2);
        Panel scatter = new Panel(400, 320)
            .LogX()
            .Axes(
                "Frequency (Hz)",
                Extent.Decades(result.Sources.FrequenciesHz),
                "Standard deviation (ln)",
                new(0, Math.Max(0.01, 1.15 * result.Path.Max(q => q.Sigma)))
            );
        scatter.Line(result.Path.Select(q => (q.FrequencyHz, q.Sigma)), Ink.Blue);
        return Figure.Of(
            "residuals",
            "Each record's mean residual, in which a trend shows that the spreading is wrong, and the scatter at each frequency.",
            byDistance,
            scatter
        );
    }

    /// <summary>1/Q is what was solved for, and it shows the frequencies that have no Q too.</summary>
    private static Panel InverseQ(SpectralResult result)
    {
        QualityEstimate[] solved = [.. result.Path.Where(q => double.IsFinite(q.InverseQ))];
        Panel panel = new Panel(480, 260)
            .LogX()
            .Axes(
                "Frequency (Hz)",
                Extent.Decades(result.Sources.FrequenciesHz),
                "1000 / Q",
                Extent
                    .Of(solved.SelectMany(q => new[] { 0, 1000 * (q.InverseQ - q.Error), 1000 * (q.InverseQ + q.Error) }))
                    .Padded(0.06, 0.1)
            )
            .Level(0);
        panel.Whiskers(solved.Select(q => (q.FrequencyHz, 1000 * q.InverseQ, 1000 * q.Error)), Ink.Blue);
        panel.Points(solved.Select(q => (q.FrequencyHz, 1000 * q.InverseQ)), Ink.Blue, 3);
        return panel;
    }

    /// <summary>Draws each law with its line of the legend; the first is bold.</summary>
    private static void DrawLaws(Panel panel, (string Name, QualityLaw Law, OxyColor Colour)[] laws)
    {
        foreach (var (i, (name, law, colour)) in laws.Index())
        {
            panel.Across(law.At, colour, i == 0 ? 2.2 : 1.2, i == 0 ? LineStyle.Solid : LineStyle.Dash);
            panel.Write(
                (panel.Width - 24, panel.Height - 58 - (14 * (laws.Length - 1 - i))),
                $"{name}: {Words(law)}",
                "end",
                colour: colour
            );
        }
    }
}
