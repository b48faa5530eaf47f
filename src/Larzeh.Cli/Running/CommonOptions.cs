using System.CommandLine;
using Larzeh.Formats;
using Larzeh.Formats.Text;

namespace Larzeh.Cli.Running;

/// <summary>The values of the options that every command which writes results has.</summary>
internal sealed record CommonSettings(string Folder, int? Threads, int Seed, bool Report, bool Quiet);

/// <summary>The options that every command which writes results has.</summary>
internal sealed class CommonOptions(string defaultFolder)
{
    private readonly Option<string> folder = Arguments.Text("--out", "DIR", $"The folder for the results [default: {defaultFolder}]");
    private readonly Option<string> threads = Arguments.Text(
        "--threads", "N", "Threads to use; results do not depend on it [default: all cores]");
    private readonly Option<string> seed = Arguments.Text("--seed", "N", "The seed of all random draws [default: 1]");
    private readonly Option<bool> noReport = Arguments.Switch("--no-report", "Write no report.html and no figures");
    private readonly Option<bool> quiet = Arguments.Switch("--quiet", "Print only warnings and errors");

    public IEnumerable<Option> All => [folder, threads, seed, noReport, quiet];

    public CommonSettings Read(ParseResult parsed) => new(
        parsed.GetValue(folder) ?? defaultFolder,
        parsed.Integer(threads) is var count and (null or (>= 1 and <= 1024))
            ? count
            : throw new UsageException("--threads must be between 1 and 1,024."),
        parsed.Integer(seed) ?? 1,
        !parsed.GetValue(noReport),
        parsed.GetValue(quiet));
}

/// <summary>The options that settle what an input file cannot say itself.</summary>
internal sealed class ReadingOptions
{
    private readonly Option<string> encoding = Arguments.Text(
        "--encoding", "NAME", "The code page of inputs that are not Unicode, such as windows-1256");
    private readonly Option<string> dateOrder = Arguments.Text(
        "--date-order", "dmy|mdy", "How to read 01/02/2024 where a table does not show it");
    private readonly Option<string> vpVs = Arguments.Text(
        "--vp-vs", "RATIO", "Gives Vs to a model without it [default: the file's ratio, else 1.73]");

    public IEnumerable<Option> All => [vpVs, encoding, dateOrder];

    public ReadOptions Read(ParseResult parsed) => new()
    {
        Encoding = parsed.GetValue(encoding) is not string name ? null
            : EncodingDetector.Named(name) is null
                ? throw new UsageException($"--encoding: '{name}' is unknown; use a name such as windows-1256.")
                : name,
        DateOrder = parsed.Choice(dateOrder) switch { 0 => DateOrder.DayFirst, 1 => DateOrder.MonthFirst, _ => DateOrder.Infer },
        VpVs = parsed.Number(vpVs) is var ratio and (null or (> 1 and <= 10))
            ? ratio
            : throw new UsageException("--vp-vs must be above 1, and at most 10."),
    };
}
