using Larzeh.Reports.Figures;
using Larzeh.Spectra;
using OxyPlot;
using static System.FormattableString;

namespace Larzeh.Reports.Spectra;

/// <summary>What the figures of spectra share.</summary>
internal static class Curves
{
    /// <summary>Small panels: six rows of four.</summary>
    public const int MostPanels = 24;

    /// <summary>Logarithmic axes of frequency and of some values.</summary>
    public static Panel ByFrequency(this Panel panel, IEnumerable<double> frequenciesHz, string quantity, IEnumerable<double> values) =>
        panel.LogX().LogY().Axes("Frequency (Hz)", Extent.Decades(frequenciesHz), quantity, Extent.Decades(values));

    /// <summary>A term with a band of one error, the bootstrap's if there is one. A gap in it stays a gap.</summary>
    public static void Term(
        this Panel panel,
        TermSpectrum term,
        IReadOnlyList<double> frequenciesHz,
        Func<double, double>? lnDivisor = null
    )
    {
        IReadOnlyList<double> errors = term.BootstrapErrors ?? term.Errors;
        int[] known = [.. Enumerable.Range(0, errors.Count).Where(i => double.IsFinite(errors[i] + term.Ln[i]))];
        foreach (int[] run in known.Index().GroupBy(pair => pair.Item - pair.Index, pair => pair.Item).Select(run => run.ToArray()))
            panel.Band(run.Select(i => At(i, -errors[i])), run.Select(i => At(i, errors[i])), Ink.Blue.Faint(0.22));
        panel.Line(Enumerable.Range(0, errors.Count).Select(i => At(i, 0)), Ink.Blue);

        (double, double) At(int i, double shift) =>
            (frequenciesHz[i], Math.Exp(term.Ln[i] + shift - (lnDivisor?.Invoke(frequenciesHz[i]) ?? 0)));
    }

    /// <summary>A small panel for each term, all on the same axes, in as many figures as a few pages hold.</summary>
    public static void AddTerms(
        this Report report,
        string name,
        string caption,
        string quantity,
        IReadOnlyList<TermSpectrum> terms,
        IReadOnlyList<double> frequenciesHz,
        Func<TermSpectrum, string> title
    )
    {
        List<TermSpectrum> shown = Panel.Thin([.. terms], 4 * MostPanels);
        double[] values = [1, .. shown.SelectMany(term => term.Ln).Select(Math.Exp)];
        foreach (var (page, part) in shown.Chunk(MostPanels).Index())
        {
            report.Figure(
                Figure.Unlettered(
                    page == 0 ? name : $"{name}-{page + 1}",
                    caption + Share(shown.Count, terms.Count),
                    Array.ConvertAll(part, term =>
                    {
                        Panel panel = new Panel(240, 190, title(term)).ByFrequency(frequenciesHz, quantity, values).Level(1);
                        panel.Term(term, frequenciesHz);
                        return panel;
                    })
                )
            );
        }
    }

    public static string Share(int shown, int count) => shown < count ? Invariant($" {shown} of {count:N0} are shown.") : "";

    /// <summary>A function of x across the whole panel.</summary>
    public static void Across(
        this Panel panel,
        Func<double, double> value,
        OxyColor colour,
        double thickness = 1.2,
        LineStyle style = LineStyle.Solid,
        string? label = null
    ) =>
        panel.Line(
            Numerics.Knots.LogSpaced(Math.Max(panel.X.Minimum, 1e-9), panel.X.Maximum, 60).Select(x => (x, value(x))),
            colour,
            thickness,
            style,
            label
        );
}
