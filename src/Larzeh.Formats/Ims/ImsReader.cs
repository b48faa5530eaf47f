using Larzeh.Catalogs;
using Larzeh.Formats.Text;

namespace Larzeh.Formats.Ims;

/// <summary>
/// Reads bulletins in IMS1.0 short form, ISF and their forerunner GSE2.0. An event is a title and blocks, each under its own
/// column heading. Origins keep the file's order; the residuals go to the one marked #PRIME or named by #OrigID, else to the last.
/// </summary>
internal static class ImsReader
{
    private enum Block
    {
        None,
        Origins,
        Magnitudes,
        Phases,
    }

    public static FileFormat Format { get; } = new("ims", Recognises) { Events = Read };

    private static bool Recognises(TextFile file) =>
        file.Head.Exists(line => line.StartsWith("DATA_TYPE BULLETIN"))
        || (file.Head.Exists(IsTitle) && file.Head.Exists(line => Heading(line) == Block.Origins));

    private static bool IsTitle(Line line) => line.Text.StartsWith("EVENT ", StringComparison.OrdinalIgnoreCase) && line.Words().Length > 1;

    /// <summary>An origin is known by the marks of its date and time, so that it is read even where its heading is missing.</summary>
    private static bool IsOrigin(Line line) => line[5] == '/' && line[8] == '/' && line[14] == ':';

    /// <summary>A phase line is known by the colons of its time.</summary>
    private static bool IsPhase(Line line, bool isGse)
    {
        int firstColon = isGse ? 45 : 31;
        return line[firstColon] == ':' && line[firstColon + 3] == ':';
    }

    /// <summary>Returns the block that a line opens, or null if it is no heading. Blocks that are not read count as none.</summary>
    private static Block? Heading(Line line) =>
        line.Words() switch
        {
            ["Date", "Time", ..] => Block.Origins,
            ["Magnitude", "Err", ..] => Block.Magnitudes,
            ["Sta", "Dist", ..] => Block.Phases,
            ["Year", "Volume", ..] or ["Effects", ..] or ["STOP"] or ["DATA_TYPE", ..] or ["."] => Block.None,
            _ => null,
        };

    private static IEnumerable<SeismicEvent> Read(TextFile file)
    {
        List<Line> lines = [];
        foreach (Line line in file.Lines().Where(line => !line.IsBlank))
        {
            // Origins after phases belong to a new event, whose title is missing or damaged.
            bool untitled =
                Heading(line) == Block.Origins && (lines.Count == 0 || lines.Exists(earlier => Heading(earlier) == Block.Phases));
            bool startsEvent = untitled || IsTitle(line);
            if (startsEvent && lines.Count > 0)
            {
                yield return ReadEvent(file, lines);
                lines = [];
            }

            // What stands before the first event is the message's own heading.
            if (startsEvent || lines.Count > 0)
                lines.Add(line);
        }

        if (lines.Count > 0)
            yield return ReadEvent(file, lines);
    }

    private static SeismicEvent ReadEvent(TextFile file, List<Line> lines)
    {
        var draft = new EventDraft(file, lines[0].Number) { Id = IsTitle(lines[0]) ? lines[0].Words()[1] : null };
        var originIds = new List<string>();
        bool isGse = lines.Exists(line => Heading(line) == Block.Origins && line.Text.Contains("Mag1", StringComparison.Ordinal));
        int? arrivalOrigin = null;
        Block block = Block.None;
        foreach (Line line in lines)
        {
            if (Heading(line) is Block heading)
            {
                block = heading;
            }
            else if (line.StartsWith("("))
            {
                if (line.StartsWith("(#PRIME"))
                    arrivalOrigin = draft.Origins.Count - 1;
                else if (line.StartsWith("(#OrigID") && block == Block.Phases)
                    arrivalOrigin = originIds.IndexOf(line.Words()[^1].TrimEnd(')'));
            }
            else if (IsOrigin(line))
            {
                draft.Read(line.Number, "origin", line, isGse ? ImsLines.ReadGseOrigin : ImsLines.ReadOrigin);
                if (originIds.Count < draft.Origins.Count)
                    originIds.Add(line.Words()[^1]);
            }
            else if (block == Block.Origins && isGse && draft.Origins.Count > 0 && line.Derived(6, 10) is double rmsS)
            {
                // GSE2.0 gives an origin a second line, with its errors.
                draft.Origins[^1] = draft.Origins[^1] with { RmsS = rmsS };
            }
            else if (block == Block.Magnitudes)
            {
                draft.Read(line.Number, "magnitude", line, ImsLines.ReadMagnitude);
            }
            else if (block == Block.Phases || IsPhase(line, isGse))
            {
                draft.Read(line.Number, "pick", line, isGse ? ImsLines.ReadGsePhase : ImsLines.ReadPhase);
            }
        }

        draft.ArrivalOrigin = arrivalOrigin ?? draft.Origins.Count - 1;
        return draft.Build();
    }
}
