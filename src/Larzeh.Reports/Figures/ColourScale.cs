using OxyPlot;

namespace Larzeh.Reports.Figures;

/// <summary>Classes of value between round levels, with a colour for each. The first and the last are open-ended.</summary>
internal sealed record ColourScale(string Unit, double[] Levels, IList<OxyColor> Colours)
{
    private const int MostLevels = 11;

    /// <summary>For errors, which span decades: levels in even ratios where there are enough of them.</summary>
    public static ColourScale ByRatio(string unit, IEnumerable<double> values)
    {
        Extent span = Span(values.Where(value => value > 0));
        double[][] series =
        [
            [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8],
            [1, 1.5, 2, 3, 5, 7],
            [1, 2, 5],
            [1],
        ];
        double[] levels = series
            .Select(digits =>
                Enumerable
                    .Range(-9, 19)
                    .SelectMany(power => digits.Select(digit => digit * double.Exp10(power)))
                    .Where(span.Holds)
                    .ToArray()
            )
            .FirstOrDefault(own => own.Length <= MostLevels, []);
        return levels.Length < 5 ? Even(unit, values) : Sequential(unit, levels);
    }

    public static ColourScale Even(string unit, IEnumerable<double> values)
    {
        Extent span = Span(values).Padded(0, 1e-3);
        double step = Extent.RoundStep(span.Size / MostLevels),
            first = Math.Ceiling(span.Least / step);
        return Sequential(
            unit,
            [.. Enumerable.Range(0, MostLevels + 1).Select(i => (first + i) * step).Where(level => level <= span.Most)]
        );
    }

    /// <summary>Blue below zero and red above, in steps that grow away from it.</summary>
    public static ColourScale Signed(string unit, IEnumerable<double> values)
    {
        double most = Math.Max(1e-3, Span(values.Select(Math.Abs)).Most);
        double[] sizes =
        [
            .. Enumerable
                .Range(-6, 12)
                .SelectMany(power => ((double[])[1, 3]).Select(digit => digit * double.Exp10(power)))
                .Where(size => size < most)
                .TakeLast(5),
        ];
        return Diverging(unit, [.. sizes.Select(size => -size).Order(), .. sizes]);
    }

    public static ColourScale Diverging(string unit, double[] levels) =>
        new(unit, levels, OxyPalette.Interpolate(levels.Length + 1, Ink.Blue, OxyColors.White, Ink.Vermilion).Colors);

    public static string Label(double level) => FormattableString.Invariant($"{Math.Round(level, 9) + 0.0:0.######}").Replace('-', '−');

    /// <summary>−1 for NaN.</summary>
    public int ClassOf(double value) =>
        double.IsNaN(value) ? -1
        : Array.BinarySearch(Levels, value) is var place && place < 0 ? ~place
        : place;

    private static ColourScale Sequential(string unit, double[] levels) =>
        new(unit, levels, [.. OxyPalettes.Viridis(levels.Length + 2).Reverse().Colors.SkipLast(1)]);

    private static Extent Span(IEnumerable<double> values) =>
        Extent.Of(Panel.Thin([.. values.Where(double.IsFinite)], 20_000).DefaultIfEmpty(1), 0.002);
}
