using System.Globalization;
using OxyPlot.Axes;

namespace Larzeh.Reports.Figures;

/// <summary>A logarithmic axis with ticks at 1, 2 and 5 over a short span, and at every first, second… decade over a long one.</summary>
internal sealed class DecadeAxis : LogarithmicAxis
{
    /// <summary>Powers are written with Unicode's raised digits, which every browser sets alike.</summary>
    public static string Label(double value)
    {
        if (value is > 0.000_99 and < 10_001)
            return value.ToString("0.###", CultureInfo.InvariantCulture);
        int power = (int)Math.Floor(Math.Log10(value) + 1e-9);
        double digit = Math.Round(value / double.Exp10(power));
        return string.Create(CultureInfo.InvariantCulture, $"{(digit == 1 ? "" : $"{digit}·")}10")
            + string.Concat(power.ToString(CultureInfo.InvariantCulture).Select(c => c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[c - '0']));
    }

    public override void GetTickValues(
        out IList<double> majorLabelValues,
        out IList<double> majorTickValues,
        out IList<double> minorTickValues
    )
    {
        double least = Math.Log10(Minimum),
            most = Math.Log10(Maximum);
        double pixels = IsHorizontal() ? Math.Abs(ScreenMax.X - ScreenMin.X) / 1.6 : Math.Abs(ScreenMax.Y - ScreenMin.Y),
            perDecade = pixels / (most - least);
        double[] digits = perDecade > (Label(2 * double.Exp10(Math.Floor(most))).Length > 5 ? 110 : 65) ? [1, 2, 5] : [1];
        int stride = (int)Math.Ceiling(22 / Math.Max(1, perDecade));
        majorLabelValues = majorTickValues = [
            .. Enumerable
                .Range((int)Math.Floor(least), (int)(most - least) + 2)
                .Where(power => power % stride == 0)
                .SelectMany(power => digits.Select(digit => digit * double.Exp10(power)))
                .Where(value => value >= Minimum && value <= Maximum),
        ];
        minorTickValues = [];
    }
}
