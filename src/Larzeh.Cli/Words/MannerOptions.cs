using System.CommandLine;

namespace Larzeh.Cli.Words;

/// <summary>The options that say where and how a command runs, and not what it finds.</summary>
/// <param name="usualFolder">For the help.</param>
/// <param name="usualThreads">For the help.</param>
internal sealed class MannerOptions(string usualFolder, string usualThreads = "all cores")
{
    private readonly Option<string> folder = Arguments.Text("--out", "DIR", $"The folder for the results [default: {usualFolder}]");
    private readonly Option<string> threads = Arguments.Text(
        "--threads",
        "N",
        $"Threads to use; results do not depend on it [default: {usualThreads}]"
    );
    private readonly Option<bool> noReport = Arguments.Switch("--no-report", "Write no report.html and no figures");
    private readonly Option<bool> quiet = Arguments.Switch("--quiet", "Print only warnings and errors");

    public Option[] All => [folder, threads, noReport, quiet];

    public void AddTo(Command command) => Array.ForEach(All, command.Add);

    public Manner Read(ParseResult parsed) =>
        new(parsed.GetValue(folder), parsed.Integer(threads), !parsed.GetValue(noReport), parsed.GetValue(quiet));
}

/// <summary>The values of <see cref="MannerOptions"/>. The folder is null if none is given.</summary>
internal sealed record Manner(string? Folder, int? Threads, bool WritesReport, bool IsQuiet);
