namespace Larzeh.Numerics;

/// <summary>A union-find structure, which tells which of the items 0, 1, 2… are linked, directly or through others.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parents = [.. Enumerable.Range(0, count)];

    /// <summary>The item that stands for this one's set.</summary>
    public int Find(int item)
    {
        while (parents[item] != item)
        {
            // Path halving: each item on the way is linked to its grandparent.
            parents[item] = parents[parents[item]];
            item = parents[item];
        }

        return item;
    }

    public void Join(int one, int other) => parents[Find(one)] = Find(other);
}
