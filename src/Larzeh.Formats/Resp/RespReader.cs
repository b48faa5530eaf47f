using System.Numerics;
using System.Text.RegularExpressions;
using Larzeh.Findings;
using Larzeh.Formats.Responses;
using Larzeh.Formats.Text;
using Larzeh.Signals;

namespace Larzeh.Formats.Resp;

/// <summary>SEED RESP: a line for each field of each blockette. Every epoch starts with its station.</summary>
internal static partial class RespReader
{
    public static FileFormat Format { get; } =
        new("resp", file => file.Head.Exists(line => line.StartsWith("B050F03"))) { Responses = Read };

    private static List<ChannelResponse> Read(TextFile file)
    {
        var epochs = new List<List<Field>>();
        foreach (Line line in file.Lines().Where(line => !line.IsComment))
        {
            if (FieldLine().Match(line.Text) is not { Success: true } match || (epochs.Count == 0 && !line.StartsWith("B050F03")))
                throw file.Error(line.Number, "this is no field of a RESP file, or it stands before the first station");
            if (line.StartsWith("B050F03"))
                epochs.Add([]);
            epochs[^1].Add(new(line.Number, match.Groups[1].Value, match.Groups[2].Value.Trim()));
        }

        return epochs.ConvertAll(fields => file.Require(fields[0].Line, () => Epoch(file, fields)));
    }

    private static ChannelResponse Epoch(TextFile file, List<Field> fields)
    {
        // A blockette starts at its field 3, and names its stage there or in field 4.
        var blockettes = new List<List<Field>>();
        foreach (Field field in fields.Where(field => field.Code[..4] is not ("B050" or "B052" or "B059")))
        {
            if (field.Code.EndsWith("F03", StringComparison.Ordinal) || blockettes.Count == 0)
                blockettes.Add([]);
            blockettes[^1].Add(field);
        }

        var stages = blockettes.ToLookup(blockette => (Find(blockette, "B053F04", "B054F04", "B062F04") ?? blockette[0]).Number(0));
        List<Field> overall = [.. stages[0].SelectMany(blockette => blockette)];
        var channel = new ChannelResponse
        {
            Id = new(Code("B050F03"), Code("B050F16"), Code("B052F03"), Code("B052F04")),
            Start = Date(Find(fields, "B052F22")),
            End = Date(Find(fields, "B052F23")),
            RateHz = fields.FindLast(f => f.Code == "B057F04")?.Number(0) / fields.FindLast(f => f.Code == "B057F05")?.Number(0)
                is double rate
                    and > 0
                    and < 1e9
                ? rate
                : null,
            InputUnit = Find(fields, "B053F05", "B054F05", "B055F04", "B061F06")?.Value.Split(' ')[0] ?? "",
            Sensitivity = (Find(overall, "B058F04")?.Number(0), Find(overall, "B058F05")?.Number(0)) is (double value, double hz)
                ? (value, hz)
                : null,
        };
        if (channel.Sensitivity is null)
        {
            file.Assume(
                FindingCodes.NoResponseSensitivity,
                fields[0].Line,
                $"{channel.Id} states no overall sensitivity; if the file was cut short, stages are missing"
            );
        }
        return StageDraft.Finish(file, fields[0].Line, channel, () =>
            stages.Where(stage => stage.Key != 0).Select(stage => Stage([.. stage.SelectMany(b => b)]))
        );

        string Code(string field) => Find(fields, field)?.Value.Trim('?', '-') ?? "";
    }

    private static StageDraft Stage(List<Field> fields)
    {
        if (fields.Find(field => field.Code[..4] is not ("B053" or "B054" or "B055" or "B057" or "B058" or "B061")) is Field other)
            throw new FormatException($"blockette {other.Code[2..4]} at line {other.Line} is not read");
        var draft = new StageDraft
        {
            Variable = Find(fields, "B053F03", "B054F03")?.Value switch
            {
                ['A', ..] => TransferVariable.RadiansPerSecond,
                ['B', ..] => TransferVariable.Hertz,
                null or ['D', ..] => TransferVariable.Z,
                var type => throw new FormatException($"the transfer function type '{type}' is unknown"),
            },
            Normalisation = Find(fields, "B053F07")?.Number(0),
            NormalisationHz = Find(fields, "B053F08")?.Number(0),
            Symmetry = Find(fields, "B061F05")?.Value is [('B' or 'C') and var letter, ..] ? letter : 'A',
            InputRateHz = Find(fields, "B057F04")?.Number(0),
            Decimation = Find(fields, "B057F05")?.Number(0) ?? 1,
            CorrectionS = Find(fields, "B057F08")?.Number(0) ?? 0,
            Gain = Find(fields, "B058F04")?.Number(0),
            GainHz = Find(fields, "B058F05")?.Number(0),
        };
        draft.Zeros.AddRange(Rows("B053F09", "B053F10").Select(row => new Complex(row.Number(1), row.Number(2))));
        draft.Poles.AddRange(Rows("B053F14", "B053F15").Select(row => new Complex(row.Number(1), row.Number(2))));
        draft.Numerator.AddRange(Rows("B054F07", "B054F08").Concat(Rows("B061F08", "B061F09")).Select(row => row.Number(1)));
        draft.Denominator.AddRange(Rows("B054F10", "B054F11").Select(row => row.Number(1)));
        draft.Table.AddRange(Rows("B055F06", "B055F07").Select(row => (row.Number(^5), row.Number(^4), row.Number(^2))));
        return draft;

        // A long list may run over several blockettes, each with its own count.
        List<Field> Rows(string countCode, string rowCode)
        {
            List<Field> rows = fields.FindAll(field => field.Code == rowCode);
            double stated = fields.Where(field => field.Code == countCode).Sum(field => field.Number(0));
            return rows.Count == stated
                ? rows
                : throw new FormatException($"the stage at line {fields[0].Line} has {rows.Count} of its {stated} {rowCode} rows");
        }
    }

    private static Field? Find(List<Field> fields, params string[] codes) => fields.Find(field => codes.Contains(field.Code));

    /// <summary>Year, day and as much of the time as is given; words such as "No Ending Time" give null.</summary>
    private static DateTime? Date(Field? field)
    {
        if (field?.Value is not [>= '0' and <= '9', ..] text)
            return null;
        double[] parts = [.. text.Split(',', ':').Select(part => Numbers.Parse(part, "date")), 0, 0, 0, 0];
        return parts is [>= 1 and < 9999, >= 1 and <= 366, >= 0 and <= 24, >= 0 and <= 60, >= 0 and <= 61, ..]
            ? new DateTime((int)parts[0], 1, 1, 0, 0, 0, DateTimeKind.Utc)
                .AddDays(parts[1] - 1)
                .AddSeconds((3600 * parts[2]) + (60 * parts[3]) + parts[4])
            : throw new FormatException($"'{text}' at line {field.Line} is no date");
    }

    /// <summary>The code, then either a label up to a colon and the value, or a row of numbers.</summary>
    [GeneratedRegex(@"^\s*(B\d{3}F\d\d)(?:-\d\d)?(?:[^:]*:)?(.*)$")]
    private static partial Regex FieldLine();

    private sealed record Field(int Line, string Code, string Value)
    {
        public double Number(Index word) =>
            Numbers.Parse(
                Value.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).ElementAtOrDefault(word),
                $"value of {Code} at line {Line}"
            );
    }
}
