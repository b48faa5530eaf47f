using Larzeh.Workflows.Runs;
using Larzeh.Workflows.Settings;

namespace Larzeh.Workflows.Velocity;

/// <summary>Find Vp/Vs from P and S picks alone.</summary>
[Workflow("velocity wadati")]
public sealed record WadatiSettings : WorkflowSettings
{
    /// <summary>Pick files, folders or globs.</summary>
    [Inputs("PICKS")]
    public required IReadOnlyList<InputPath> Picks { get; init; }

    internal override void Execute(Job job) => WadatiWorkflow.Run(this, job);
}
