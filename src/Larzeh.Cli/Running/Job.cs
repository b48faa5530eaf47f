using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Larzeh.Catalogs;
using Larzeh.Cli.Shards;
using Larzeh.Formats;
using Larzeh.Reports;

namespace Larzeh.Cli.Running;

/// <summary>What every command that writes results shares: its folder, its inputs, what it left out, its summary and its report.</summary>
internal sealed class Job : IDisposable
{
    /// <summary>Of summary.json and the tables beside it. It rises only when a reader of the older version could be misled.</summary>
    public const int FormatVersion = 1;

    public const string SummaryName = "summary.json",
        ReportName = "report.html";

    private const int MostFaultsPrinted = 10;

    private readonly string command;
    private readonly List<InputFile> inputs = [];
    private readonly HashSet<string> warned = [],
        refusals = [];
    private readonly List<string> warnings = [];
    private readonly List<IDisposable> owned = [];
    private int faults;

    public Job(string command, CommonSettings settings, ReadOptions reading, Invocation invocation)
    {
        (this.command, Settings, Terminal, Cancellation) = (command, settings, invocation.Terminal, invocation.Cancellation);
        Reading = reading with { Notify = Note };
        Folder = new(settings.Folder);
        try
        {
            Skips = new(Folder.Create("skipped.csv"));
        }
        catch (IOException)
        {
            Folder.Dispose();
            throw;
        }
    }

    public static string Version => typeof(Job).Assembly.GetName().Version!.ToString(3);

    public CommonSettings Settings { get; }

    public Terminal Terminal { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>Options whose notes come to <see cref="Note"/>.</summary>
    public ReadOptions Reading { get; }

    public OutputFolder Folder { get; }

    public SkipLog Skips { get; }

    public required EventShare Share { get; init; }

    public IReadOnlyList<InputFile> Inputs => inputs;

    public string ReportPath => Path.Join(Folder.Path, ReportName);

    /// <summary>Records an input with its hash, and protects it from being overwritten.</summary>
    public void AddInput(string role, string path, string format) => AddInput(InputFile.Of(role, path, format));

    public void AddInput(InputFile input)
    {
        inputs.Add(input);
        Folder.Protected.Add(Path.GetFullPath(input.Path));
    }

    /// <summary>The results of the events that this run answers for; see <see cref="EventShare"/>.</summary>
    public IEnumerable<(SeismicEvent Event, T Result)> Map<T>(IEnumerable<SeismicEvent> events, EventWork<T> work) =>
        Share.Map(this, events, work);

    /// <summary>Prints a warning once, and keeps it for the summary and the report.</summary>
    public void Warn(string message)
    {
        if (!warned.Add(message))
            return;
        warnings.Add(message);
        Terminal.Warn(message);
    }

    /// <summary>Assumptions of the readers that something else overrules, and that would mislead.</summary>
    public HashSet<string> Overruled { get; } = [];

    public void Note(ReadNote note)
    {
        if (Overruled.Contains(note.Message))
            return;
        if (note.SkippedItem is null)
        {
            Warn($"{InputException.Place(note.File, note.Line)}: {note.Message}");
        }
        else
        {
            Fault(
                new(note.SkippedItem, note.Message)
                {
                    EventId = note.EventId,
                    File = note.File,
                    Line = note.Line,
                }
            );
        }
    }

    /// <summary>Lists something left out for a fault in its file. The first few are warnings as well.</summary>
    public void Fault(Skipped skipped)
    {
        Skips.Add(skipped);
        if (++faults <= MostFaultsPrinted)
            Warn($"{InputException.Place(skipped.File ?? "", skipped.Line)}: {skipped.Item} left out: {skipped.Reason}");
        else
            Warn("more was left out; skipped.csv lists it all");
    }

    /// <summary>Lists an event's trace that gave no result, or the whole event. The first few reasons are warnings as well.</summary>
    public void Refuse(SeismicEvent quake, ChannelId? channel, string reason)
    {
        Skips.Add(
            Skipped.Of(channel is null ? "event" : "trace", quake, null, reason) with
            {
                Station = channel?.Station,
                Channel = channel,
            }
        );
        if (refusals.Count < MostFaultsPrinted && refusals.Add(reason))
            Warn($"event {quake.Id}{(channel is null ? "" : $", {channel}")}: left out: {reason}");
    }

    /// <summary>The failure of a run that has nothing left. It writes no skipped.csv, so the message has the commonest reasons.</summary>
    public NoResultException Exhausted(string what) =>
        NoResultException.Exhausted(what, Skips.Tallies.Select(tally => KeyValuePair.Create(tally.Reason, tally.Count)));

    /// <summary>Writes the summary and the report, puts all results in place, and prints the headline.</summary>
    /// <param name="title">Of the report.</param>
    /// <param name="results">The headline results, which become the first keys of summary.json.</param>
    /// <param name="settings">The settings as they were used.</param>
    /// <param name="headline">The same results in words.</param>
    /// <param name="addFigures">Called only if a report is wanted.</param>
    public void Finish(
        string title,
        JsonObject results,
        JsonObject settings,
        List<(string Name, string Value)> headline,
        Action<Report> addFigures
    )
    {
        Skips.Dispose();
        if (Skips.Count > 0)
            headline.Add(("Left out", string.Create(CultureInfo.InvariantCulture, $"{Skips.Count:N0} items, listed in skipped.csv")));
        if (Settings.Report)
            WriteReport(title, settings, headline, addFigures);
        Share.Finish(this);
        WriteSummary(results, settings);
        Cancellation.ThrowIfCancellationRequested();
        Folder.Commit(EarlierOutputs());
        if (Settings.Quiet)
            return;
        foreach (var (name, value) in headline.Append(Settings.Report ? ("Report", ReportPath) : ("Results", Folder.Path)))
            Terminal.Say($"{name + ":", -15} {value}");
    }

    /// <summary>Keeps something open until the job ends.</summary>
    public T Own<T>(T resource)
        where T : IDisposable
    {
        owned.Add(resource);
        return resource;
    }

    public void Dispose()
    {
        Folder.Dispose();
        owned.ForEach(resource => resource.Dispose());
    }

    private void WriteReport(string title, JsonObject settings, List<(string Name, string Value)> headline, Action<Report> addFigures)
    {
        Report report = new Report(title).Facts(headline);
        foreach (string warning in warnings.Take(20))
            report.Warning(warning);
        addFigures(report);
        RunRecord.AddSkips(report, Skips);
        RunRecord.AddSettings(report, command, settings, inputs);
        Folder.Write(ReportName, report);
    }

    private void WriteSummary(JsonObject results, JsonObject settings)
    {
        results.Insert(0, "format_version", FormatVersion);
        results.Insert(1, "command", command);
        results.Insert(2, "larzeh_version", Version);
        results["skipped"] = Skips.Count;
        results["warnings"] = Json.Texts(warnings);
        results["settings"] = settings;
        results["inputs"] = Json.Array(
            inputs.Select(input => new JsonObject
            {
                ["role"] = input.Role,
                ["path"] = input.Path,
                ["format"] = input.Format,
                ["sha256"] = input.Sha256,
            })
        );
        results["outputs"] = Json.Texts(Folder.Names.Order(StringComparer.Ordinal));
        Folder.Write(SummaryName, Json.ToText(results));
    }

    /// <summary>
    /// What an earlier run of this command wrote here. A figure or a report left from it would contradict the new tables.
    /// </summary>
    private string[] EarlierOutputs()
    {
        try
        {
            return
                File.Exists(Folder.FullPath(SummaryName))
                && JsonNode.Parse(File.ReadAllBytes(Folder.FullPath(SummaryName))) is JsonObject earlier
                && earlier["command"]?.ToString() == command
                && earlier["outputs"] is JsonArray names
                ? [.. names.Select(name => name?.ToString() ?? "")]
                : [];
        }
        catch (JsonException)
        {
            return [];
        }
    }
}
