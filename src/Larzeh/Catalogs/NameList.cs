namespace Larzeh.Catalogs;

/// <summary>Lists names or numbers in a message, and only counts those that would make the line too long.</summary>
internal static class NameList
{
    private const int MostListed = 12;

    public static string Of(IReadOnlyCollection<string> names)
    {
        string listed = string.Join(", ", names.Take(MostListed));
        return names.Count > MostListed ? FormattableString.Invariant($"{listed} and {names.Count - MostListed:N0} more") : listed;
    }

    public static string Of(IEnumerable<double> values) => Of([.. values.Select(value => FormattableString.Invariant($"{value:0.###}"))]);
}
