using System.Text.Json;
using Larzeh.Findings;
using Larzeh.Formats.Text;
using Larzeh.Geodesy;

namespace Larzeh.Formats.GeoJson;

/// <summary>The lines and areas of a GeoJSON file (RFC 7946), whose positions are longitude and then latitude.</summary>
internal static class GeoJsonReader
{
    public const string FormatName = "geojson";

    /// <exception cref="InputException">The file is not GeoJSON in degrees, or holds no line or area.</exception>
    public static List<Outline> Read(TextFile file) =>
        JsonInput.Read(file, root =>
            Outlines(root, file).ToList() is [_, ..] outlines ? outlines : throw new FormatException("it holds no lines or polygons")
        );

    private static IEnumerable<Outline> Outlines(JsonElement item, TextFile file)
    {
        string? type = item.ValueKind == JsonValueKind.Object ? item.Text("type") : null;
        if (type is "Point" or "MultiPoint")
            file.Assume(FindingCodes.UnusedGeoJsonPoints, 0, "its points are not used, only lines and polygons");
        return type switch
        {
            "FeatureCollection" => Members("features").SelectMany(feature => Outlines(feature, file)),
            "GeometryCollection" => Members("geometries").SelectMany(geometry => Outlines(geometry, file)),
            "Feature" => item.Child("geometry") is JsonElement geometry ? Outlines(geometry, file) : [],
            "Point" or "MultiPoint" => [],
            "LineString" => [new([Line(Members("coordinates"))], false)],
            "MultiLineString" => [new([.. Members("coordinates").Select(line => Line(List(line)))], false)],
            "Polygon" => Area(Members("coordinates")),
            "MultiPolygon" => Members("coordinates").SelectMany(polygon => Area(List(polygon))),
            _ => throw new FormatException(
                type is null ? "it is not GeoJSON: an object has no \"type\"" : $"'{type}' is no type of GeoJSON"
            ),
        };

        JsonElement[] Members(string key) => item.Items(key) ?? throw new FormatException($"a {type} has no \"{key}\"");
    }

    private static Outline[] Area(JsonElement[] rings) => rings.Length == 0 ? [] : [new([.. rings.Select(ring => Line(List(ring)))], true)];

    private static GeoPoint[] Line(JsonElement[] positions) =>
        Array.ConvertAll(positions, position =>
            List(position) is [var east, var north, ..]
                ? Numbers.Position(north.ToString(), east.ToString())
                : throw new FormatException("a position needs a longitude and a latitude")
        );

    private static JsonElement[] List(JsonElement list) =>
        list.ValueKind == JsonValueKind.Array
            ? [.. list.EnumerateArray()]
            : throw new FormatException("the coordinates are not nested as their type needs");
}
