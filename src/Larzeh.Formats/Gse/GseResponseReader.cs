using System.Numerics;
using System.Text.RegularExpressions;
using Larzeh.Formats.Responses;
using Larzeh.Formats.Text;
using Larzeh.Signals;

namespace Larzeh.Formats.Gse;

/// <summary>GSE2 responses, as in SEISAN's CAL folder: a CAL2 line, then its stages. The input is displacement in nanometres.</summary>
internal static partial class GseResponseReader
{
    public static FileFormat Format { get; } = new("gse2-response", file => file.Head.Exists(IsChannel)) { Responses = Read };

    private static bool IsChannel(Line line) => line.Text.StartsWith("CAL2 ", StringComparison.Ordinal);

    private static List<ChannelResponse> Read(TextFile file)
    {
        var channels = new List<List<Line>>();
        foreach (
            Line line in file.Lines()
                .SkipWhile(line => !IsChannel(line))
                .Where(line => !line.IsComment && !line.StartsWith("(") && !line.StartsWith("STOP"))
        )
        {
            if (IsChannel(line))
                channels.Add([]);
            channels[^1].Add(line);
        }

        return channels.ConvertAll(lines =>
            StageDraft.Finish(file, lines[0].Number, file.Require(lines[0].Number, () => Channel(lines[0])), () => Stages(lines[1..]))
        );
    }

    /// <summary>The numbers are wider in GSE2.1 than in 2.0, so they are taken as words.</summary>
    private static ChannelResponse Channel(Line line)
    {
        DateTime?[] dates = [.. Date().Matches(line.Text).Select(match => TimeText.Parse(match.Value, needsSeconds: false)), null, null];
        double?[] numbers =
        [
            .. new Line(line.Number, line.Field(27, line.Text.Length)).Words().Select(word => Numbers.TryParse(word)),
            null,
            null,
            null,
        ];
        return new()
        {
            Id = new(line.Field(6, 10), channel: line.Field(12, 14)),
            Start = dates[0],
            End = dates[1],
            RateHz = numbers[2],
            InputUnit = "NM",
            Sensitivity = numbers is [> 0 and double nmPerCount, > 0 and double periodS, ..] ? (1 / nmPerCount, 1 / periodS) : null,
        };
    }

    private static IEnumerable<StageDraft> Stages(List<Line> lines)
    {
        for (int i = 0; i < lines.Count; i++)
        {
            Line head = lines[i];
            Line[] body = [.. lines.Skip(i + 1).TakeWhile(line => !char.IsLetter(line[1]))];
            double[] values =
            [
                .. body.SelectMany(line => line.Words()).Select(word => Numbers.Parse(word, $"value under line {head.Number}")),
            ];
            i += body.Length;
            var draft = new StageDraft { Gain = 1 };
            switch (head.Field(1, 4))
            {
                case "PAZ2":
                    int poles = head.Integer(41, 43, "number of poles"),
                        zeros = head.Integer(45, 47, "number of zeros");
                    Complex[] roots = [.. Rows(poles + zeros, 2).Select(root => new Complex(root[0], root[1]))];
                    draft.Normalisation = head.Real(11, 25, "scale factor");
                    draft.Poles.AddRange(roots.Take(poles));
                    draft.Zeros.AddRange(roots.Skip(poles));
                    break;
                case "DIG2":
                    (draft.Gain, draft.InputRateHz) = (head.Real(9, 23, "sensitivity"), head.Real(25, 35, "sampling rate"));
                    break;
                case "FIR2":
                    (draft.Variable, draft.Gain, draft.CorrectionS) = (
                        TransferVariable.Z,
                        head.Real(9, 18, "gain"),
                        head.Real(25, 32, "correction")
                    );
                    draft.Symmetry = head[34] is 'B' or 'C' ? head[34] : 'A';
                    draft.Numerator.AddRange(Rows(head.Integer(36, 39, "number of factors"), 1).Select(row => row[0]));
                    draft.Decimation = head.Integer(20, 23, "decimation");
                    break;
                case "FAP2":
                    draft.Table.AddRange(Rows(head.Integer(25, 27, "number of frequencies"), 3).Select(row => (row[0], row[1], row[2])));
                    break;
                default:
                    throw new FormatException($"the stage '{head.Field(1, 4)}' at line {head.Number} is not read");
            }

            yield return draft;

            IEnumerable<double[]> Rows(int count, int width) =>
                values.Length == count * width
                    ? values.Chunk(width)
                    : throw new FormatException($"the stage at line {head.Number} has {values.Length} of its {count * width} values");
        }
    }

    [GeneratedRegex(@"\d{4}/\d\d/\d\d( \d\d:\d\d)?")]
    private static partial Regex Date();
}
