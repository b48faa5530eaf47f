using System.CommandLine;
using Larzeh.Formats;
using Larzeh.Formats.Text;

namespace Larzeh.Cli.Running;

/// <summary>The options that settle what an input file cannot say itself.</summary>
internal sealed class ReadingOptions
{
    private readonly Option<string> encoding = Arguments.Text(
        "--encoding",
        "NAME",
        "The code page of inputs that are not Unicode, such as windows-1256"
    );
    private readonly Option<string> dateOrder = Arguments.Text(
        "--date-order",
        "dmy|mdy",
        "How to read 01/02/2024 where a table does not show it"
    );
    private readonly Option<string> vpVs = Arguments.Text(
        "--vp-vs",
        "RATIO",
        "Gives Vs to a model without it [default: the file's ratio, else 1.73]"
    );

    public Option[] All => [vpVs, encoding, dateOrder];

    public ReadOptions Read(ParseResult parsed) =>
        new()
        {
            Encoding =
                parsed.GetValue(encoding) is not string name ? null
                : EncodingDetector.Named(name) is null
                    ? throw new UsageException($"--encoding: '{name}' is unknown; use a name such as windows-1256.")
                : name,
            DateOrder = parsed.Choice(dateOrder) switch
            {
                0 => DateOrder.DayFirst,
                1 => DateOrder.MonthFirst,
                _ => DateOrder.Infer,
            },
            VpVs = parsed.Number(vpVs) is var ratio and (null or (> 1 and <= 10))
                ? ratio
                : throw new UsageException("--vp-vs must be above 1, and at most 10."),
        };
}
