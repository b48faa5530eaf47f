using System.Globalization;
using Larzeh.Catalogs;
using Larzeh.Geodesy;

namespace Larzeh.Formats.Text;

/// <summary>
/// Finite numbers as programs write them, whatever the locale. A fault is a <see cref="FormatException"/> that names the field.
/// </summary>
internal static class Numbers
{
    public static double? TryParse(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;

    public static bool IsNumber(ReadOnlySpan<char> text) => TryParse(text) is not null;

    public static bool IsDigits(ReadOnlySpan<char> text) => !text.IsEmpty && !text.ContainsAnyExceptInRange('0', '9');

    public static double Parse(ReadOnlySpan<char> text, string what) =>
        TryParse(text) ?? throw new FormatException($"the {what} '{text}' is not a number");

    public static int ParseInteger(ReadOnlySpan<char> text, string what) =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value)
            ? value
            : throw new FormatException($"the {what} '{text}' is not a whole number");

    public static double InRange(double value, double least, double most, string what) =>
        value >= least && value <= most
            ? value
            : throw new FormatException(FormattableString.Invariant($"the {what} {value} is outside {least} to {most}"));

    /// <summary>Accepts longitudes from 0° to 360° too.</summary>
    public static GeoPoint Position(double latitudeDeg, double longitudeDeg)
    {
        InRange(longitudeDeg, -360, 360, "longitude");
        return Math.Abs(latitudeDeg) <= 90
            ? new(latitudeDeg, Math.Abs(longitudeDeg) <= 180 ? longitudeDeg : Geodesic.WrapDeg(longitudeDeg))
            : throw new FormatException(
                FormattableString.Invariant($"the latitude {latitudeDeg} is outside -90 to 90; are latitude and longitude swapped?")
            );
    }

    public static GeoPoint Position(string latitude, string longitude) =>
        Position(Parse(latitude, "latitude"), Parse(longitude, "longitude"));

    public static GeoPoint? OptionalPosition(double? latitudeDeg, double? longitudeDeg) =>
        latitudeDeg is double north && longitudeDeg is double east ? Position(north, east) : null;

    public static MomentTensor Checked(MomentTensor tensor) =>
        tensor.Elements.Max(Math.Abs) is > 1e-30 and < 1e40
            ? tensor
            : throw new FormatException("the moment tensor is zero, or of an impossible size");

    /// <summary>From the deepest borehole to the highest summit.</summary>
    public static double ElevationM(double metres) => InRange(metres, -15_000, 9_000, "elevation in metres");
}
