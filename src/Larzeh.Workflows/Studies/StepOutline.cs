using Larzeh.Workflows.Runs;

namespace Larzeh.Workflows.Studies;

/// <summary>A step as the plan wires it, before the keys of its own table are applied.</summary>
/// <param name="Name">The name of its table and its folder.</param>
/// <param name="Purpose">What it gives, in a few words.</param>
/// <param name="Settings">What the study has for it. Even a required setting may be absent, as the table can still give it.</param>
internal sealed record StepOutline(string Name, string Purpose, WorkflowSettings Settings)
{
    /// <summary>Why the step does not run, unless it is given inputs by the plan or by its table; null if it needs none.</summary>
    public string? WithoutInputs { get; init; }

    /// <summary>The keys of the other settings without which it does not run.</summary>
    public string[] Needs { get; init; } = [];
}
