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

    public string Text(string key) => values.GetValueOrDefault(key).Value ?? "";

    public T Read<T>(string key, Func<string, T> read) =>
        Text(key) is { Length: > 0 } text
            ? file.Require(values[key].Line, () => read(text))
            : throw file.Error(values.GetValueOrDefault(key).Line, $"the header has no value for '{key}'");

    public double? Number(string key, double least, double most) =>
        Text(key).Length == 0 ? null : Read(key, text => Numbers.InRange(Numbers.Parse(text, key), least, most, key));

    public GeoPoint? Position(string latitudeKey, string longitudeKey) =>
        Numbers.OptionalPosition(Number(latitudeKey, -90, 90), Number(longitudeKey, -360, 360));

    public DateTime Time(string key, string prefix, params string[] layouts) =>
        Read(key, text =>
            DateTime.TryParseExact(prefix + text, layouts, CultureInfo.InvariantCulture, DateTimeStyles.AllowInnerWhite, out DateTime time)
            && time.Year is > 1800 and < 2200
                ? DateTime.SpecifyKind(time, DateTimeKind.Utc)
                : throw new FormatException(
                    $"'{prefix}{text}' is not a time such as "
                        + $"{new DateTime(2024, 1, 31, 23, 59, 58).ToString(layouts[0], CultureInfo.InvariantCulture)}"
                )
        );
}
