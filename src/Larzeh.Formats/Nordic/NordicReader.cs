using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Formats.Text;

namespace Larzeh.Formats.Nordic;

/// <summary>
/// SEISAN's Nordic format, old and new: lines of 80 columns whose last gives their type, and a blank line after each event.
/// </summary>
internal static class NordicReader
{
    public static FileFormat Format { get; } =
        new("nordic", file => file.Head.Exists(line => IsOrigin(line) || IsPhaseHeading(line))) { Events = Read };

    private static bool IsPhaseHeading(Line line) => line.StartsWith("STAT SP IPHASW") || IsNordic2Heading(line);

    private static bool IsNordic2Heading(Line line) => line.StartsWith("STAT COM NTLO");

    /// <summary>The first line of an event may leave its type blank.</summary>
    private static bool IsOrigin(Line line) =>
        TypeOf(line) is '1' or ' '
        && line[1] == ' '
        && line[6] == ' '
        && line[22] is 'L' or 'R' or 'D'
        && Numbers.IsDigits(line.Span(2, 5))
        && Numbers.IsDigits(line.Span(7, 8))
        && Numbers.IsDigits(line.Span(9, 10));

    /// <summary>A line with letters outside ASCII may have been padded to 80 bytes, not characters.</summary>
    private static char TypeOf(Line line) =>
        line.Text.Length < 80 && System.Text.Encoding.UTF8.GetByteCount(line.Text) == 80 ? line.Text[^1] : line[80];

    private static IEnumerable<SeismicEvent> Read(TextFile file)
    {
        // A compact file has one origin line for each event, and nothing between them.
        bool compact =
            file.Head.Count > 1 && file.Head.TrueForAll(IsOrigin) && file.Head[^1].Number - file.Head[0].Number < file.Head.Count;
        List<Line> lines = [];
        bool afterBlank = false,
            hasHeading = false;
        foreach (Line line in file.Lines())
        {
            if (line.IsBlank)
            {
                afterBlank = true;
                continue;
            }

            // A blank line ends an event only if what follows can start one, or cannot belong to this one.
            bool starts =
                TypeOf(line) == '1' || (afterBlank && IsOrigin(line))
                    ? afterBlank || hasHeading || compact
                    : hasHeading && (IsPhaseHeading(line) || (afterBlank && TypeOf(line) is not (' ' or '4')));
            if (starts && lines.Count > 0)
            {
                yield return ReadEvent(file, lines);
                (lines, hasHeading) = ([], false);
            }

            lines.Add(line);
            (afterBlank, hasHeading) = (false, hasHeading || IsPhaseHeading(line));
        }

        if (lines.Count > 0)
            yield return ReadEvent(file, lines);
    }

    private static SeismicEvent ReadEvent(TextFile file, List<Line> lines)
    {
        var draft = new EventDraft(file, lines[0].Number);
        draft.ReadHeader(lines[0], NordicHeaders.ReadOrigin);
        draft.Id = NordicHeaders.ReadId(lines);
        bool? isNordic2 = null;
        foreach (Line line in lines.Skip(1))
        {
            if (IsPhaseHeading(line))
            {
                isNordic2 = IsNordic2Heading(line);
                continue;
            }

            switch (TypeOf(line))
            {
                case '1':
                    draft.Read(line.Number, "origin", line, NordicHeaders.ReadOrigin);
                    break;
                case 'H':
                    draft.Read(line.Number, "origin", line, NordicHeaders.ReadHighAccuracy);
                    break;
                case 'E':
                    draft.Read(line.Number, "origin", line, NordicHeaders.ReadErrors);
                    break;
                case ' ' or '4':
                    bool isNew = isNordic2 ?? (line[34] == '.' && line[31] == ' ' && Numbers.IsDigits(line.Span(29, 30)));
                    draft.Read(line.Number, "pick", line, isNew ? NordicPhases.ReadNordic2 : NordicPhases.ReadOld);
                    break;
                default:
                    if (isNordic2 is not null && TypeOf(line) != '3')
                    {
                        draft.Skip(
                            FindingCodes.UnreadableLine,
                            line.Number,
                            "pick",
                            $"column 80 holds '{TypeOf(line)}' where a phase line has a blank; are its columns shifted?"
                        );
                    }

                    break;
            }
        }

        return draft.Build();
    }
}
