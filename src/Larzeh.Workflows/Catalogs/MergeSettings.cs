using Larzeh.Workflows.Runs;
using Larzeh.Workflows.Settings;

namespace Larzeh.Workflows.Catalogs;

/// <summary>Merge the bulletins of several networks into one.</summary>
[Workflow("catalog merge")]
public sealed record MergeSettings : WorkflowSettings
{
    /// <summary>A file, folder or quoted glob for each network, the preferred first.</summary>
    [Inputs("BULLETINS", Least = 2)]
    public required IReadOnlyList<InputPath> Bulletins { get; init; }

    /// <summary>The greatest difference between the origin times of one event [default: 60].</summary>
    [Setting("window"), Positive]
    public Seconds? Window { get; init; }

    /// <summary>The greatest distance between the epicentres of one event [default: 100].</summary>
    [Setting("distance"), Positive]
    public Kilometres? Distance { get; init; }

    /// <summary>Each bulletin's agency, for picks that name none [default: that of the origins, else the file name].</summary>
    [Setting("agencies", Shape = "A,B,…")]
    public IReadOnlyList<string> Agencies { get; init; } = [];

    internal override void CheckRules() => InputNames.RequireOneEach("--agencies", Agencies, Bulletins.Count);

    internal override void Execute(Job job) => MergeWorkflow.Run(this, job);
}
