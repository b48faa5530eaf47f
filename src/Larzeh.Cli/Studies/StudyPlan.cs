using System.CommandLine;
using Larzeh.Cli.Running;
using Larzeh.Formats;

namespace Larzeh.Cli.Studies;

/// <summary>A command of a study.</summary>
/// <param name="Name">Of its table and its folder.</param>
/// <param name="Purpose">In a few words.</param>
/// <param name="Words">Its command line, without the folder; null if it does not run.</param>
/// <param name="Paths">What it reads.</param>
/// <param name="Lack">Why it does not run.</param>
internal sealed record Step(string Name, string Purpose, string[]? Words, string[] Paths, string? Lack);

/// <summary>The steps that a study's data allow, each given the results of those before it.</summary>
internal sealed class StudyPlan
{
    private static readonly string[] CommonKeys = ["seed", "vp-vs", "encoding", "date-order"];

    private readonly StudyFile study;
    private readonly Command root;
    private readonly List<StudyKey> common;

    public StudyPlan(StudyFile study, Command root, string folder)
    {
        (this.study, this.root, Folder, common) = (study, root, folder, study.Tables.GetValueOrDefault("common")?.Keys ?? []);
        foreach (StudyKey key in common.Where(key => !CommonKeys.Contains(key.Name)))
            study.Complain(key.Line, StepOptions.Unknown("key", key.Name, CommonKeys));
        Wire(new(study, Reading()));
        foreach (var (name, table) in study.Tables.Where(table =>
            table.Key is not ("inputs" or "common") && !Steps.Exists(step => step.Name == table.Key)))
        {
            study.Complain(table.Line, StepOptions.Unknown("table", name, ["inputs", "common", .. Steps.Select(step => step.Name)]));
        }

        if (study.Problems.Length == 0 && Steps.TrueForAll(step => step.Words is null))
            study.Complain(0, "no step can run; name the data under [inputs]");
    }

    public string Folder { get; }

    public List<Step> Steps { get; } = [];

    private ReadOptions Reading()
    {
        var (options, probe) = (new ReadingOptions(), new Command("study"));
        options.All.ToList().ForEach(probe.Add);
        ReadOptions reading = new();
        try
        {
            reading = options.Read(
                probe.Parse([.. common.SelectMany(key => StepOptions.Find(probe, key.Name) is Option option
                ? StepOptions.Words(option, key.Values)
                : [])]));
        }
        catch (UsageException fault)
        {
            study.Complain(study.Tables["common"].Line, fault.Message);
        }

        return reading with { Notify = _ => { } };
    }

    private void Wire(StudyInputs given)
    {
        string[] stations = given["stations"], start = given["model"], waveforms = given["waveforms"], responses = given["responses"];
        Add("merge", "catalog merge", "one bulletin from several", given["picks"].Length > 1
            ? given["picks"]
            : [], "it needs two or more bulletins");
        string[] picks = Result("merge", "events.xml") ?? given["picks"];
        string? unwanted = IsSkipped("velocity") ? "[velocity] is skipped" : start.Length > 0
            && !given.HasLayers ? "the model is not layered" : null;
        Add("first", "locate", "locations in the starting model", unwanted is null ? picks : [], unwanted
            ?? "it needs picks", ("stations!", stations), ("model!", start));
        Add("select", "catalog select", "the events that constrain the model", Result("first", "events.xml"), "it needs [first]",
            ("min-phases", ["8"]), ("max-gap", ["180"]));
        string[]? chosen = Result("select", "events.xml") ?? Result("first", "events.xml");
        Add("wadati", "velocity wadati", "Vp/Vs", chosen, "it needs [first]");
        Add("velocity", "velocity invert", "the minimum 1-D model", chosen, "it needs [first]", ("stations!", stations), ("model!", start));
        string[] model = Result("velocity", "model.csv") ?? start, layers = given.HasLayers ? model : [];
        Add("locate", "locate", "all events", picks, "it needs picks", ("stations!", stations), ("model!", model),
            ("station-terms", Result("velocity", "station-terms.csv")));

        string[] events = Result("locate", "events.xml") ?? [.. given["events"], .. picks];
        Add("amplitudes", "ml measure", "Wood-Anderson amplitudes", waveforms, "it needs waveforms", ("events!", events),
            ("responses!", responses), ("stations", stations), ("model", layers));
        string[] readings = given["amplitudes"] is [_, ..] tables
            ? tables
            : Result("amplitudes", "amplitudes.csv") ?? (given.HasAmplitudes ? events : []);
        Add("scale", "ml calibrate", "the ML scale", readings, "it needs amplitudes", ("stations", stations));
        Add("magnitudes", "ml apply", "local magnitudes", readings, "it needs amplitudes", ("scale!", Result("scale", "scale.json")),
            ("events", events), ("stations", stations));
        Add("spectra", "spectra measure", "S-wave spectra", waveforms, "it needs waveforms", ("events", events), ("responses", responses),
            ("stations", stations), ("model", layers));
        Add("sources", "spectra invert", "Q, sites and Mw", given["spectra"] is [_, ..] spectra
            ? spectra
            : Result("spectra", "spectra.csv"), "it needs spectra", ("reference", ["all"]));

        // These take long, or need a choice that only the user can make.
        const string Unasked = "the study has no table for it";
        string[] sized = events.Length > 0 ? Result("magnitudes", "events.xml") ?? events : [];
        Add("large", "catalog select", "the events for moment tensors", IsAsked("tensors")
            ? sized
            : [], "it needs events and [tensors]", ("magnitude", ["4", "10"]));
        Add("tensors", "mt invert", "moment tensors", IsAsked("tensors") ? waveforms
            : [], IsAsked("tensors") ? "it needs waveforms" : Unasked,
            ("event!", Result("large", "events.xml") ?? sized), ("responses", responses), ("stations", stations), ("model!", layers));
        Add("errors", "network errors", "the network's location errors", null, null, ("stations!", stations), ("model!", model));
        Add("detect", "network detect", "what it detects", null, IsAsked("detect")
            ? null
            : Unasked, ("stations!", stations), ("scale", Result("scale", "scale.json")));
        Add("design", "network optimize", "where stations should go", null, IsAsked("design")
            ? null
            : Unasked, ("stations!", stations), ("model!", layers));
    }

    private bool IsSkipped(string name) => study.Tables.GetValueOrDefault(name)?.Find("skip")?.Values is ["true"];

    private bool IsAsked(string name) => study.Tables.ContainsKey(name) && !IsSkipped(name);

    private string[]? Result(string name, string file) =>
        Steps.Exists(step => step.Name == name && step.Words is not null) ? [Path.Join(Folder, name, file)] : null;

    /// <summary>
    /// The step's own keys take the place of what is wired in. A wired key that ends in "!" must have a value for the step to run.
    /// </summary>
    private void Add(
        string name, string line, string purpose, string[]? inputs, string? lack, params (string Key, string[]? Values)[] wired)
    {
        Command command = line.Split(' ').Aggregate(root, (parent, word) => parent.Subcommands.First(child => child.Name == word));
        StudyTable? table = study.Tables.GetValueOrDefault(name);
        var values = wired.Where(own => own.Values is [_, ..]).ToDictionary(own => own.Key.TrimEnd('!'), own => own.Values!);
        foreach (StudyKey key in common.Where(key => CommonKeys.Contains(key.Name)).Concat(table?.Keys ?? []))
        {
            if (key.Name == "inputs" && command.Arguments.Count > 0)
            {
                inputs = Paths(key, _ => true);
            }
            else if ((key.Name == "skip" ? new Option<bool>("--skip") : StepOptions.Find(command, key.Name)) is not Option option)
            {
                study.Complain(key.Line, StepOptions.Unknown($"key of [{name}]", key.Name,
                    ["skip", .. command.Options.Select(own => own.Name[2..]).Where(own => own != "out")]));
            }
            else if (StepOptions.Fault(option, key) is string fault)
            {
                study.Complain(key.Line, fault);
            }
            else if (key.Name != "skip")
            {
                values[key.Name] = Paths(key, value => StepOptions.IsPath(option, value, study));
            }
        }

        string[] missing = [.. wired.Where(own => own.Key.EndsWith('!')).Select(own => own.Key[..^1]).Except(values.Keys)];
        lack = IsSkipped(name) ? "it is skipped" : lack is not null
            && inputs is not [_, ..] ? lack : missing.Length > 0 ? $"it needs {string.Join(" and ", missing)}" : null;
        if (lack is not null && IsAsked(name) && !IsSkipped("velocity"))
            study.Complain(table!.Line, $"[{name}] cannot run: {lack}");
        string[] paths = [.. inputs ?? [], .. values.Where(own =>
            StepOptions.Find(command, own.Key)!.HelpName?.Split('|').Contains("F") == true).SelectMany(own => own.Value)];
        Steps.Add(new(name, purpose, lack is not null ? null : [.. line.Split(' '), .. inputs
            ?? [], .. values.SelectMany(own => StepOptions.Words(StepOptions.Find(command, own.Key)!, own.Value))], paths, lack));
    }

    private string[] Paths(StudyKey key, Func<string, bool> isPath)
    {
        foreach (string fault in key.Values.Where(isPath).Select(study.Resolve).Select(StepOptions.Missing).OfType<string>())
            study.Complain(key.Line, fault);
        return Array.ConvertAll(key.Values, value => isPath(value) ? study.Resolve(value) : value);
    }
}
