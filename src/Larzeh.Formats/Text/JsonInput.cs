using System.Text.Json;

namespace Larzeh.Formats.Text;

/// <summary>
/// Reads the JSON files that Larzeh saves and users may edit. A fault is a <see cref="FormatException"/> that names the key.
/// </summary>
internal static class JsonInput
{
    /// <summary>Opens a file whose "format" has a given name, and whose "format_version" is not above the newest known.</summary>
    public static T Read<T>(TextFile file, string format, int newestVersion, Func<JsonElement, T> read) => Read(file, root => root.ValueKind
                != JsonValueKind.Object
            || root.Text("format") != format
                ? throw new FormatException($"it lacks \"format\": \"{format}\"")
            : root.Number("format_version") is var version && version > newestVersion
                ? throw new FormatException(
                    FormattableString.Invariant(
                        $"its format version is {version}, and this release reads up to {newestVersion}; update Larzeh"
                    )
                )
            : read(root));

    /// <summary>Opens any JSON.</summary>
    public static T Read<T>(TextFile file, Func<JsonElement, T> read)
    {
        if (new FileInfo(file.Path).Length > Limits.MostJsonBytes)
            throw file.Error(0, $"JSON of over {Limits.MostJsonBytes >> 20} MB is not read");
        try
        {
            string text = string.Join('\n', file.Lines(Limits.MostJsonBytes).Select(line => line.Text));
            using var document = JsonDocument.Parse(
                text,
                new()
                {
                    AllowTrailingCommas = true,
                    CommentHandling = JsonCommentHandling.Skip,
                    AllowDuplicateProperties = false,
                    MaxDepth = Limits.MostNesting,
                }
            );
            return read(document.RootElement);
        }
        catch (JsonException fault)
        {
            throw file.Error((int)(fault.LineNumber + 1 ?? 0), $"it is not valid JSON: {fault.Message.Split(" LineNumber")[0]}");
        }
        catch (Exception fault) when (fault is FormatException or ArgumentException)
        {
            throw file.Error(0, fault.Message);
        }
    }

    /// <summary>Refuses a key that would be passed over, such as a misspelt one.</summary>
    public static JsonElement Only(this JsonElement parent, params string[] keys) =>
        parent.ValueKind != JsonValueKind.Object ? throw new FormatException($"{parent} must be an object")
        : parent.EnumerateObject().Select(property => property.Name).Except(keys).FirstOrDefault() is string unknown
            ? throw new FormatException($"the key '{unknown}' is unknown; the keys here are {string.Join(", ", keys)}")
        : parent;

    public static JsonElement? Child(this JsonElement parent, string key) =>
        parent.TryGetProperty(key, out JsonElement child) && child.ValueKind != JsonValueKind.Null ? child : null;

    public static string? Text(this JsonElement parent, string key) => parent.Child(key)?.ToString().Trim();

    public static double? OptionalNumber(this JsonElement parent, string key) =>
        parent.Child(key) is JsonElement value ? Numbers.Parse(value.ToString(), key) : null;

    public static double Number(this JsonElement parent, string key) =>
        parent.OptionalNumber(key) ?? throw new FormatException($"the key '{key}' is missing");

    public static JsonElement[]? Items(this JsonElement parent, string key) =>
        parent.Child(key) is not JsonElement list ? null
        : list.ValueKind == JsonValueKind.Array ? [.. list.EnumerateArray()]
        : throw new FormatException($"'{key}' must be a list");

    /// <summary>With <paramref name="hasGaps"/>, null stands for NaN.</summary>
    public static double[]? NumberList(this JsonElement parent, string key, bool hasGaps = false) =>
        parent.Items(key) is JsonElement[] items
            ? Array.ConvertAll(items, item =>
                hasGaps && item.ValueKind == JsonValueKind.Null ? double.NaN : Numbers.Parse(item.ToString(), key)
            )
            : null;
}
