using System.Text.Json.Nodes;
using Larzeh.Cli.Running;
using Larzeh.Formats.Csv;
using Larzeh.Numerics;
using Larzeh.Reports;
using Larzeh.Reports.Magnitudes;

namespace Larzeh.Cli.Studies;

/// <summary>Runs a plan's steps in order. One that fails stops only those that need its results.</summary>
internal sealed class StudyRun(StudyPlan plan, CommonSettings settings, Terminal terminal, CancellationToken cancellation)
{
    private const string Done = "done";

    private readonly Dictionary<string, string> outcomes = [];

    public bool Repeats { get; init; }

    public bool OverrulesSeed { get; init; }

    public int Execute()
    {
        using var folder = new OutputFolder(plan.Folder);
        using FileStream guard = Lock();
        Array.ForEach(Directory.GetFiles(plan.Folder, ".*.partial"), File.Delete);
        int worst = App.Success;
        foreach (Step step in plan.Steps.Where(step => step.Words is not null))
        {
            string? needed = outcomes.Keys.FirstOrDefault(name => outcomes[name] != Done
                && step.Paths.Any(path => Path.GetDirectoryName(path) == Path.GetDirectoryName(Path.Join(plan.Folder, name, "x"))));
            int code = needed is null ? Run(step) : App.Failed;
            if (code == App.Interrupted)
                return code;
            (outcomes[step.Name], worst) =
                (code == App.Success ? Done : needed is null ? "failed" : $"not run, as it needs [{needed}]", Math.Max(worst, code));
        }

        Conclude(folder);
        foreach (var (name, outcome) in outcomes.Where(own => own.Value != Done))
            terminal.Fail($"[{name}] {outcome}");
        return worst;
    }

    /// <summary>The system lets go of it when the process ends, however that happens.</summary>
    private FileStream Lock()
    {
        try
        {
            return new(Path.Join(plan.Folder, ".lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new NoResultException($"{plan.Folder} cannot be written, or another run is using it: {failure.Message}");
        }
    }

    private int Run(Step step)
    {
        string folder = Path.Join(plan.Folder, step.Name);
        string[] words = [.. With(With(step.Words!, "--seed", OverrulesSeed ? [$"{settings.Seed}"] : null), "--no-report", settings.Report
            ? null
            : []), "--out", folder];
        var stamp = new StepStamp(folder, words, step.Paths);
        if (!Repeats && stamp.IsCurrent)
        {
            Say($"[{step.Name}] is unchanged");
            return App.Success;
        }

        Say($"[{step.Name}] larzeh {string.Join(' ', words)}");
        stamp.Clear();
        int code = App.Run(With(With(words, "--threads", settings.Threads is int threads ? [$"{threads}"] : null), "--quiet", settings.Quiet
            ? []
            : null), terminal, cancellation);
        if (code == App.Success)
            stamp.Set();
        Say("");
        return code;

        static string[] With(string[] line, string option, string[]? values) => values is null ? line
            : Array.IndexOf(line, option) is >= 0 and int place
                ? [.. line[..(place + 1)], .. values, .. line[(place + 1 + values.Length)..]]
            : [.. line, option, .. values];
    }

    private void Conclude(OutputFolder folder)
    {
        var sizes = MagnitudeJoin.Read(
            Result("magnitudes", "events.csv"), Result("sources", "sources.csv"), Result("tensors", "solutions.csv"));
        (string Name, List<(double Ml, double Mw)> Pairs)[] kinds =
            [("spectral", Pairs(own => own.Spectral)), ("moment-tensor", Pairs(own => own.Tensor))];
        folder.Write("magnitudes.csv", stream => MagnitudeJoin.Write(stream, sizes));
        folder.Write("summary.json", Json.ToText(new JsonObject
        {
            ["format_version"] = Job.FormatVersion,
            ["command"] = "run",
            ["larzeh_version"] = Job.Version,
            ["steps"] = Json.Array(plan.Steps.Select(step => new JsonObject { ["step"] = step.Name, ["status"] = Status(step) })),
        }));
        if (settings.Report)
        {
            Report report = new Report("A study of the network").Heading("Steps").Links(
                plan.Steps.Where(step => Status(step) == Done).Select(step => ($"{step.Name}/report.html", step.Name, step.Purpose)));
            report.Table(["Other steps", "Why they have no result"],
                plan.Steps.Where(step => Status(step) != Done).Select(step => new[] { step.Name, Status(step) }));
            if (kinds.Any(kind => kind.Pairs.Count > 0))
            {
                report.Heading("Magnitudes").Facts(kinds.Where(kind => kind.Pairs.Count > 0).Select(kind =>
                    ($"ML less {kind.Name} Mw",
                        $"{Statistics.Median(kind.Pairs.Select(pair => pair.Ml - pair.Mw)):0.00} in the median of {kind.Pairs.Count:N0} "
                        + "events")));
                report.Figure(MagnitudeFigures.AgainstMoment(kinds));
            }

            report.Figures.ForEach(figure => folder.Write(Report.PathOf(figure), figure.Svg));
            folder.Write("report.html", report.ToHtml());
        }

        folder.Commit(["report.html", "figures/ml-mw.svg"]);
        Say($"{(settings.Report ? "Report:" : "Results:"),-15} {(settings.Report ? Path.Join(plan.Folder, "report.html") : plan.Folder)}");

        List<(double, double)> Pairs(Func<EventSizes, double?> mw) =>
            [.. sizes.Where(own => (own.Ml, mw(own)) is (not null, not null)).Select(own => (own.Ml!.Value, mw(own)!.Value))];
    }

    private string Status(Step step) => outcomes.GetValueOrDefault(step.Name, $"not run, as {step.Lack}");

    private string? Result(string step, string file) =>
        outcomes.GetValueOrDefault(step) == Done ? Path.Join(plan.Folder, step, file) : null;

    private void Say(string line)
    {
        if (!settings.Quiet)
            terminal.Say(line);
    }
}
