using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Larzeh.Geodesy;

namespace Larzeh.Workflows.Results;

/// <summary>Spells the values of summary.json.</summary>
internal static class Json
{
    public static JsonArray Array(IEnumerable<JsonNode?> items) => new([.. items]);

    /// <summary>Adds the keys of another object to the first.</summary>
    public static JsonObject Join(JsonObject first, JsonObject more)
    {
        foreach (var (key, value) in more)
            first[key] = value?.DeepClone();
        return first;
    }

    public static JsonArray Texts(IEnumerable<string> texts) => Array(texts.Select(text => (JsonNode)text));

    public static JsonArray Numbers(params double[] values) => Array(values.Select(value => (JsonNode)value));

    public static JsonArray? Region(GeoRegion? region) => region is { } r ? Numbers(r.WestDeg, r.EastDeg, r.SouthDeg, r.NorthDeg) : null;

    public static JsonNode? Rounded(double? value, int decimals) =>
        value is double known && double.IsFinite(known) ? Math.Round(known, decimals) : null;

    /// <summary>To seven digits, for values whose size is not known in advance.</summary>
    public static JsonNode? Significant(double? value) =>
        value is double known && double.IsFinite(known)
            ? double.Parse(known.ToString("G7", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) + 0.0
            : null;

    public static JsonNode? Time(DateTime? time) => time?.ToString("yyyy-MM-dd'T'HH:mm:ss.ffffff'Z'", CultureInfo.InvariantCulture);

    public static string ToText(JsonNode node)
    {
        using var bytes = new MemoryStream();
        using (var writer = new Utf8JsonWriter(bytes, new() { Indented = true, NewLine = "\n" }))
            node.WriteTo(writer);
        return Encoding.UTF8.GetString(bytes.ToArray()) + "\n";
    }
}
