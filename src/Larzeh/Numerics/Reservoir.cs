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
        Seen++;
        if (Seen <= capacity)
        {
            Items.Add(item);
            return;
        }

        // The new item replaces a random one with the probability capacity / Seen, which keeps the sample even.
        long place = (long)(random.Uniform() * Seen);
        if (place < capacity)
            Items[(int)place] = item;
    }
}
