namespace Larzeh.Findings;

/// <summary>How much a finding bears on the result.</summary>
public enum Severity
{
    /// <summary>Routine, such as an event that a selection leaves out. It is recorded, and asks nothing of the user.</summary>
    Note,

    /// <summary>Something was assumed or left out that the user should know of. The result stands.</summary>
    Warning,

    /// <summary>A check says that the result may be wrong. It makes the verdict <see cref="Verdict.Doubtful"/>.</summary>
    Doubt,
}

/// <summary>Whether a result can be trusted, as far as Larzeh's checks can tell.</summary>
public enum Verdict
{
    /// <summary>Nothing speaks against the result.</summary>
    Sound,

    /// <summary>The result was computed, but a check says that it may be wrong.</summary>
    Doubtful,
}
