namespace Larzeh.Numerics;

/// <summary>The SplitMix64 generator. Unlike <see cref="Random"/>, its sequence is the same in every version of .NET.</summary>
internal sealed class RandomStream(long seed)
{
    /// <summary>The 64-bit prime of the FNV hash, which mixes a name into the seed.</summary>
    private const ulong FnvPrime = 0x100_0000_01B3;

    /// <summary>A double holds this many bits exactly.</summary>
    private const int DoubleBits = 53;

    private ulong state = (ulong)seed;

    /// <summary>A stream that depends on a name, so that an item draws the same numbers wherever it stands in a file.</summary>
    public static RandomStream For(long seed, string name)
    {
        ulong hash = new RandomStream(seed).NextBits();
        foreach (char c in name)
            hash = (hash ^ c) * FnvPrime;
        return new RandomStream((long)hash);
    }

    /// <summary>Draws a number that is uniform in [0, 1).</summary>
    public double Uniform() => (NextBits() >> (64 - DoubleBits)) / (double)(1UL << DoubleBits);

    public double Uniform(double low, double high) => low + ((high - low) * Uniform());

    /// <summary>Draws a standard Gaussian number by the Box-Muller transform, from two uniform ones.</summary>
    public double Normal() => Math.Sqrt(-2 * Math.Log(1 - Uniform())) * Math.Cos(2 * Math.PI * Uniform());

    private ulong NextBits()
    {
        state += 0x9E37_79B9_7F4A_7C15;
        ulong z = state;
        z = (z ^ (z >> 30)) * 0xBF58_476D_1CE4_E5B9;
        z = (z ^ (z >> 27)) * 0x94D0_49BB_1331_11EB;
        return z ^ (z >> 31);
    }
}
