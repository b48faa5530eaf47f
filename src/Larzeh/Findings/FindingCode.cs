namespace Larzeh.Findings;

/// <summary>A kind of finding. Programs branch on it, since its name never changes and the wording of a message may.</summary>
/// <remarks><see cref="FindingCodes"/> has the one instance of each.</remarks>
public sealed class FindingCode
{
    internal FindingCode(string name, Severity severity, string meaning, string? remedy = null)
    {
        Name = name;
        Severity = severity;
        Meaning = meaning;
        Remedy = remedy;
    }

    /// <summary>The code as summary.json and skipped.csv have it, such as <c>unknown-station</c>.</summary>
    public string Name { get; }

    /// <summary>How much findings of this kind bear on the result.</summary>
    public Severity Severity { get; }

    /// <summary>What all findings of this kind have in common, as a clause without a capital or a full stop.</summary>
    public string Meaning { get; }

    /// <summary>What to do about them, as a sentence; null where nothing need be done.</summary>
    public string? Remedy { get; }

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    /// <summary>A finding of this kind, as yet without a subject.</summary>
    internal Finding With(string message) => new(this, message);
}
