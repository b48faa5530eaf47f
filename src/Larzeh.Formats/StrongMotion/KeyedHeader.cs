using System.Globalization;
using Larzeh.Formats.Text;
using Larzeh.Geodesy;

namespace Larzeh.Formats.StrongMotion;

/// <summary>A header of named values, one on each line.</summary>
internal sealed class KeyedHeader(TextFile file, IEnumerable<(string Key, string Value, int Line)> entries)
{
    private readonly Dictionary<string, (string Key, string Value, int Line)> values = entries
        .DistinctBy(entry => entry.Key, StringComparer.OrdinalIgnoreCase)
        .ToDictionary(entry => entry.Key, StringComparer.OrdinalIgnoreCase);

    /// <summary>Returns the value of a key, which is empty if there is none.</summary>
    public string Text(string key) => values.GetValueOrDefault(key).Value ?? "";

    /// <summary>Reads a value that must be there. A <see cref="FormatException"/> becomes an error at its line.</summary>
    public T Read<T>(string key, Func<string, T> read)
    {
        string text = Text(key);
        int line = values.GetValueOrDefault(key).Line;
        if (text.Length == 0)
            throw file.Error(line, $"the header has no value for '{key}'");
        return file.Require(line, () => read(text));
    }

    public double? Number(string key, double least, double most) =>
        Text(key).Length == 0 ? null : Read(key, text => Numbers.InRange(Numbers.Parse(text, key), least, most, key));

    public double? DepthKm(string key) => Number(key, Numbers.LeastDepthKm, Numbers.MostDepthKm);

    public double? Magnitude(string key) => Number(key, Numbers.LeastMagnitude, Numbers.MostMagnitude);

    public double? ElevationM(string key) => Number(key, Numbers.LeastElevationM, Numbers.MostElevationM);

    public GeoPoint? Position(string latitudeKey, string longitudeKey) =>
        Numbers.OptionalPosition(Number(latitudeKey, -90, 90), Number(longitudeKey, -360, 360));

    /// <summary>Reads a time in a .NET layout. The prefix supplies a date that stands under another key.</summary>
    public DateTime Time(string key, string layout, string prefix = "") => Read(key, text => ParseTime(prefix + text, layout));

    private static DateTime ParseTime(string text, string layout)
    {
        bool isTime = DateTime.TryParseExact(text, layout, CultureInfo.InvariantCulture, DateTimeStyles.AllowInnerWhite, out DateTime time);
        if (isTime && time.Year is > 1800 and < 2200)
            return DateTime.SpecifyKind(time, DateTimeKind.Utc);
        string example = new DateTime(2024, 1, 31, 23, 59, 58).ToString(layout, CultureInfo.InvariantCulture);
        throw new FormatException($"'{text}' is not a time such as {example}");
    }
}
