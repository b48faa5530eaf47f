using System.Text;
using Larzeh.Formats.Waveforms;

namespace Larzeh.Formats.MiniSeed;

/// <summary>The encodings of a record's data, by the numbers that miniSEED 2 and 3 share.</summary>
internal static class SeedEncoding
{
    public const int Text = 0;
    public const int Int16 = 1;
    public const int Int32 = 3;
    public const int Float32 = 4;
    public const int Float64 = 5;
    public const int Steim1 = 10;
    public const int Steim2 = 11;

    /// <exception cref="FormatException">The data are corrupt, or their encoding is not read.</exception>
    public static Payload Decode(ReadOnlySpan<byte> bytes, bool bigEndian, int encoding, int count)
    {
        if (count == 0)
            return new([]);
        var data = new Fields(bytes, bigEndian);
        return encoding switch
        {
            Text => new([], Encoding.UTF8.GetString(bytes[..Math.Min(count, bytes.Length)])),
            Int16 => new(data.Samples(SampleType.Int16, count)),
            Int32 => new(data.Samples(SampleType.Int32, count)),
            Float32 => new(data.Samples(SampleType.Float32, count)),
            Float64 => new(data.Samples(SampleType.Float64, count)),
            Steim1 => new(Steim.Decode(data, level: 1, count)),
            Steim2 => new(Steim.Decode(data, level: 2, count)),
            _ => throw new FormatException($"its encoding {encoding} is not read; convert it to Steim, integers or floats"),
        };
    }
}
