using Larzeh.Reports.Figures;
using Larzeh.Spectra;
using OxyPlot;
using static System.FormattableString;

namespace Larzeh.Reports.Spectra;

/// <summary>Holds the drawing that the figures of spectra share.</summary>
internal static class Curves
{
    /// <summary>A figure holds six rows of four small panels.</summary>
    public const int MostPanels = 24;

    /// <summary>More figures of one kind than this would make the page heavy.</summary>
    private const int MostFigures = 4;

    /// <summary>Gives a panel logarithmic axes of frequency and of some values.</summary>
    public static Panel ByFrequency(this Panel panel, IEnumerable<double> frequenciesHz, string quantity, IEnumerable<double> values) =>
        panel.LogX().LogY().Axes("Frequency (Hz)", Extent.Decades(frequenciesHz), quantity, Extent.Decades(values));

    /// <summary>Draws a term with a band of one error, the bootstrap's if there is one. A gap in it stays a gap.</summary>
    public static void Term(
        this Panel panel,
        TermSpectrum term,
        IReadOnlyList<double> frequenciesHz,
        Func<double, double>? lnDivisor = null
    )
    {
        IReadOnlyList<double> errors = term.BootstrapErrors ?? term.Errors;
        int[] known = [.. Enumerable.Range(0, errors.Count).Where(i => double.IsFinite(errors[i] + term.Ln[i]))];

        // Consecutive frequencies have the same difference between their index and their rank among the known ones.
        foreach (int[] run in known.Index().GroupBy(pair => pair.Item - pair.Index, pair => pair.Item).Select(run => run.ToArray()))
            panel.Band(run.Select(i => At(i, -errors[i])), run.Select(i => At(i, errors[i])), Ink.Blue.Faint(0.22));
        panel.Line(Enumerable.Range(0, errors.Count).Select(i => At(i, 0)), Ink.Blue);

        (double, double) At(int i, double shift) =>
            (frequenciesHz[i], Math.Exp(term.Ln[i] + shift - (lnDivisor?.Invoke(frequenciesHz[i]) ?? 0)));
    }

    /// <summary>Adds a small panel for each term, all on the same axes, in a few figures at most.</summary>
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
        List<TermSpectrum> shown = Panel.Thin([.. terms], MostFigures * MostPanels);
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

    /// <summary>Returns a sentence for a caption if not all are shown, and else nothing.</summary>
    public static string Share(int shown, int count) => shown < count ? Invariant($" {shown} of {count:N0} are shown.") : "";

    /// <summary>Draws a function of x across the whole panel.</summary>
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
