using System.Globalization;
using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Formats.Text;
using Larzeh.Formats.Waveforms;
using Larzeh.Geodesy;
using Larzeh.Signals;

namespace Larzeh.Formats.Sac;

/// <summary>
/// Binary SAC in either byte order: one trace after a header of 632 bytes. Version 7 repeats its times as doubles at the end.
/// </summary>
internal static class SacReader
{
    public const int HeaderBytes = 632,
        Undefined = -12345,
        TimeSeries = 1;

    public static WaveformFormat Format { get; } =
        new(
            "sac",
            file => IsBigEndian(file) is not null,
            file =>
            {
                try
                {
                    return [Read(file, IsBigEndian(file)!.Value)];
                }
                catch (FormatException fault)
                {
                    throw file.Error(fault.Message);
                }
            }
        );

    private static bool? IsBigEndian(BinaryFile file)
    {
        ReadOnlySpan<byte> head = file.Peek(0, HeaderBytes);
        return head.Length < HeaderBytes ? null
            : Fits(new(head, false)) ? false
            : Fits(new(head, true)) ? true
            : null;

        static bool Fits(Fields header) =>
            header.Int32(304) is 6 or 7 && header.Int32(316) >= 0 && header.Int32(420) is 0 or 1 or Undefined && header.Single(0) != 0;
    }

    private static Block Read(BinaryFile file, bool bigEndian)
    {
        var header = new Fields(file.Peek(0, HeaderBytes).ToArray(), bigEndian);
        if (header.Int32(340) is not (TimeSeries or Undefined) || header.Int32(420) == 0)
            throw new FormatException("this SAC file holds a spectrum or unevenly spaced data, not a time series");
        int count = header.Int32(316);
        file.Require(HeaderBytes, 4L * count);
        var (rateHz, beginS) = (RateHz(header.Single(0)), (double)header.Single(20));
        if (header.Int32(304) == 7)
        {
            var footer = new Fields(file.Read(HeaderBytes + (4L * count), 16), bigEndian);
            (rateHz, beginS) = (footer.Double(0) == header.Single(0) ? rateHz : 1 / footer.Double(0), footer.Double(8));
        }

        if (!(Math.Abs(beginS) < 1e9))
            throw new FormatException("its begin time is impossible");
        var id = new ChannelId(Code(header, 440), Code(header, 608), Code(header, 464), Code(header, 600));
        Instant reference = Reference(file, header);
        return new(0, id, reference.PlusSeconds(beginS == Undefined ? 0 : beginS), Block.CheckedRateHz(rateHz), count, () =>
            new(new Fields(file.Read(HeaderBytes, 4L * count), bigEndian).Samples(SampleType.Float32, count))
        )
        {
            Header = Facts(header.Samples(SampleType.Float32, 70), reference),
        };
    }

    /// <summary>SAC's depth is in km, but was in metres before 2008 and still is from some programs; above 1,000 it must be.</summary>
    private static RecordHeader Facts(double[] reals, Instant reference)
    {
        return new()
        {
            Station = Point(124),
            Epicentre = Point(140),
            DepthKm = Value(152) is var depth && depth > 1000 ? depth / 1000 : depth,
            DistanceKm = Value(200),
            AzimuthDeg = Value(204),
            OriginTime = Value(28) is double seconds ? reference.PlusSeconds(seconds) : null,
            Direction = (Value(228), Value(232)) is (double azimuthDeg, double fromUpDeg) ? new(azimuthDeg, fromUpDeg - 90) : null,
        };

        // The shortest decimal of the float is what its writer meant.
        double? Value(int at) =>
            (float)reals[at / 4] is var value and not Undefined && Math.Abs(value) < 1e9
                ? double.Parse(value.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
                : null;

        GeoPoint? Point(int at) =>
            (Value(at), Value(at + 4)) is (>= -90 and <= 90 and double north, >= -360 and <= 360 and double east)
                ? Numbers.Position(north, east)
                : null;
    }

    private static string Code(Fields header, int at) => header.Code(at, 8) is var code and not "-12345" ? code : "";

    /// <summary>The interval is a rounded float; taken as it is, it would put the end of a day's trace milliseconds out.</summary>
    private static double RateHz(float intervalS)
    {
        double rateHz = 1.0 / intervalS;
        return Math.Abs(Math.Round(rateHz) - rateHz) < 3e-7 * rateHz
            ? Math.Round(rateHz)
            : 1 / double.Parse(intervalS.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }

    private static Instant Reference(BinaryFile file, Fields header)
    {
        int year = header.Int32(280);
        if (year == Undefined)
        {
            file.Assume(FindingCodes.AssumedWaveformTime, "the file has no reference time, so its times count from 1970");
            return default;
        }

        if (year is >= 0 and < 100)
            file.Assume(FindingCodes.AssumedWaveformTime, $"the year {year} is taken as {year += 1900}");
        return Instant
            .Of(year, header.Int32(284), header.Int32(288), header.Int32(292), header.Int32(296))
            .PlusNanoseconds(header.Int32(300) == Undefined ? 0 : header.Int32(300) * 1_000_000L);
    }
}
