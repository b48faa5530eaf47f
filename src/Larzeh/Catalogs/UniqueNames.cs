namespace Larzeh.Catalogs;

/// <summary>Keeps event names distinct by adding -2, -3 and so on to one that is taken.</summary>
internal sealed class UniqueNames
{
    private readonly Dictionary<string, int> uses = [];

    public string Take(string wanted)
    {
        string name = wanted;
        while (!uses.TryAdd(name, 1))
        {
            uses[wanted]++;
            name = FormattableString.Invariant($"{wanted}-{uses[wanted]}");
        }

        return name;
    }
}
