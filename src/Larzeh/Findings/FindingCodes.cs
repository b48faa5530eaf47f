using System.Reflection;

namespace Larzeh.Findings;

/// <summary>The vocabulary of findings: every kind of thing that a reader, a method or a workflow has to tell the user.</summary>
public static partial class FindingCodes
{
    /// <summary>Every code, in the order of their names.</summary>
    public static IReadOnlyList<FindingCode> All => Index.All;

    /// <summary>The reason came without a code, from a calling program or from a shard of format version 1.</summary>
    public static FindingCode Unclassified { get; } =
        new("unclassified", Severity.Warning, "the reason was stored without a code", "Run the shards again to get the codes.");

    /// <summary>The code of a name; null if this release has none.</summary>
    public static FindingCode? Find(string name) => Index.ByName.GetValueOrDefault(name);

    /// <summary>A class of its own, so that it is built only when asked for, after the codes in all parts of the outer class.</summary>
    private static class Index
    {
        public static readonly FindingCode[] All =
        [
            .. typeof(FindingCodes)
                .GetProperties(BindingFlags.Public | BindingFlags.Static)
                .Where(property => property.PropertyType == typeof(FindingCode))
                .Select(property => (FindingCode)property.GetValue(null)!)
                .OrderBy(code => code.Name, StringComparer.Ordinal),
        ];

        public static readonly Dictionary<string, FindingCode> ByName = All.ToDictionary(code => code.Name);
    }
}
