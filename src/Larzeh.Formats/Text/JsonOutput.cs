using System.Text.Json;

namespace Larzeh.Formats.Text;

/// <summary>Writes the JSON files that <see cref="JsonInput"/> reads. Numbers keep all their digits.</summary>
internal static class JsonOutput
{
    public static void Write(Stream stream, string format, int version, Action<Utf8JsonWriter> writeKeys)
    {
        using (var json = new Utf8JsonWriter(stream, new() { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            json.WriteString("format", format);
            json.WriteNumber("format_version", version);
            writeKeys(json);
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }

    /// <summary>Writes a number, or nothing if it is null.</summary>
    public static Utf8JsonWriter Put(this Utf8JsonWriter json, string key, double? value)
    {
        if (value is double known)
            json.WriteNumber(key, known);
        return json;
    }

    /// <summary>Writes a text, or nothing if it is empty.</summary>
    public static Utf8JsonWriter Put(this Utf8JsonWriter json, string key, string text)
    {
        if (text.Length > 0)
            json.WriteString(key, text);
        return json;
    }

    /// <summary>Writes a list of numbers on one line, with null for NaN, or nothing if the list is null.</summary>
    public static Utf8JsonWriter Put(this Utf8JsonWriter json, string key, IEnumerable<double>? values)
    {
        if (values is not null)
        {
            json.WritePropertyName(key);
            var texts = values.Select(value => double.IsNaN(value) ? "null" : FormattableString.Invariant($"{value:R}"));
            json.WriteRawValue($"[{string.Join(", ", texts)}]");
        }

        return json;
    }

    /// <summary>Writes a list with an object for each item.</summary>
    public static Utf8JsonWriter Put<T>(this Utf8JsonWriter json, string key, IEnumerable<T> items, Action<T> writeKeys)
    {
        json.WriteStartArray(key);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeKeys(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        return json;
    }
}
