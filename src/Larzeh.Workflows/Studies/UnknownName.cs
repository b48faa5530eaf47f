namespace Larzeh.Workflows.Studies;

/// <summary>Words the problem of a key or a table that does not exist, with the name that was probably meant.</summary>
internal static class UnknownName
{
    /// <summary>A slip of one or two letters keeps at least half of a name's letter pairs.</summary>
    private const double LeastSimilarity = 0.5;

    public static string Explain(string kind, string name, IReadOnlyList<string> known)
    {
        string nearest = known.MaxBy(other => Similarity(name, other))!;
        string advice = Similarity(name, nearest) >= LeastSimilarity ? $"is it '{nearest}'?" : $"there are {string.Join(", ", known)}";
        return $"the {kind} '{name}' is unknown; {advice}";
    }

    /// <summary>Dice's coefficient of the letter pairs, from 0 to 1. With a space at each end, n letters make n + 1 pairs.</summary>
    private static double Similarity(string one, string other) =>
        2.0 * PairsOf(one).Intersect(PairsOf(other)).Count() / (one.Length + other.Length + 2);

    private static IEnumerable<(char, char)> PairsOf(string word) => $" {word}".Zip($"{word} ");
}
