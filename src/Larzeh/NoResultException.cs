using Larzeh.Findings;

namespace Larzeh;

/// <summary>The data cannot give the result that was asked for. The message says why, and what may help.</summary>
public sealed class NoResultException : Exception
{
    /// <summary>Gives the reason.</summary>
    public NoResultException(string message)
        : this(FindingCodes.Unclassified, message) { }

    internal NoResultException(FindingCode code, string message)
        : base(message) => Code = code;

    /// <summary>The kind of reason, where it concerns one event or trace that a longer run leaves out.</summary>
    public FindingCode Code { get; }

    /// <summary>The reason as a finding, for a list of what was left out.</summary>
    internal Finding Finding => new(Code, Reason);

    /// <summary>For work that has nothing left, with the commonest reasons why.</summary>
    internal static NoResultException Exhausted(string what, IEnumerable<KeyValuePair<string, int>> reasons)
    {
        string[] commonest =
        [
            .. reasons
                .OrderByDescending(reason => reason.Value)
                .Take(3)
                .Select(reason => FormattableString.Invariant($"{reason.Value:N0} because {reason.Key}")),
        ];
        return new(commonest.Length == 0 ? $"{what}." : $"{what}. Left out: {string.Join("; ", commonest)}.");
    }

    /// <summary>The message as a clause, for a list of what was left out.</summary>
    internal string Reason =>
        Message.TrimEnd('.') is var text && text is [_, >= 'a' and <= 'z', ..] ? char.ToLowerInvariant(text[0]) + text[1..] : text;
}
