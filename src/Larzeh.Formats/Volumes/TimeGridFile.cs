using System.Buffers.Binary;
using System.IO.MemoryMappedFiles;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Larzeh.TravelTimes;

namespace Larzeh.Formats.Volumes;

/// <summary>
/// A cached travel-time grid, little-endian: the signature, the version, the hash of all that it was computed from, the SHA-256 of its
/// values, and from byte 128 the values as floats.
/// </summary>
internal static unsafe class TimeGridFile
{
    public const int HeaderBytes = 128;

    private const int Version = 1;

    private const int VersionOffset = 16;
    private const int KeyOffset = 32;
    private const int ChecksumOffset = 64;

    private static ReadOnlySpan<byte> Signature => "LARZEH-TIMES\n\0\0\0"u8;

    public static void Write(Stream stream, byte[] key, float[] values)
    {
        stream.Write(Header(key, MemoryMarshal.AsBytes(values.AsSpan())));
        stream.Write(MemoryMarshal.AsBytes(values.AsSpan()));
    }

    /// <summary>Maps the file into memory; null if it is damaged, of another version, or not the grid that is wanted.</summary>
    public static FloatBlock? Open(string path, byte[] key, long count)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete);
        if (stream.Length != HeaderBytes + (sizeof(float) * count))
            return null;
        using var file = MemoryMappedFile.CreateFromFile(
            stream,
            null,
            0,
            MemoryMappedFileAccess.Read,
            HandleInheritability.None,
            leaveOpen: true
        );
        MemoryMappedViewAccessor view = file.CreateViewAccessor(0, 0, MemoryMappedFileAccess.Read);
        byte* bytes = (byte*)view.SafeMemoryMappedViewHandle.DangerousGetHandle();
        byte[] expected = Header(key, new(bytes + HeaderBytes, (int)(sizeof(float) * count)));
        if (expected.AsSpan().SequenceEqual(new(bytes, HeaderBytes)))
            return new((float*)(bytes + HeaderBytes), view);
        view.Dispose();
        return null;
    }

    private static byte[] Header(byte[] key, ReadOnlySpan<byte> values)
    {
        byte[] header = new byte[HeaderBytes];
        Signature.CopyTo(header);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(VersionOffset), Version);
        key.CopyTo(header, KeyOffset);
        SHA256.HashData(values, header.AsSpan(ChecksumOffset));
        return header;
    }
}
