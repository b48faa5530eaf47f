using Larzeh.Geodesy;
using Larzeh.Workflows.Runs;
using Larzeh.Workflows.Settings;

namespace Larzeh.Workflows.NetworkDesign;

/// <summary>Find where to add, move or remove stations.</summary>
[Workflow("network optimize")]
public sealed record OptimizeSettings : WorkflowSettings
{
    /// <summary>No network is this large, so a greater number is a slip.</summary>
    private const int MostChanges = 10_000;

    /// <summary>A station list, folder or glob; may be repeated.</summary>
    [Setting("stations")]
    public required IReadOnlyList<InputPath> Stations { get; init; }

    /// <summary>When the network is taken, and where it is mapped.</summary>
    public AreaSettings Area { get; init; } = new();

    /// <summary>A velocity model.</summary>
    [Setting("model")]
    public required InputPath Model { get; init; }

    /// <summary>The phases that each station reads [default: P].</summary>
    [Setting("phases"), Choice("P", "PS")]
    public DesignPhases? Phases { get; init; }

    /// <summary>What the estimate of the errors assumes.</summary>
    public EstimateSettings Estimate { get; init; } = new();

    /// <summary>The number of new stations.</summary>
    [Setting("add", Shape = "K"), Within(0, MostChanges)]
    public int? Add { get; init; }

    /// <summary>The number of stations to take elsewhere.</summary>
    [Setting("move", Shape = "K"), Within(0, MostChanges)]
    public int? Move { get; init; }

    /// <summary>The number of stations to close.</summary>
    [Setting("remove", Shape = "K"), Within(0, MostChanges)]
    public int? Remove { get; init; }

    /// <summary>Stations that must stay.</summary>
    [Setting("keep", Shape = "CODE,…")]
    public IReadOnlyList<string> Keep { get; init; } = [];

    /// <summary>A station list of possible sites [default: a grid].</summary>
    [Setting("candidates")]
    public IReadOnlyList<InputPath> Candidates { get; init; } = [];

    /// <summary>The region of the grid of possible sites [default: --region].</summary>
    [Setting("candidate-region")]
    public GeoRegion? CandidateRegion { get; init; }

    /// <summary>The distance between the sites of that grid [default: --step].</summary>
    [Setting("candidate-step"), Positive]
    public Degrees? CandidateStep { get; init; }

    /// <summary>GeoJSON areas in which no new station may stand.</summary>
    [Setting("exclude")]
    public IReadOnlyList<InputPath> Exclude { get; init; } = [];

    /// <summary>Minimise the mean or the worst epicentre error, or the determinant of the covariance [default: mean].</summary>
    [Setting("criterion")]
    public OptimizeCriterion? Criterion { get; init; }

    /// <summary>Weight each node by the events of these catalogues that are nearest to it [default: by its area].</summary>
    [Setting("catalog")]
    public IReadOnlyList<InputPath> Catalog { get; init; } = [];

    internal override void CheckRules()
    {
        if (Add is null && Move is null && Remove is null)
            throw new InvalidOptionException("Give --add, --move or --remove; --add 0 gives only the loss from each failure.");
        bool hasGrid = CandidateRegion is not null || CandidateStep is not null;
        if (hasGrid && Candidates.Count > 0)
            throw new InvalidOptionException("Give --candidates or a grid of them, not both.");
    }

    internal override void Execute(Job job) => OptimizeWorkflow.Run(this, job);
}
