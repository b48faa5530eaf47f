using Larzeh.Findings;
using Larzeh.Formats.Text;
using Larzeh.Stations;

namespace Larzeh.Formats.Yaml;

/// <summary>
/// The station files that go round with the Iranian networks' bulletins: a YAML map from each code to a list of epochs with
/// starttime, endtime, latitude, longitude and elevation in metres. Only that block layout is read.
/// </summary>
internal static class YamlStationReader
{
    public static FileFormat Format { get; } = new("yaml-stations", Recognises) { Stations = Read };

    private static bool Recognises(TextFile file) =>
        file.Head.Exists(IsCode)
        && file.Head.Exists(line => line.Text.TrimStart(' ', '-').StartsWith("latitude:", StringComparison.Ordinal));

    private static bool IsCode(Line line) => line[1] is not (' ' or '-' or '#') && line.Text.TrimEnd().EndsWith(':');

    private static List<Station> Read(TextFile file)
    {
        var epochs = new Dictionary<Line, Dictionary<string, string>>();
        Dictionary<string, string>? keys = null;
        string code = "";
        IEnumerable<Line> lines = file.Lines().Select(line => line with { Text = line.Text.Split(" #")[0] });
        foreach (Line line in lines.Where(line => !line.IsComment && !line.StartsWith("---")))
        {
            if (IsCode(line))
            {
                (code, keys) = (line.Text.Trim(':', ' ', '\'', '"'), null);
                continue;
            }

            if (keys is null || line.StartsWith("-"))
                epochs[new(line.Number, code)] = keys = [];
            if (line.Text.TrimStart(' ', '-').Split(':', 2) is [string key, string value])
                keys[key.Trim()] = value.Trim(' ', '\'', '"');
            else
                file.Skip(FindingCodes.UnreadableLine, line.Number, "line", "it is not of the form 'key: value'");
        }

        return [.. file.ReadEach(epochs.Keys, "station", start => ToStation(start.Text, epochs[start])).Distinct()];
    }

    private static Station ToStation(string code, Dictionary<string, string> keys)
    {
        return new()
        {
            Code = code,
            Position = Numbers.Position(keys.GetValueOrDefault("latitude", ""), keys.GetValueOrDefault("longitude", "")),
            ElevationM = Numbers.ElevationM(Numbers.Parse(keys.GetValueOrDefault("elevation", ""), "elevation")),
            Start = Date("starttime"),
            End = Date("endtime"),
        };

        DateTime? Date(string key) =>
            keys.GetValueOrDefault(key, "") is var text and not ("" or "null" or "~") ? TimeText.Parse(text, needsSeconds: false) : null;
    }
}
