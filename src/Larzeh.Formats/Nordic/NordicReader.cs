using System.Text;
using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Formats.Text;

namespace Larzeh.Formats.Nordic;

/// <summary>
/// Reads SEISAN's Nordic format, old and new: lines of 80 columns whose last gives their type, and a blank line after each event.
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
        line.Text.Length < Card.Width && Encoding.UTF8.GetByteCount(line.Text) == Card.Width ? line.Text[^1] : line[Card.Width];

    private static bool IsPhaseType(char type) => type is ' ' or '4';

    private static IEnumerable<SeismicEvent> Read(TextFile file)
    {
        bool isCompact = IsCompact(file.Head);
        List<Line> lines = [];
        bool afterBlank = false;
        bool hasHeading = false;
        foreach (Line line in file.Lines())
        {
            if (line.IsBlank)
            {
                afterBlank = true;
                continue;
            }

            if (lines.Count > 0 && StartsEvent(line, afterBlank, hasHeading, isCompact))
            {
                yield return ReadEvent(file, lines);
                lines = [];
                hasHeading = false;
            }

            lines.Add(line);
            afterBlank = false;
            hasHeading = hasHeading || IsPhaseHeading(line);
        }

        if (lines.Count > 0)
            yield return ReadEvent(file, lines);
    }

    /// <summary>A compact file has one origin line for each event, and nothing between them.</summary>
    private static bool IsCompact(List<Line> head) =>
        head.Count > 1 && head.TrueForAll(IsOrigin) && head[^1].Number - head[0].Number < head.Count;

    /// <summary>A blank line ends an event only if what follows can start one, or cannot belong to this one.</summary>
    private static bool StartsEvent(Line line, bool afterBlank, bool afterPhaseHeading, bool isCompact)
    {
        char type = TypeOf(line);
        if (type == '1' || (afterBlank && IsOrigin(line)))
            return afterBlank || afterPhaseHeading || isCompact;
        return afterPhaseHeading && (IsPhaseHeading(line) || (afterBlank && !IsPhaseType(type)));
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
                isNordic2 = IsNordic2Heading(line);
            else
                ReadLine(draft, line, isNordic2);
        }

        return draft.Build();
    }

    /// <summary>Reads a line by its type. <paramref name="isNordic2"/> is null until a heading shows the phase layout.</summary>
    private static void ReadLine(EventDraft draft, Line line, bool? isNordic2)
    {
        char type = TypeOf(line);
        if (IsPhaseType(type))
        {
            bool hasNewLayout = isNordic2 ?? HasNordic2Time(line);
            draft.Read(line.Number, "pick", line, hasNewLayout ? NordicPhases.ReadNordic2 : NordicPhases.ReadOld);
            return;
        }

        switch (type)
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

            // Among the phases, only a comment (type 3) is passed over without a word.
            case not '3' when isNordic2 is not null:
                string cause = $"column 80 holds '{type}' where a phase line has a blank; are its columns shifted?";
                draft.Skip(FindingCodes.UnreadableLine, line.Number, "pick", cause);
                break;
        }
    }

    private static bool HasNordic2Time(Line line) => line[34] == '.' && line[31] == ' ' && Numbers.IsDigits(line.Span(29, 30));
}
