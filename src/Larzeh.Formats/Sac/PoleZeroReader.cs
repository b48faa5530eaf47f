using System.Numerics;
using System.Text.RegularExpressions;
using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Formats.Responses;
using Larzeh.Formats.Text;
using Larzeh.Signals;

namespace Larzeh.Formats.Sac;

/// <summary>SAC pole-zero files: blocks of ZEROS, POLES and CONSTANT, each perhaps under comments that name its channel.</summary>
internal static partial class PoleZeroReader
{
    private const string RootsKey = "ROOTS";

    private static readonly string[] Keywords = ["ZEROS", "POLES", "CONSTANT"];

    public static FileFormat Format { get; } =
        new("sac-pole-zero", file =>
            file.Head.Find(line => !line.IsComment && !line.StartsWith("*")) is Line first && KeywordOf(first) is not null
        )
        {
            Responses = Read,
        };

    private static List<ChannelResponse> Read(TextFile file)
    {
        List<(Dictionary<string, string> Notes, List<Line> Lines)> blocks = [([], [])];
        foreach (Line line in file.Lines().Where(line => !line.IsComment))
        {
            Match note = Note().Match(line.Text);
            string? keyword = KeywordOf(line);
            bool isInHertz = InHertz().IsMatch(line.Text);
            if (blocks[^1].Lines.Exists(known => note.Success || isInHertz || (keyword is not null && KeywordOf(known) == keyword)))
                blocks.Add(([], []));
            if (isInHertz)
                blocks[^1].Notes[RootsKey] = "Hz";
            else if (note.Success)
                blocks[^1].Notes.TryAdd(note.Groups[1].Value.ToUpperInvariant(), note.Groups[2].Value.Trim());
            else if (!line.StartsWith("*"))
                blocks[^1].Lines.Add(line);
        }

        return
        [
            .. blocks
                .Where(block => block.Lines.Count > 0)
                .Select(block => file.Require(block.Lines[0].Number, () => Block(file, block.Notes, block.Lines))),
        ];
    }

    private static ChannelResponse Block(TextFile file, Dictionary<string, string> notes, List<Line> lines)
    {
        if (Text("INPUT UNIT") is null)
            file.Assume(FindingCodes.AssumedResponseUnit, 0, "no input unit is stated, so it is taken as metres of displacement");
        var channel = new ChannelResponse
        {
            Id = Text("STATION") is string station
                ? new(station, Text("NETWORK") ?? "", Text("LOCATION")?.Trim('-') ?? "", Text("CHANNEL") ?? Text("COMPONENT") ?? "")
                : IdFromName(file),
            Start = Date(Text("START") ?? Text("EFFECTIVE")),
            End = Date(Text("END") ?? Text("ENDDATE")),
            RateHz = Numbers.TryParse(Text("SAMPLE RATE") ?? Text("RATE")),
            InputUnit = Text("INPUT UNIT") ?? "M",
        };
        var variable = Text(RootsKey) is null ? TransferVariable.RadiansPerSecond : TransferVariable.Hertz;
        if (variable == TransferVariable.Hertz)
        {
            file.Assume(
                FindingCodes.AssumedResponseUnit,
                0,
                "a comment says that the poles and zeros are in Hz, so the CONSTANT is taken to go with that unit"
            );
        }
        return StageDraft.Finish(file, lines[0].Number, channel, () => [Stage(lines, variable)]);

        string? Text(string key) => notes.GetValueOrDefault(key) is { Length: > 0 } text ? text : null;

        static DateTime? Date(string? text) => text is [>= '0' and <= '9', ..] ? TimeText.Parse(text, needsSeconds: false) : null;
    }

    private static StageDraft Stage(List<Line> lines, TransferVariable variable)
    {
        var draft = new StageDraft { Variable = variable, Gain = 1 };
        for (int i = 0; i < lines.Count; i++)
        {
            string keyword = KeywordOf(lines[i]) ?? throw new FormatException($"line {lines[i].Number} is a root too many, or no root");
            double value = Numbers.Parse(lines[i].Words()[1], keyword);
            if (keyword == "CONSTANT")
            {
                draft.Normalisation = value;
                continue;
            }

            // Zeros that are counted but not listed lie at the origin. Poles never do, so there it means a damaged file.
            List<Complex> roots = keyword == "ZEROS" ? draft.Zeros : draft.Poles;
            while (roots.Count < Numbers.InRange(value, 0, 1000, $"number of {keyword}"))
            {
                bool isListed = i + 1 < lines.Count && KeywordOf(lines[i + 1]) is null;
                string[] words =
                    isListed ? lines[++i].Words(2, "a real and an imaginary part")
                    : keyword == "ZEROS" ? ["0", "0"]
                    : throw new FormatException($"it lists {roots.Count} of its {value} poles");
                roots.Add(
                    new(
                        Numbers.Parse(words[0], $"root at line {lines[i].Number}"),
                        Numbers.Parse(words[1], $"root at line {lines[i].Number}")
                    )
                );
            }
        }

        return draft.Normalisation is null ? throw new FormatException("it has no CONSTANT") : draft;
    }

    private static ChannelId IdFromName(TextFile file)
    {
        ChannelId id = Path.GetFileName(file.Path).Split('_') switch
        {
            ["SAC", "PZs", var station, var channel] => new(station, channel: channel),
            ["SAC", "PZs", var network, var station, var channel, .. var rest] => new(
                station,
                network,
                rest is [{ Length: 2 } and not "--" and var location, ..] ? location : "",
                channel
            ),
            _ => new(""),
        };
        file.Assume(
            FindingCodes.AssumedResponseChannel,
            0,
            id.Station.Length > 0 ? $"the channel is taken from the file's name as {id}" : "neither the file nor its name gives a channel"
        );
        return id;
    }

    private static string? KeywordOf(Line line) =>
        line.Words() is [var word, _] ? Array.Find(Keywords, keyword => keyword.Equals(word, StringComparison.OrdinalIgnoreCase)) : null;

    /// <summary>
    /// Such as "* poles and zeros in Hz" or "* TRANSFER FUNCTION: LAPLACE (HERTZ)", but no figure in Hz and no conversion.
    /// </summary>
    [GeneratedRegex(
        @"^\*(?!.*\brad)[^0-9]*\b(POLES|ZEROS|ROOTS|TRANSFER FUNCTION)\b[^0-9]*\b(?<!FROM )(HZ|HERTZ)\b[^0-9]*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex InHertz();

    /// <summary>A key, perhaps SAC's name for it in brackets, perhaps a colon, and the value.</summary>
    [GeneratedRegex(
        @"^\*\s*(NETWORK|STATION|LOCATION|CHANNEL(?!\(NSCL)|COMPONENT|START|EFFECTIVE|ENDDATE|END|SAMPLE RATE|RATE|INPUT UNIT)\b\s*(?:\(\w+\))?\s*:?(.*)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Note();
}
