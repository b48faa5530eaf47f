using Larzeh.Formats.Text;
using Larzeh.Geodesy;

namespace Larzeh.Formats.Velest;

internal static class VelestText
{
    public static int CodeWidth(IEnumerable<string> codes) => codes.All(code => code.Length <= 4) ? 4 : 6;

    public static string Position(GeoPoint point) =>
        FormattableString.Invariant(
            $"{Math.Abs(point.LatitudeDeg), 7:0.0000}{(point.LatitudeDeg < 0 ? 'S' : 'N')} {Math.Abs(point.LongitudeDeg), 8:0.0000}{(point.LongitudeDeg < 0 ? 'W' : 'E')}"
        );

    /// <summary>Reads "42.8095N  13.2138E", whose hemisphere letters mark the ends of its fields, and returns the words after it.</summary>
    public static (GeoPoint Position, string[] After) ReadPosition(ReadOnlySpan<char> text)
    {
        int north = text.IndexOfAny("NSns"),
            east = text.IndexOfAny("EWew");
        if (north < 0 || east < north)
            throw new FormatException("the latitude and longitude lack their letters N or S, and E or W");
        double latitude = Numbers.Parse(text[..north], "latitude"),
            longitude = Numbers.Parse(text[(north + 1)..east], "longitude");
        GeoPoint position = Numbers.Position(
            text[north] is 'S' or 's' ? -latitude : latitude,
            text[east] is 'W' or 'w' ? -longitude : longitude
        );
        return (position, new Line(0, text[(east + 1)..].ToString()).Words());
    }
}
