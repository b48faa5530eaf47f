using System.Text.Json;
using Larzeh.Findings;
using Larzeh.Formats.Text;
using Larzeh.Geodesy;

namespace Larzeh.Formats.GeoJson;

/// <summary>Reads the lines and areas of a GeoJSON file (RFC 7946), whose positions are longitude and then latitude.</summary>
internal static class GeoJsonReader
{
    public const string FormatName = "geojson";

    /// <exception cref="InputException">The file is not GeoJSON in degrees, or holds no line or area.</exception>
    public static List<Outline> Read(TextFile file) => JsonInput.Read(file, root =>
        {
            List<Outline> outlines = [.. Outlines(root, file)];
            if (outlines.Count == 0)
                throw new FormatException("it holds no lines or polygons");
            return outlines;
        });

    private static IEnumerable<Outline> Outlines(JsonElement item, TextFile file)
    {
        string? type = item.ValueKind == JsonValueKind.Object ? item.Text("type") : null;
        if (type is "Point" or "MultiPoint")
        {
            file.Assume(FindingCodes.UnusedGeoJsonPoints, 0, "its points are not used, only lines and polygons");
            return [];
        }

        return type switch
        {
            "FeatureCollection" => Members("features").SelectMany(feature => Outlines(feature, file)),
            "GeometryCollection" => Members("geometries").SelectMany(geometry => Outlines(geometry, file)),
            "Feature" => item.Child("geometry") is JsonElement geometry ? Outlines(geometry, file) : [],
            "LineString" => [new([Vertices(Members("coordinates"))], false)],
            "MultiLineString" => [new([.. Members("coordinates").Select(line => Vertices(Nested(line)))], false)],
            "Polygon" => Area(Members("coordinates")),
            "MultiPolygon" => Members("coordinates").SelectMany(polygon => Area(Nested(polygon))),
            null => throw new FormatException("it is not GeoJSON: an object has no \"type\""),
            _ => throw new FormatException($"'{type}' is no type of GeoJSON"),
        };

        JsonElement[] Members(string key) => item.Items(key) ?? throw new FormatException($"a {type} has no \"{key}\"");
    }

    private static Outline[] Area(JsonElement[] rings) =>
        rings.Length == 0 ? [] : [new([.. rings.Select(ring => Vertices(Nested(ring)))], true)];

    private static GeoPoint[] Vertices(JsonElement[] positions) => Array.ConvertAll(positions, Vertex);

    private static GeoPoint Vertex(JsonElement position)
    {
        JsonElement[] coordinates = Nested(position);
        if (coordinates.Length < 2)
            throw new FormatException("a position needs a longitude and a latitude");
        return Numbers.Position(latitude: coordinates[1].ToString(), longitude: coordinates[0].ToString());
    }

    private static JsonElement[] Nested(JsonElement list)
    {
        if (list.ValueKind != JsonValueKind.Array)
            throw new FormatException("the coordinates are not nested as their type needs");
        return [.. list.EnumerateArray()];
    }
}
