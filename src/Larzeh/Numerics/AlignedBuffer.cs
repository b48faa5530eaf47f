using System.Runtime.CompilerServices;

namespace Larzeh.Numerics;

/// <summary>Pinned memory that starts on a cache line. Its pointer is valid while this object is reachable and until it grows.</summary>
internal sealed unsafe class AlignedBuffer<T>
    where T : unmanaged
{
    private const int LineBytes = 64;
    private long[] storage = [];

    public AlignedBuffer(int length = 0) => Reserve(length);

    public T* Pointer { get; private set; }

    public int Length { get; private set; }

    /// <summary>Makes room for <paramref name="length"/> items. Growing discards the contents.</summary>
    public void Reserve(int length)
    {
        if (length <= Length)
            return;
        Length = Math.Max(length, 2 * Length);
        long bytes = ((long)Length * sizeof(T)) + LineBytes;
        storage = GC.AllocateArray<long>((int)(bytes / sizeof(long)) + 1, pinned: true);
        nint address = (nint)Unsafe.AsPointer(ref storage[0]);
        Pointer = (T*)((address + LineBytes - 1) & -LineBytes);
    }
}
