namespace Larzeh.Numerics;

/// <summary>An even random sample of a stream of any length, in bounded memory. The same stream always gives the same sample.</summary>
internal sealed class Reservoir<T>(int capacity)
{
    private readonly RandomStream random = new(capacity);

    public List<T> Items { get; } = [];

    /// <summary>How many items were offered.</summary>
    public long Seen { get; private set; }

    public void Add(T item)
    {
        if (++Seen <= capacity)
            Items.Add(item);
        else if ((long)(random.Uniform() * Seen) is var place && place < capacity)
            Items[(int)place] = item;
    }
}
