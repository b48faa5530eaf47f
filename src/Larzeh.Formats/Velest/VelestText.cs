using Larzeh.Formats.Text;
using Larzeh.Geodesy;

namespace Larzeh.Formats.Velest;

/// <summary>Reads and writes the station codes and positions that VELEST's files share.</summary>
internal static class VelestText
{
    public const int ClassicCodeWidth = 4;

    /// <summary>Variants of VELEST read station codes of up to this many characters.</summary>
    public const int LongestCode = 6;

    public static int CodeWidth(IEnumerable<string> codes) =>
        codes.All(code => code.Length <= ClassicCodeWidth) ? ClassicCodeWidth : LongestCode;

    public static string Position(GeoPoint point)
    {
        var (latitude, longitude) = point;
        char northOrSouth = latitude < 0 ? 'S' : 'N';
        char eastOrWest = longitude < 0 ? 'W' : 'E';
        return FormattableString.Invariant($"{Math.Abs(latitude), 7:0.0000}{northOrSouth} {Math.Abs(longitude), 8:0.0000}{eastOrWest}");
    }

    /// <summary>Reads "42.8095N  13.2138E", whose hemisphere letters mark the ends of its fields, and returns the words after it.</summary>
    public static (GeoPoint Position, string[] After) ReadPosition(ReadOnlySpan<char> text)
    {
        int north = text.IndexOfAny("NSns");
        int east = text.IndexOfAny("EWew");
        if (north < 0 || east < north)
            throw new FormatException("the latitude and longitude lack their letters N or S, and E or W");
        double latitude = Numbers.Parse(text[..north], "latitude");
        double longitude = Numbers.Parse(text[(north + 1)..east], "longitude");
        GeoPoint position = Numbers.Position(
            text[north] is 'S' or 's' ? -latitude : latitude,
            text[east] is 'W' or 'w' ? -longitude : longitude
        );
        return (position, new Line(0, text[(east + 1)..].ToString()).Words());
    }
}
