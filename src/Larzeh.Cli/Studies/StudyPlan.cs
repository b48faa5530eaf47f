using Larzeh.Cli.Running;

namespace Larzeh.Cli.Studies;

/// <summary>The steps that a study's data allow, each given the results of those before it.</summary>
internal sealed class StudyPlan
{
    private const string Unasked = "the study has no table for it";

    private readonly StudyFile study;
    private readonly StepBuilder builder;

    /// <summary>Problems go to the study. Without a folder, the results go where the study says.</summary>
    public StudyPlan(StudyFile study, Invocation invocation, string? folder)
    {
        var common = new StudySettings(study);
        (this.study, builder) = (study, new(study, common.StepKeys, invocation));
        (Folder, Title, Inputs) = (folder ?? common.Folder, common.Title, new(study, common.Reading));
        string[] picks = Merge(),
            model = Relocate(picks),
            layers = Inputs.HasLayers ? model : [];
        string[] events = Result("locate", "events.xml") ?? [.. Inputs["events"], .. picks];
        Add(
            new("sections", "catalog sections", "depth sections through the fault") { Lack = NeedsOrUnasked("sections", "events") },
            study.IsAsked("sections") ? Result("locate", "events.csv") ?? events : []
        );
        Size(events, layers);
        Tensors(events.Length > 0 ? Result("magnitudes", "events.xml") ?? events : [], layers);
        Map(model, layers);

        string[] known = ["inputs", "common", .. Steps.Select(step => step.Name)];
        foreach (var (name, table) in study.Tables.Where(table => !known.Contains(table.Key)))
            study.Complain(table.Line, StepOptions.Unknown("table", name, known));
        if (study.Problems.Length == 0 && Steps.TrueForAll(step => step.Lack is not null))
            study.Complain(0, "no step can run; name the data under [inputs]");
    }

    public string Folder { get; }

    public string Title { get; }

    public StudyInputs Inputs { get; }

    public List<Step> Steps { get; } = [];

    private Wire Stations => new("stations", Inputs["stations"]);

    private Wire NeededStations => Stations with { IsNeeded = true };

    private static Wire Needed(string key, string[]? values) => new(key, values ?? [], IsNeeded: true);

    /// <summary>Returns the picks.</summary>
    private string[] Merge()
    {
        Add(
            new("merge", "catalog merge", "one bulletin from several") { Lack = "it needs two or more bulletins" },
            Inputs["picks"].Length > 1 ? Inputs["picks"] : []
        );
        return Result("merge", "events.xml") ?? Inputs["picks"];
    }

    /// <summary>Returns the best model.</summary>
    private string[] Relocate(string[] picks)
    {
        const string NeedsFirst = "it needs [first]";
        string[] start = Inputs["model"];
        string? unwanted =
            study.IsSkipped("invert") ? "[invert] is skipped"
            : start.Length > 0 && !Inputs.HasLayers ? "the model is not layered"
            : null;
        Add(
            new("first", "locate", "locations in the starting model") { Lack = unwanted ?? "it needs picks" },
            unwanted is null ? picks : [],
            NeededStations,
            Needed("model", start)
        );
        Add(
            new("select", "catalog select", "the events that constrain the model") { Lack = NeedsFirst },
            Result("first", "events.xml"),
            study.IsOn("select", "quality") ? [] : [new("min-phases", ["8"]), new("max-gap", ["180"])]
        );
        string[]? chosen = Result("select", "events.xml") ?? Result("first", "events.xml");
        Add(new("wadati", "velocity wadati", "Vp/Vs") { Lack = NeedsFirst }, chosen);
        Add(
            new("invert", "velocity invert", "the minimum 1-D model") { Lack = NeedsFirst },
            chosen,
            NeededStations,
            Needed("model", start)
        );
        string[] model = Result("invert", "model.csv") ?? start;
        Add(
            new("locate", "locate", "the locations of all events") { Lack = "it needs picks" },
            picks,
            NeededStations,
            Needed("model", model),
            new("station-terms", Result("invert", "station-terms.csv") ?? [])
        );
        Add(
            new("compare", "catalog compare", "the locations before and after") { Lack = "it needs [first] and [locate]" },
            (Result("first", "events.csv"), Result("locate", "events.csv")) is ([var before], [var after]) ? [before, after] : []
        );
        return model;
    }

    private void Size(string[] events, string[] layers)
    {
        string[] waveforms = Inputs["waveforms"],
            responses = Inputs["responses"];
        Add(
            new("amplitudes", "ml measure", "Wood-Anderson amplitudes") { Lack = "it needs waveforms" },
            waveforms,
            Needed("events", events),
            Needed("responses", responses),
            Stations,
            new("model", layers)
        );
        string[] readings = Given("amplitudes") ?? Result("amplitudes", "amplitudes.csv") ?? (Inputs.HasAmplitudes ? events : []);
        Add(new("scale", "ml calibrate", "the ML scale") { Lack = "it needs amplitudes" }, readings, Stations);
        Add(
            new("magnitudes", "ml apply", "local magnitudes") { Lack = "it needs amplitudes" },
            readings,
            Needed("scale", Result("scale", "scale.json")),
            new("events", events),
            Stations
        );
        Add(
            new("spectra", "spectra measure", "S-wave spectra") { Lack = "it needs waveforms" },
            waveforms,
            new("events", events),
            new("responses", responses),
            Stations,
            new("model", layers)
        );
        Add(
            new("sources", "spectra invert", "Q, sites and Mw") { Lack = "it needs spectra" },
            Given("spectra") ?? Result("spectra", "spectra.csv"),
            new Wire("reference", ["all"])
        );
    }

    /// <summary>They take long, and most events are too small for them, so they must be asked for.</summary>
    private void Tensors(string[] events, string[] layers)
    {
        bool isAsked = study.IsAsked("tensors");
        Add(
            new("large", "catalog select", "the events for moment tensors") { Lack = "it needs events and [tensors]" },
            isAsked ? events : [],
            new Wire("magnitude", ["4", "10"])
        );
        Add(
            new("tensors", "mt invert", "moment tensors") { Lack = NeedsOrUnasked("tensors", "waveforms") },
            isAsked ? Inputs["waveforms"] : [],
            Needed("event", Result("large", "events.xml") ?? events),
            new("responses", Inputs["responses"]),
            Stations,
            Needed("model", layers)
        );
    }

    /// <summary>The last two need a choice that only the user can make.</summary>
    private void Map(string[] model, string[] layers)
    {
        Add(new("errors", "network errors", "the network's location errors"), [], NeededStations, Needed("model", model));
        Add(
            new("detect", "network detect", "what it detects") { Lack = study.IsAsked("detect") ? null : Unasked },
            [],
            NeededStations,
            new("scale", Result("scale", "scale.json") ?? [])
        );
        Add(
            new("design", "network optimize", "where stations should go") { Lack = study.IsAsked("design") ? null : Unasked },
            [],
            NeededStations,
            Needed("model", layers)
        );
    }

    private string NeedsOrUnasked(string name, string needed) => study.IsAsked(name) ? $"it needs {needed}" : Unasked;

    private string[]? Given(string role) => Inputs[role] is [_, ..] paths ? paths : null;

    /// <summary>Null if the step does not run.</summary>
    private string[]? Result(string name, string file) =>
        Steps.Exists(step => step.Name == name && step.Lack is null) ? [Path.Join(Folder, name, file)] : null;

    private void Add(Step blank, string[]? inputs, params Wire[] wires)
    {
        Step step = builder.Build(blank with { Inputs = inputs ?? [] }, wires);
        bool goesWithInvert = step.Name is "first" or "select" or "wadati" or "compare" && study.IsSkipped("invert");
        if (step.Lack is not null && study.IsAsked(step.Name) && !goesWithInvert)
            study.Complain(study.Tables[step.Name].Line, $"[{step.Name}] cannot run: {step.Lack}");
        Steps.Add(step);
    }
}
