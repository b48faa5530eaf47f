using System.Numerics;
using System.Text.RegularExpressions;
using Larzeh.Findings;
using Larzeh.Formats.Responses;
using Larzeh.Formats.Text;
using Larzeh.Signals;

namespace Larzeh.Formats.Resp;

/// <summary>
/// Reads SEED RESP files, which have a line for each field of each blockette; B053F07 is field 7 of blockette 53. Blockettes 50 and 52
/// name the station and the channel, and 59 is a comment. A stage has poles and zeros (53), coefficients (54), a table (55), a FIR
/// filter (61) or a polynomial (62), and perhaps a decimation (57) and a gain (58). The gain of stage 0 is the overall sensitivity.
/// </summary>
internal static partial class RespReader
{
    /// <summary>The station's code, with which every epoch starts.</summary>
    private const string StationField = "B050F03";

    /// <summary>A higher rate comes from a decimation factor of zero, or from damage.</summary>
    private const double HighestRateHz = 1e9;

    public static FileFormat Format { get; } =
        new("resp", file => file.Head.Exists(line => line.StartsWith(StationField))) { Responses = Read };

    private static List<ChannelResponse> Read(TextFile file)
    {
        var epochs = new List<List<Field>>();
        foreach (Line line in file.Lines().Where(line => !line.IsComment))
        {
            if (line.StartsWith(StationField))
                epochs.Add([]);
            Match match = FieldLine().Match(line.Text);
            if (!match.Success || epochs.Count == 0)
                throw file.Error(line.Number, "this is no field of a RESP file, or it stands before the first station");
            epochs[^1].Add(new(line.Number, match.Groups[1].Value, match.Groups[2].Value.Trim()));
        }

        return epochs.ConvertAll(fields => file.Require(fields[0].Line, () => Epoch(file, fields)));
    }

    private static ChannelResponse Epoch(TextFile file, List<Field> fields)
    {
        ILookup<double, List<Field>> byStage = StageBlockettes(fields).ToLookup(StageNumber);
        var channel = new ChannelResponse
        {
            Id = new(station: Code(StationField), network: Code("B050F16"), location: Code("B052F03"), channel: Code("B052F04")),
            Start = Date(Find(fields, "B052F22")),
            End = Date(Find(fields, "B052F23")),
            RateHz = OutputRateHz(fields),
            InputUnit = Find(fields, "B053F05", "B054F05", "B055F04", "B061F06")?.Value.Split(' ')[0] ?? "",
            Sensitivity = Sensitivity(FieldsOf(byStage[0])),
        };
        if (channel.Sensitivity is null)
        {
            file.Assume(
                FindingCodes.NoResponseSensitivity,
                fields[0].Line,
                $"{channel.Id} states no overall sensitivity; if the file was cut short, stages are missing"
            );
        }

        return ResponseAssembly.Complete(file, fields[0].Line, channel, Stages);

        string Code(string field) => Find(fields, field)?.Value.Trim('?', '-') ?? "";

        IEnumerable<StageDraft> Stages() => byStage.Where(stage => stage.Key != 0).Select(stage => Stage(FieldsOf(stage)));

        static List<Field> FieldsOf(IEnumerable<List<Field>> blockettes) => [.. blockettes.SelectMany(blockette => blockette)];
    }

    /// <summary>Splits the fields of an epoch's stages into blockettes, each of which starts at its field 3.</summary>
    private static List<List<Field>> StageBlockettes(List<Field> fields)
    {
        var blockettes = new List<List<Field>>();
        foreach (Field field in fields.Where(field => field.Blockette is not ("B050" or "B052" or "B059")))
        {
            if (field.Code.EndsWith("F03", StringComparison.Ordinal) || blockettes.Count == 0)
                blockettes.Add([]);
            blockettes[^1].Add(field);
        }

        return blockettes;
    }

    /// <summary>Reads the stage that a blockette belongs to, which some name in field 4 and the rest in their first.</summary>
    private static double StageNumber(List<Field> blockette) =>
        (Find(blockette, "B053F04", "B054F04", "B062F04") ?? blockette[0]).Number(0);

    /// <summary>Divides the input rate of the last decimation by its factor.</summary>
    private static double? OutputRateHz(List<Field> fields)
    {
        double? inputRateHz = fields.FindLast(field => field.Code == "B057F04")?.Number(0);
        double? factor = fields.FindLast(field => field.Code == "B057F05")?.Number(0);
        double? rateHz = inputRateHz / factor;
        return rateHz is > 0 and < HighestRateHz ? rateHz : null;
    }

    private static (double CountsPerUnit, double Hz)? Sensitivity(List<Field> stageZero)
    {
        double? gain = Find(stageZero, "B058F04")?.Number(0);
        double? hz = Find(stageZero, "B058F05")?.Number(0);
        return gain is null || hz is null ? null : (gain.Value, hz.Value);
    }

    private static StageDraft Stage(List<Field> fields)
    {
        if (fields.Find(field => field.Blockette is not ("B053" or "B054" or "B055" or "B057" or "B058" or "B061")) is Field other)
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
            Symmetry = StageDraft.SymmetryOf(Find(fields, "B061F05")?.Value.FirstOrDefault()),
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
            if (rows.Count != stated)
                throw new FormatException($"the stage at line {fields[0].Line} has {rows.Count} of its {stated} {rowCode} rows");
            return rows;
        }
    }

    private static Field? Find(List<Field> fields, params string[] codes) => fields.Find(field => codes.Contains(field.Code));

    /// <summary>Reads a year, its day and as much of the time as is given; words such as "No Ending Time" give null.</summary>
    private static DateTime? Date(Field? field)
    {
        if (field?.Value is not [>= '0' and <= '9', ..] text)
            return null;
        double[] parts = [.. text.Split(',', ':').Select(part => Numbers.Parse(part, "date"))];
        double year = parts[0];
        double day = parts.ElementAtOrDefault(1);
        double hour = parts.ElementAtOrDefault(2);
        double minute = parts.ElementAtOrDefault(3);
        double second = parts.ElementAtOrDefault(4);
        bool isDate = year is >= 1 and < 9999 && day is >= 1 and <= 366;
        bool isTime = hour is >= 0 and <= 24 && minute is >= 0 and <= 60 && second is >= 0 and <= 61;
        if (!isDate || !isTime)
            throw new FormatException($"'{text}' at line {field.Line} is no date");
        return new DateTime((int)year, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddDays(day - 1).AddSeconds((3600 * hour) + (60 * minute) + second);
    }

    /// <summary>The code, then either a label up to a colon and the value, or a row of numbers.</summary>
    [GeneratedRegex(@"^\s*(B\d{3}F\d\d)(?:-\d\d)?(?:[^:]*:)?(.*)$")]
    private static partial Regex FieldLine();

    private sealed record Field(int Line, string Code, string Value)
    {
        public string Blockette => Code[..4];

        /// <summary>Reads one word of the value as a number.</summary>
        public double Number(Index word) =>
            Numbers.Parse(
                Value.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).ElementAtOrDefault(word),
                $"value of {Code} at line {Line}"
            );
    }
}
