using System.Text.Json.Nodes;
using Larzeh.Earth;
using Larzeh.Formats.Csv;
using Larzeh.NetworkDesign;
using Larzeh.Reports.Location;
using Larzeh.Reports.NetworkDesign;
using Larzeh.Stations;
using Larzeh.TravelTimes;
using Larzeh.Workflows.Earth;
using Larzeh.Workflows.Results;
using Larzeh.Workflows.Runs;
using Larzeh.Workflows.Settings;
using static System.FormattableString;

namespace Larzeh.Workflows.NetworkDesign;

/// <summary>Maps the expected location errors of a network, perhaps beside those of another network or model.</summary>
internal static class ErrorsWorkflow
{
    public static void Run(ErrorsSettings settings, Job job)
    {
        DesignPhases phases = settings.Phases ?? DesignPhases.P;
        List<Station> stations = RunningStations.Read(job, settings.Stations, settings.Area.Date);
        List<Station> otherStations =
            settings.CompareStations.Count > 0 ? RunningStations.Read(job, settings.CompareStations, settings.Area.Date) : stations;
        List<Station> allStations = [.. stations.Union(otherStations)];
        var area = MapArea.Read(job, settings.Area, allStations);
        DesignOptions options = settings.Estimate.Read(job, phases, allStations);

        EarthModel model = settings.Earth.Read(job, settings.Model);
        TravelTimeSource times = TravelTimes(settings, job, model, area, allStations);
        TravelTimeSource otherTimes = TimesIn(settings.CompareModel) ?? times;
        TravelTimeSource trueTimes = TimesIn(settings.TrueModel) ?? times;

        string[] names = NetworkNames(settings);
        bool compares = settings.CompareModel is not null || settings.CompareStations.Count > 0;
        var first = new MappedNetwork(names[0], stations, times);
        MappedNetwork? second = compares ? new(names[1], otherStations, otherTimes) : null;
        List<Case> cases =
            phases == DesignPhases.Both ? [MapCase(DesignPhases.P, ""), MapCase(DesignPhases.PS, "-ps")] : [MapCase(phases, "")];

        MonteCarloCheck? check = null;
        if (settings.MonteCarlo is int trials)
            check = MonteCarloCheck.Run(job, area, new(times, trueTimes, options, trials, job.Seed), cases[0].First.Field);

        JsonObject used = Json.Join(area.Describe(), EstimateSettings.Describe(phases, options));
        used["monte_carlo"] = settings.MonteCarlo;
        used["seed"] = check is null ? null : job.Seed;
        job.Finish(ErrorFigures.Title, Results(cases, check), used, Headline(stations.Count, area, cases, check), report =>
        {
            ErrorFigures figures = area.Figures(options.IsDepthFree);
            foreach (Case mapped in cases)
                figures.AddTo(report, mapped.Phases.ToString(), mapped.First.Field, mapped.Second?.Field);
            if (check is not null)
                figures.AddTrials(report, cases[0].First.Field, check.Nodes);
            VolumeFigures.AddTo(report, model.Volume, times, stations);
        });

        TravelTimeSource? TimesIn(InputPath? other) =>
            other is InputPath path ? TravelTimes(settings, job, settings.Earth.Read(job, path), area, allStations) : null;

        Case MapCase(DesignPhases read, string suffix) =>
            Map(job, area, first, second, options with { UsesS = read == DesignPhases.PS }, suffix);
    }

    /// <summary>Gives a model's travel times from the area to the stations, for each wave that any map needs.</summary>
    private static TravelTimeSource TravelTimes(ErrorsSettings settings, Job job, EarthModel model, MapArea area, List<Station> stations)
    {
        Wave[] waves = settings.Phases is null or DesignPhases.P ? [Wave.P] : [Wave.P, Wave.S];
        return settings.Earth.Times(
            job,
            model,
            stations,
            () => stations.SelectMany(station => waves.Select(wave => (station, wave))),
            new() { Sources = area.Grid.Region, SourceDepths = (Math.Min(0, area.DepthsKm.Min()), area.DepthsKm.Max()) }
        );
    }

    /// <summary>Names the two sides of a comparison after their models, if those differ.</summary>
    private static string[] NetworkNames(ErrorsSettings settings) =>
        settings.CompareModel is InputPath other ? JobInputs.Labels([settings.Model, other]) : ["First network", "Second network"];

    /// <summary>Maps the first network, and any second one with their difference, in tables whose names end in the suffix.</summary>
    private static Case Map(Job job, MapArea area, MappedNetwork first, MappedNetwork? second, DesignOptions options, string suffix)
    {
        DesignPhases phases = options.UsesS ? DesignPhases.PS : DesignPhases.P;
        Table firstTable = MapOne(first, suffix);
        if (second is null)
            return new(phases, firstTable, null);

        Table secondTable = MapOne(second, $"-second{suffix}");
        job.Folder.Write($"difference{suffix}.csv", stream =>
            GridTables.WriteDifference(stream, area.Sources, firstTable.Field.Errors, secondTable.Field.Errors)
        );
        return new(phases, firstTable, secondTable);

        Table MapOne(MappedNetwork network, string ending)
        {
            string file = $"grid{ending}.csv";
            ErrorField field = ErrorFields.Map(job, area, network, options, file);
            ErrorFields.CheckResolved(job, field, options, file);
            return new(field, Key: ending.TrimStart('-').Replace('-', '_'));
        }
    }

    /// <summary>The statistics of grid.csv come first, and those of each other table under its key.</summary>
    private static JsonObject Results(List<Case> cases, MonteCarloCheck? check)
    {
        Table[] tables = [.. cases.SelectMany(mapped => new[] { mapped.First, mapped.Second }).OfType<Table>()];
        JsonObject results = ErrorFields.Digest(tables[0].Field);
        foreach (Table table in tables.Skip(1))
            results[table.Key] = ErrorFields.Digest(table.Field);
        if (check is not null)
            results["monte_carlo"] = check.Digest();
        return results;
    }

    private static List<(string Name, string Value)> Headline(int stations, MapArea area, List<Case> cases, MonteCarloCheck? check)
    {
        List<(string Name, string Value)> headline =
        [
            ("Network", Invariant($"{stations:N0} stations; {area.Grid.Columns} × {area.Grid.Rows} nodes")),
        ];
        foreach (Case mapped in cases)
        {
            headline.Add(($"{mapped.Phases}", ErrorFigures.Headline(mapped.First.Field.Errors)));
            if (mapped.Second is not null)
                headline.Add(($"{mapped.Phases}, second", ErrorFigures.Headline(mapped.Second.Field.Errors)));
        }

        if (check is not null)
            headline.Add(("Monte Carlo", check.Headline()));
        return headline;
    }

    /// <summary>Holds the field of one table, and the key of its statistics in summary.json.</summary>
    private sealed record Table(ErrorField Field, string Key);

    /// <summary>Holds the maps for one choice of phases, P or PS.</summary>
    private sealed record Case(DesignPhases Phases, Table First, Table? Second);
}
