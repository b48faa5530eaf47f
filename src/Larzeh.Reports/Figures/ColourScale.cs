using OxyPlot;

namespace Larzeh.Reports.Figures;

/// <summary>Sorts values into classes between round levels, with a colour for each. The first and the last are open-ended.</summary>
internal sealed record ColourScale(string Unit, double[] Levels, IList<OxyColor> Colours)
{
    /// <summary>The eye cannot match many more colours than this to a colour bar.</summary>
    private const int MostLevels = 11;

    /// <summary>Fewer levels than this would hide the shape of a field.</summary>
    private const int LeastLevels = 5;

    /// <summary>A field that is constant still gets a scale of this size.</summary>
    private const double LeastSpan = 1e-3;

    // The span is judged from a sample of the values, without this share of outliers at each end.
    private const int MostSampled = 20_000;
    private const double OutlierShare = 0.002;

    /// <summary>These divide a decade into about even ratios, from the finest to the coarsest.</summary>
    private static readonly double[][] DecadeDivisions =
    [
        [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8],
        [1, 1.5, 2, 3, 5, 7],
        [1, 2, 5],
        [1],
    ];

    /// <summary>Makes a logarithmic scale, for errors that span decades. Values of a narrow span get an even one.</summary>
    public static ColourScale ByRatio(string unit, IEnumerable<double> values)
    {
        Extent span = Span(values.Where(value => value > 0));
        double[] levels = DecadeDivisions
            .Select(digits => RoundValues(digits, leastPower: -9, greatestPower: 9).Where(span.Holds).ToArray())
            .FirstOrDefault(own => own.Length <= MostLevels, []);
        return levels.Length < LeastLevels ? Even(unit, values) : Sequential(unit, levels);
    }

    /// <summary>Makes a linear scale with a round step.</summary>
    public static ColourScale Even(string unit, IEnumerable<double> values)
    {
        Extent span = Span(values).Padded(0, LeastSpan);
        double step = Extent.RoundStep(span.Size / MostLevels);
        double first = Math.Ceiling(span.Least / step);
        return Sequential(
            unit,
            [.. Enumerable.Range(0, MostLevels + 1).Select(i => (first + i) * step).Where(level => level <= span.Most)]
        );
    }

    /// <summary>Makes a scale that is blue below zero and red above, in steps that grow away from it.</summary>
    public static ColourScale Signed(string unit, IEnumerable<double> values)
    {
        double most = Math.Max(LeastSpan, Span(values.Select(Math.Abs)).Most);
        double[] sizes = [.. RoundValues([1, 3], leastPower: -6, greatestPower: 5).Where(size => size < most).TakeLast(MostLevels / 2)];
        return Diverging(unit, [.. sizes.Select(size => -size).Order(), .. sizes]);
    }

    /// <summary>Makes a scale from blue through white to red, with the given levels.</summary>
    public static ColourScale Diverging(string unit, double[] levels) =>
        new(unit, levels, OxyPalette.Interpolate(levels.Length + 1, Ink.Blue, OxyColors.White, Ink.Vermilion).Colors);

    /// <summary>Writes a level with a true minus sign. Adding zero turns a negative zero into a plain one.</summary>
    public static string Label(double level) => FormattableString.Invariant($"{Math.Round(level, 9) + 0.0:0.######}").Replace('-', '−');

    /// <summary>Finds the index of a value's colour; −1 for NaN.</summary>
    public int ClassOf(double value)
    {
        if (double.IsNaN(value))
            return -1;
        int index = Array.BinarySearch(Levels, value);
        return index < 0 ? ~index : index;
    }

    private static IEnumerable<double> RoundValues(double[] digits, int leastPower, int greatestPower) =>
        Enumerable
            .Range(leastPower, greatestPower - leastPower + 1)
            .SelectMany(power => digits.Select(digit => digit * double.Exp10(power)));

    /// <summary>The darkest colour is left out, since contours and labels would not show on it.</summary>
    private static ColourScale Sequential(string unit, double[] levels) =>
        new(unit, levels, [.. OxyPalettes.Viridis(levels.Length + 2).Reverse().Colors.SkipLast(1)]);

    private static Extent Span(IEnumerable<double> values) =>
        Extent.Of(Panel.Thin([.. values.Where(double.IsFinite)], MostSampled).DefaultIfEmpty(1), OutlierShare);
}
