namespace Larzeh.Workflows.Settings;

/// <summary>Marks the settings record of a workflow.</summary>
/// <param name="name">The words of its command, such as "ml measure".</param>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class WorkflowAttribute(string name) : Attribute
{
    public string Name => name;

    /// <summary>Whether its events can be dealt among shards. It must then get their results through <c>Job.Map</c>.</summary>
    public bool CanShard { get; init; }
}

/// <summary>Makes a property an option of the command, a key of a study's table and an entry of a shard's manifest.</summary>
/// <param name="key">The option's name without its dashes.</param>
[AttributeUsage(AttributeTargets.Property)]
internal class SettingAttribute(string key) : Attribute
{
    public string Key => key;

    /// <summary>The placeholder in help and messages, where the type's own says too little. No code reads its meaning.</summary>
    public string? Shape { get; init; }

    /// <summary>Another name of the option.</summary>
    public string? Alias { get; init; }

    /// <summary>Whether the option takes all the words that follow it, as a shell's glob gives them.</summary>
    public bool IsGreedy { get; init; }
}

/// <summary>Marks the setting that the command line takes without an option's name.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class InputsAttribute : SettingAttribute
{
    public const string InputsKey = "inputs";

    public InputsAttribute(string placeholder)
        : base(InputsKey) => Shape = placeholder;

    /// <summary>The fewest that must be given.</summary>
    public int Least { get; init; } = 1;
}

/// <summary>The names that a text may have, or those of an enumeration's members that are allowed.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ChoiceAttribute(params string[] names) : Attribute
{
    public string[] Names => names;
}

/// <summary>Every number of the setting must lie between two bounds, or on them.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class WithinAttribute(double least, double most) : Attribute
{
    public double Least => least;

    public double Most => most;
}

/// <summary>Every number of the setting must be above zero.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class PositiveAttribute : Attribute;
