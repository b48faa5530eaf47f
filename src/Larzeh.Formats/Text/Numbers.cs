using System.Globalization;
using Larzeh.Catalogs;
using Larzeh.Geodesy;

namespace Larzeh.Formats.Text;

/// <summary>
/// Reads finite numbers as programs write them, whatever the locale. A fault is a <see cref="FormatException"/> that names the field.
/// </summary>
internal static class Numbers
{
    /// <summary>This is below the deepest borehole and the deepest trench.</summary>
    public const double LeastElevationM = -15_000;

    /// <summary>This is above the highest summit.</summary>
    public const double MostElevationM = 9_000;

    /// <summary>A hypocentre may be given above sea level, but not far above the highest summit.</summary>
    public const double LeastDepthKm = -10;

    /// <summary>The deepest earthquakes are at about 700 km.</summary>
    public const double MostDepthKm = 800;

    /// <summary>These two bound the magnitudes of all recorded events, with room to spare.</summary>
    public const double LeastMagnitude = -10;

    public const double MostMagnitude = 11;

    /// <summary>A station delay beyond this is a misread column.</summary>
    public const double MostDelayS = 100;

    private const double LeastMomentNm = 1e-30;
    private const double MostMomentNm = 1e40;

    public static double? TryParse(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;

    public static bool IsNumber(ReadOnlySpan<char> text) => TryParse(text) is not null;

    public static bool IsDigits(ReadOnlySpan<char> text) => !text.IsEmpty && !text.ContainsAnyExceptInRange('0', '9');

    public static double Parse(ReadOnlySpan<char> text, string what) =>
        TryParse(text) ?? throw new FormatException($"the {what} '{text}' is not a number");

    public static int ParseInteger(ReadOnlySpan<char> text, string what)
    {
        if (!int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value))
            throw new FormatException($"the {what} '{text}' is not a whole number");
        return value;
    }

    /// <summary>Returns a value that lies in a range, of which both ends count. NaN lies in none.</summary>
    public static double InRange(double value, double least, double most, string what)
    {
        if (!(value >= least && value <= most))
            throw new FormatException(FormattableString.Invariant($"the {what} {value} is outside {least} to {most}"));
        return value;
    }

    /// <summary>Checks a position. Longitudes from 0° to 360° are accepted too.</summary>
    public static GeoPoint Position(double latitudeDeg, double longitudeDeg)
    {
        InRange(longitudeDeg, -360, 360, "longitude");
        if (!(Math.Abs(latitudeDeg) <= 90))
        {
            throw new FormatException(
                FormattableString.Invariant($"the latitude {latitudeDeg} is outside -90 to 90; are latitude and longitude swapped?")
            );
        }

        return new(latitudeDeg, Math.Abs(longitudeDeg) <= 180 ? longitudeDeg : Geodesic.WrapDeg(longitudeDeg));
    }

    public static GeoPoint Position(string latitude, string longitude) =>
        Position(Parse(latitude, "latitude"), Parse(longitude, "longitude"));

    public static GeoPoint? OptionalPosition(double? latitudeDeg, double? longitudeDeg) =>
        latitudeDeg is double north && longitudeDeg is double east ? Position(north, east) : null;

    /// <summary>Refuses a moment tensor that is zero, or so far from any earthquake's that its decomposition could overflow.</summary>
    public static MomentTensor Checked(MomentTensor tensor)
    {
        if (tensor.Elements.Max(Math.Abs) is not (> LeastMomentNm and < MostMomentNm))
            throw new FormatException("the moment tensor is zero, or of an impossible size");
        return tensor;
    }

    /// <summary>Checks that an elevation is one at which a sensor can stand.</summary>
    public static double ElevationM(double metres) => InRange(metres, LeastElevationM, MostElevationM, "elevation in metres");
}
