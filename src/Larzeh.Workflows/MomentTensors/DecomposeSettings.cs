using Larzeh.Workflows.Runs;
using Larzeh.Workflows.Settings;

namespace Larzeh.Workflows.MomentTensors;

/// <summary>Give the planes, axes and parts of moment tensors, and draw them.</summary>
[Workflow("mt decompose")]
public sealed record DecomposeSettings : WorkflowSettings
{
    /// <summary>ndk, CMTSOLUTION or QuakeML files, or tables.</summary>
    [Inputs("TENSORS", Least = 0)]
    public IReadOnlyList<InputPath> Tensors { get; init; } = [];

    /// <summary>A tensor beside those of the files, or in their place.</summary>
    public SourceSettings Source { get; init; } = new();

    /// <summary>A solution, or a file of them, to give the Kagan angle to.</summary>
    [Setting("reference", Shape = "F|STRIKE,DIP,RAKE")]
    public FileOr<FaultAngles>? Reference { get; init; }

    internal override void CheckRules()
    {
        if (Tensors.Count == 0 && Source is { Tensor: null, Spherical: null, Mechanism: null })
            throw new InvalidOptionException("Give files, or --tensor, --spherical or --mechanism.");
        ReferenceTensors.Check(Reference);
    }

    internal override void Execute(Job job) => DecomposeWorkflow.Run(this, job);
}
