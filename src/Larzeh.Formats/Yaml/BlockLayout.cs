using Larzeh.Findings;
using Larzeh.Formats.Text;

namespace Larzeh.Formats.Yaml;

/// <summary>
/// Salvages a station list that editing by hand has made invalid YAML, with tabs, uneven indentation or a stray line.
/// It knows only the layout with one key on each line, in which a bad line need not cost the rest of the file.
/// </summary>
internal static class BlockLayout
{
    public static bool Recognises(TextFile file) =>
        file.Head.Exists(IsCode) && file.Head.Exists(line => Entry(line).StartsWith("latitude:", StringComparison.Ordinal));

    /// <summary>Stations in flow style or with aliases rule it out, since they would be passed over in silence.</summary>
    public static bool CanSalvage(TextFile file) => Recognises(file) && !ContentOf(file).Any(NeedsParser);

    public static List<StationEpoch> Salvage(TextFile file)
    {
        List<StationEpoch> epochs = [];
        StationEpoch? epoch = null;
        string code = "";
        foreach (Line line in ContentOf(file))
        {
            if (IsCode(line))
            {
                code = line.Text.Trim(':', ' ', '\'', '"');
                epoch = null;
                continue;
            }

            if (epoch is null || line.StartsWith("-"))
            {
                epoch = new(code, line.Number);
                epochs.Add(epoch);
            }

            if (Entry(line).Split(':', 2) is [string key, string value])
                epoch.Set(key.Trim(' ', '\t', '\'', '"'), new(line.Number, value.Trim(' ', '\t', '\'', '"')));
            else
                file.Skip(FindingCodes.UnreadableLine, line.Number, "line", "it is not of the form 'key: value'");
        }

        return epochs;
    }

    private static IEnumerable<Line> ContentOf(TextFile file) =>
        file.Lines()
            .Select(line => line with { Text = line.Text.Split(" #")[0] })
            .Where(line => !line.IsComment && !line.StartsWith("---"));

    private static bool IsCode(Line line) => line[1] is not (' ' or '\t' or '-' or '#') && line.Text.TrimEnd().EndsWith(':');

    /// <summary>Returns a line without its indentation and the dash that starts an epoch.</summary>
    private static string Entry(Line line) => line.Text.TrimStart(' ', '\t', '-');

    /// <summary>Whether a station or an epoch starts here with a bracket, an anchor, an alias, a tag or a merge.</summary>
    private static bool NeedsParser(Line line)
    {
        if (line.StartsWith("-"))
            return StartsWithMarkup(Entry(line));
        if (line.StartsWith("<<"))
            return true;
        return line[1] is not (' ' or '\t') && line.Text.Split(':', 2) is [_, string value] && StartsWithMarkup(value.TrimStart());
    }

    private static bool StartsWithMarkup(string text) => text is ['{' or '[' or '&' or '*' or '!' or '<', ..];
}
