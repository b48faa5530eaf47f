namespace Larzeh.Catalogs;

/// <summary>Names in a message.</summary>
internal static class NameList
{
    private const int Most = 12;

    public static string Of(IReadOnlyCollection<string> names) =>
        string.Join(", ", names.Take(Most)) + (names.Count > Most ? FormattableString.Invariant($" and {names.Count - Most:N0} more") : "");

    public static string Of(IEnumerable<double> values) => Of([.. values.Select(value => FormattableString.Invariant($"{value:0.###}"))]);
}
