using System.CommandLine;

namespace Larzeh.Cli.Running;

/// <summary>The values of the options that every command which writes results has.</summary>
internal sealed record CommonSettings(string Folder, int? Threads, int Seed, bool Report, bool Quiet)
{
    /// <summary>The words that have another command run in the same manner.</summary>
    public string[] Manner =>
        [
            .. Threads is int threads ? ["--threads", $"{threads}"] : Array.Empty<string>(),
            .. Report ? Array.Empty<string>() : ["--no-report"],
            .. Quiet ? ["--quiet"] : Array.Empty<string>(),
        ];
}

/// <summary>The options that every command which writes results has.</summary>
/// <param name="usualFolder">For the results.</param>
/// <param name="usualThreads">For the help.</param>
/// <param name="hasSeed">False for a command whose draws are another's.</param>
internal sealed class CommonOptions(string usualFolder, string usualThreads = "all cores", bool hasSeed = true)
{
    private readonly Option<string> folder = Arguments.Text("--out", "DIR", $"The folder for the results [default: {usualFolder}]");
    private readonly Option<string> threads = Arguments.Text(
        "--threads",
        "N",
        $"Threads to use; results do not depend on it [default: {usualThreads}]"
    );
    private readonly Option<string> seed = Arguments.Text("--seed", "N", "The seed of all random draws [default: 1]");
    private readonly Option<bool> noReport = Arguments.Switch("--no-report", "Write no report.html and no figures");
    private readonly Option<bool> quiet = Arguments.Switch("--quiet", "Print only warnings and errors");

    public Option[] All => hasSeed ? [folder, threads, seed, noReport, quiet] : [folder, threads, noReport, quiet];

    /// <summary>The suffix goes after the name of the usual folder.</summary>
    public CommonSettings Read(ParseResult parsed, string suffix = "") =>
        new(
            parsed.GetValue(folder) ?? usualFolder + suffix,
            parsed.Integer(threads, 1, 1024),
            parsed.Integer(seed) ?? 1,
            !parsed.GetValue(noReport),
            parsed.GetValue(quiet)
        );
}
