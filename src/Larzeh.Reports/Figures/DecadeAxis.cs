using System.Globalization;
using OxyPlot.Axes;

namespace Larzeh.Reports.Figures;

/// <summary>Draws a logarithmic axis, with ticks at 1, 2 and 5 over a short span and at every few decades over a long one.</summary>
internal sealed class DecadeAxis : LogarithmicAxis
{
    /// <summary>Labels side by side need this many times the room of labels one above another.</summary>
    private const double HorizontalCrowding = 1.6;

    // A decade must be this long to hold one label, three short ones, or three long ones.
    private const double OneLabelPixels = 22;
    private const double ThreeShortLabelsPixels = 65;
    private const double ThreeLongLabelsPixels = 110;
    private const int ShortLabelLength = 5;

    /// <summary>Writes 0.001 to 10,000 in full. Other powers get Unicode's raised digits, which every browser sets alike.</summary>
    public static string Label(double value)
    {
        if (value is > 0.000_99 and < 10_001)
            return value.ToString("0.###", CultureInfo.InvariantCulture);

        // The logarithm of an exact power of ten may be rounded to just under it.
        int power = (int)Math.Floor(Math.Log10(value) + 1e-9);
        double digit = Math.Round(value / double.Exp10(power));
        string factor = digit == 1 ? "" : FormattableString.Invariant($"{digit}·");
        string exponent = string.Concat(power.ToString(CultureInfo.InvariantCulture).Select(c => c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[c - '0']));
        return $"{factor}10{exponent}";
    }

    public override void GetTickValues(
        out IList<double> majorLabelValues,
        out IList<double> majorTickValues,
        out IList<double> minorTickValues
    )
    {
        double leastPower = Math.Log10(Minimum);
        double greatestPower = Math.Log10(Maximum);
        double pixels = IsHorizontal() ? Math.Abs(ScreenMax.X - ScreenMin.X) / HorizontalCrowding : Math.Abs(ScreenMax.Y - ScreenMin.Y);
        double pixelsPerDecade = pixels / (greatestPower - leastPower);

        bool hasLongLabels = Label(2 * double.Exp10(Math.Floor(greatestPower))).Length > ShortLabelLength;
        bool holdsThree = pixelsPerDecade > (hasLongLabels ? ThreeLongLabelsPixels : ThreeShortLabelsPixels);
        double[] digits = holdsThree ? [1, 2, 5] : [1];
        int decadesPerTick = (int)Math.Ceiling(OneLabelPixels / Math.Max(1, pixelsPerDecade));
        majorTickValues =
        [
            .. Enumerable
                .Range((int)Math.Floor(leastPower), (int)(greatestPower - leastPower) + 2)
                .Where(power => power % decadesPerTick == 0)
                .SelectMany(power => digits.Select(digit => digit * double.Exp10(power)))
                .Where(value => value >= Minimum && value <= Maximum),
        ];
        majorLabelValues = majorTickValues;
        minorTickValues = [];
    }
}
