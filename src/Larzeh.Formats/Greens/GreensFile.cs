using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Larzeh.Earth;
using Larzeh.MomentTensors;

namespace Larzeh.Formats.Greens;

/// <summary>
/// A store of Green's functions as a file, all little-endian: the signature, the version, the settings as doubles, the spectra as
/// floats, and the SHA-256 of all that.
/// </summary>
public static class GreensFile
{
    internal const string FormatName = "larzeh-greens";
    private const int Version = 1,
        PerLayer = 6;

    private static ReadOnlySpan<byte> Signature => "LARZEH-GREENS\n\0\0"u8;

    /// <summary>Writes a store, and leaves the stream open.</summary>
    public static void Write(Stream stream, GreensStore store)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(store);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Put(Head(store.Model, store.Request));
        Put(MemoryMarshal.AsBytes(store.Spectra.AsSpan()));
        stream.Write(hash.GetCurrentHash());

        void Put(ReadOnlySpan<byte> bytes)
        {
            hash.AppendData(bytes);
            stream.Write(bytes);
        }
    }

    /// <summary>Reads a store.</summary>
    /// <exception cref="InputException">The file is no store, is of a later version, or is damaged.</exception>
    public static GreensStore Read(string path)
    {
        if (!Recognises(path))
            throw new InputException(path, 0, "not a store of Green's functions");
        ReadOnlySpan<byte> bytes = File.ReadAllBytes(path);
        int version = bytes.Length < 24 + SHA256.HashSizeInBytes ? 0 : BinaryPrimitives.ReadInt32LittleEndian(bytes[16..]);
        if (version > Version)
            throw new InputException(path, 0, $"its format version is {version}, and this release reads up to {Version}; update Larzeh");
        if (version < 1 || !SHA256.HashData(bytes[..^SHA256.HashSizeInBytes]).AsSpan().SequenceEqual(bytes[^SHA256.HashSizeInBytes..]))
            throw new InputException(path, 0, "the store is damaged or cut short; compute it again");

        double[] settings = MemoryMarshal
            .Cast<byte, double>(bytes.Slice(24, 8 * BinaryPrimitives.ReadInt32LittleEndian(bytes[20..])))
            .ToArray();
        int firstDistance = 4 + (int)settings[2],
            firstLayer = firstDistance + (int)settings[3];
        var store = new GreensStore(
            new(
                settings[firstLayer..]
                    .Chunk(PerLayer)
                    .Select(v => new Layer(v[0], v[1], v[2])
                    {
                        DensityGCm3 = v[3],
                        Qp = v[4] > 0 ? v[4] : null,
                        Qs = v[5] > 0 ? v[5] : null,
                    })
            ),
            new(settings[4..firstDistance], settings[firstDistance..firstLayer], settings[0], (int)settings[1])
        );
        bytes[(24 + (8 * settings.Length))..^SHA256.HashSizeInBytes].CopyTo(MemoryMarshal.AsBytes(store.Spectra.AsSpan()));
        return store;
    }

    internal static bool Recognises(string path)
    {
        using FileStream stream = InputStream.Open(path);
        Span<byte> start = stackalloc byte[Signature.Length];
        return stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) == start.Length && start.SequenceEqual(Signature);
    }

    /// <summary>
    /// All that comes before the spectra, and so all that they depend on. After the count of settings come the interval, the samples,
    /// the counts of depths and distances, those lists, and each layer's top, Vp, Vs, density, Qp and Qs, with 0 for no Q.
    /// </summary>
    internal static byte[] Head(LayeredModel model, GreensRequest request)
    {
        double[] settings =
        [
            request.IntervalS,
            request.Samples,
            request.DepthsKm.Count,
            request.DistancesKm.Count,
            .. request.DepthsKm,
            .. request.DistancesKm,
            .. model.Layers.SelectMany(l => new[] { l.TopKm, l.VpKmS, l.VsKmS, l.DensityGCm3!.Value, l.Qp ?? 0, l.Qs ?? 0 }),
        ];
        return [.. Signature, .. MemoryMarshal.AsBytes<int>([Version, settings.Length]), .. MemoryMarshal.AsBytes(settings.AsSpan())];
    }
}
