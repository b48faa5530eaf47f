using System.Buffers.Binary;
using System.Text;
using Larzeh.Signals;

namespace Larzeh.Formats.Sac;

/// <summary>Writes little-endian SAC of version 6. Its samples are floats, which hold integers exactly only up to 2²⁴.</summary>
internal static class SacWriter
{
    /// <exception cref="ArgumentException">The format cannot hold the trace's codes, or the trace has no samples.</exception>
    public static void Write(Stream stream, StoredTrace trace)
    {
        double[] samples = trace.Samples;
        (int At, string Text)[] codes =
        [
            (440, trace.Id.Station),
            (464, trace.Id.Location),
            (600, trace.Id.Channel),
            (608, trace.Id.Network),
        ];
        if (samples.Length == 0 || codes.Any(code => code.Text.Length > 8 || !Ascii.IsValid(code.Text)))
            throw new ArgumentException($"SAC cannot hold {trace.Id}: it needs samples, and codes of up to 8 ASCII letters.");
        byte[] bytes = new byte[SacReader.HeaderBytes + (4 * samples.Length)];
        for (int at = 0; at < 280; at += 4)
            Real(at, SacReader.Undefined);
        for (int at = 280; at < 420; at += 4)
            Whole(at, SacReader.Undefined);
        for (int at = 440; at < SacReader.HeaderBytes; at += 8)
        {
            string code =
                Array.Find(codes, code => code.At == at).Text is { Length: > 0 } text ? text
                : at == 456 ? ""
                : "-12345";
            Encoding.ASCII.GetBytes(code.PadRight(8), bytes.AsSpan(at));
        }

        // The reference time holds whole milliseconds, and the begin time the rest.
        var (second, nanoseconds) = trace.Start.Split();
        double beginS = nanoseconds % 1_000_000 / 1e9;
        (int At, double Value)[] reals =
        [
            (0, 1 / trace.RateHz),
            (4, samples.Min()),
            (8, samples.Max()),
            (20, beginS),
            (24, beginS + ((samples.Length - 1) / trace.RateHz)),
            (224, samples.Average()),
        ];
        (int At, int Value)[] wholes =
        [
            (280, second.Year),
            (284, second.DayOfYear),
            (288, second.Hour),
            (292, second.Minute),
            (296, second.Second),
            (300, nanoseconds / 1_000_000),
            (304, 6),
            (316, samples.Length),
            (340, SacReader.TimeSeries),
            (420, 1),
            (428, 1),
        ];
        RecordHeader? h = trace.Header;
        (int At, double? Value)[] facts =
        [
            (28, h?.OriginTime?.SecondsSince(trace.Start) + beginS),
            (124, h?.Station?.LatitudeDeg),
            (128, h?.Station?.LongitudeDeg),
            (140, h?.Epicentre?.LatitudeDeg),
            (144, h?.Epicentre?.LongitudeDeg),
            (152, h?.DepthKm),
            (200, h?.DistanceKm),
            (204, h?.AzimuthDeg),
            (228, h?.Direction?.AzimuthDeg),
            (232, h?.Direction?.DipDeg + 90),
        ];
        Array.ForEach(reals, field => Real(field.At, field.Value));
        Array.ForEach(facts, field => Real(field.At, field.Value ?? SacReader.Undefined));
        Array.ForEach(wholes, field => Whole(field.At, field.Value));
        for (int i = 0; i < samples.Length; i++)
            Real(SacReader.HeaderBytes + (4 * i), samples[i]);
        stream.Write(bytes);

        void Real(int at, double value) => BinaryPrimitives.WriteSingleLittleEndian(bytes.AsSpan(at), (float)value);

        void Whole(int at, int value) => BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(at), value);
    }
}
