using System.Runtime.CompilerServices;

namespace Larzeh.Numerics;

/// <summary>
/// A binary heap of (key, item) packed in one integer each, so that a comparison is one instruction and equal keys leave
/// in a fixed order. It has a set capacity and allocates nothing.
/// </summary>
internal sealed class MaxHeap
{
    private long[] entries = [];

    public int Count { get; private set; }

    public int TopItem => (int)entries[0];

    /// <summary>Empties the heap and makes room for a number of items.</summary>
    public void Reset(int capacity)
    {
        if (entries.Length <= capacity)
            entries = new long[capacity + 1];
        Count = 0;
    }

    public bool TopHasKey(float key) => entries[0] >> 32 == Pack(key, 0) >> 32;

    [MethodImpl(Lanes.Inline)]
    public void Push(float key, int item) => Lift(Count++, Pack(key, item));

    /// <summary>Pushes onto a heap whose size is not known in advance, and grows it if need be.</summary>
    [MethodImpl(Lanes.Inline)]
    public void PushGrowing(float key, int item)
    {
        if (Count + 1 >= entries.Length)
            Array.Resize(ref entries, 2 * entries.Length);
        Push(key, item);
    }

    [MethodImpl(Lanes.Inline)]
    public void Pop()
    {
        Count--;
        if (Count > 0)
            Replace(entries[Count]);
    }

    /// <summary>Gives the top item a new key.</summary>
    [MethodImpl(Lanes.Inline)]
    public void LowerTop(float key) => Replace(Pack(key, TopItem));

    /// <summary>Puts the key above the item. A negative float's bits are flipped, so that the integers order as the floats do.</summary>
    private static long Pack(float key, int item)
    {
        int bits = BitConverter.SingleToInt32Bits(key);
        return ((long)(bits ^ ((bits >> 31) & int.MaxValue)) << 32) | (uint)item;
    }

    /// <summary>Sinks the hole at the top to a leaf without a branch on the keys, then lifts the entry from there.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Replace(long entry)
    {
        long[] heap = entries;
        int hole = 0;
        int count = Count;
        heap[count] = long.MinValue;
        for (int child = 1; child < count; child = (2 * hole) + 1)
        {
            child += Unsafe.BitCast<bool, byte>(heap[child + 1] > heap[child]);
            heap[hole] = heap[child];
            hole = child;
        }

        Lift(hole, entry);
    }

    [MethodImpl(Lanes.Inline)]
    private void Lift(int hole, long entry)
    {
        long[] heap = entries;
        while (hole > 0)
        {
            int parent = (hole - 1) >> 1;
            if (heap[parent] >= entry)
                break;
            heap[hole] = heap[parent];
            hole = parent;
        }

        heap[hole] = entry;
    }
}
