using Larzeh.Formats.Text;
using Larzeh.Stations;

namespace Larzeh.Formats.Yaml;

/// <summary>The values that a YAML station list gives for one epoch of a station, still as text.</summary>
internal sealed class StationEpoch(string code, int line)
{
    private readonly Dictionary<string, YamlNode.Scalar> values = [];

    public int Line => line;

    public static bool Uses(string key) => key is "latitude" or "longitude" or "elevation" or "starttime" or "endtime";

    /// <summary>Of a repeated key the last value counts.</summary>
    public void Set(string key, YamlNode.Scalar value) => values[key] = value;

    /// <exception cref="FormatException">A value is missing or cannot be read.</exception>
    public Station ToStation() =>
        new()
        {
            Code = code,
            Position = Numbers.Position(Text("latitude"), Text("longitude")),
            ElevationM = Numbers.ElevationM(Numbers.Parse(Text("elevation"), "elevation")),
            Start = OptionalTime("starttime"),
            End = OptionalTime("endtime"),
        };

    private string Text(string key) => values.GetValueOrDefault(key)?.Text.Trim() ?? "";

    private DateTime? OptionalTime(string key)
    {
        if (!values.TryGetValue(key, out YamlNode.Scalar? value) || value.IsNull || Text(key).Length == 0)
            return null;
        return TimeText.Parse(Text(key), needsSeconds: false);
    }
}
