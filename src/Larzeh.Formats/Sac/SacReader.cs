using System.Globalization;
using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Formats.Text;
using Larzeh.Formats.Waveforms;
using Larzeh.Geodesy;
using Larzeh.Signals;
using static Larzeh.Formats.Sac.SacHeader;

namespace Larzeh.Formats.Sac;

/// <summary>
/// Reads binary SAC in either byte order: one trace after a header of 632 bytes. Version 7 repeats its times as doubles at the end.
/// </summary>
internal static class SacReader
{
    /// <summary>No time in seconds, angle or distance of a header is this large; such a value is damage.</summary>
    private const double LargestValue = 1e9;

    /// <summary>SAC's depth is in km, but was in metres before 2008 and still is from some programs; above this it must be.</summary>
    private const double DeepestKm = 1000;

    /// <summary>A rate within this share of a whole number is that number. The share is a few roundings of a float.</summary>
    private const double RateRounding = 3e-7;

    public static WaveformFormat Format { get; } = new("sac", file => IsBigEndian(file) is not null, Scan);

    private static List<Block> Scan(BinaryFile file)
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

    /// <summary>Finds the byte order in which the file starts with a SAC header; null if it does in neither.</summary>
    private static bool? IsBigEndian(BinaryFile file)
    {
        ReadOnlySpan<byte> head = file.Peek(0, Bytes);
        if (head.Length < Bytes)
            return null;
        if (IsHeader(new(head, bigEndian: false)))
            return false;
        return IsHeader(new(head, bigEndian: true)) ? true : null;
    }

    private static bool IsHeader(Fields header) =>
        header.Int32(NvHdr) is 6 or 7 && header.Int32(NPts) >= 0 && header.Int32(LEven) is 0 or 1 or Undefined && header.Single(Delta) != 0;

    private static Block Read(BinaryFile file, bool bigEndian)
    {
        var header = new Fields(file.Peek(0, Bytes).ToArray(), bigEndian);
        if (header.Int32(IfType) is not (TimeSeries or Undefined) || header.Int32(LEven) == 0)
            throw new FormatException("this SAC file holds a spectrum or unevenly spaced data, not a time series");
        int count = header.Int32(NPts);
        long dataBytes = (long)sizeof(float) * count;
        file.Require(Bytes, dataBytes);

        double rateHz = RateHz(header.Single(Delta));
        double beginS = header.Single(B);
        if (header.Int32(NvHdr) == 7)
        {
            // The footer starts with DELTA and B. A DELTA that is only the float widened is no more exact than the float.
            var footer = new Fields(file.Read(Bytes + dataBytes, 2 * sizeof(double)), bigEndian);
            if (footer.Double(0) != header.Single(Delta))
                rateHz = 1 / footer.Double(0);
            beginS = footer.Double(sizeof(double));
        }

        if (!(Math.Abs(beginS) < LargestValue))
            throw new FormatException("its begin time is impossible");
        var id = new ChannelId(Code(header, KStNm), Code(header, KNetwk), Code(header, KHole), Code(header, KCmpNm));
        Instant reference = ReferenceTime(file, header);
        Instant start = reference.PlusSeconds(beginS == Undefined ? 0 : beginS);
        return new(0, id, start, Block.CheckedRateHz(rateHz), count, Decode)
        {
            Header = StationAndEvent(header.Samples(SampleType.Float32, FirstInteger / sizeof(float)), reference),
        };

        Payload Decode() => new(new Fields(file.Read(Bytes, dataBytes), bigEndian).Samples(SampleType.Float32, count));
    }

    private static RecordHeader StationAndEvent(double[] floats, Instant reference)
    {
        double? depth = Value(EvDp);
        return new()
        {
            Station = Point(Value(StLa), Value(StLo)),
            Epicentre = Point(Value(EvLa), Value(EvLo)),
            DepthKm = depth > DeepestKm ? depth / 1000 : depth,
            DistanceKm = Value(Dist),
            AzimuthDeg = Value(Az),
            OriginTime = Value(O) is double seconds ? reference.PlusSeconds(seconds) : null,
            Direction = Value(CmpAz) is double azimuthDeg && Value(CmpInc) is double fromUpDeg ? new(azimuthDeg, fromUpDeg - 90) : null,
        };

        double? Value(int at)
        {
            float value = (float)floats[at / sizeof(float)];
            return value != Undefined && Math.Abs(value) < LargestValue ? AsWritten(value) : null;
        }
    }

    private static GeoPoint? Point(double? latitudeDeg, double? longitudeDeg)
    {
        bool isPlace = latitudeDeg is >= -90 and <= 90 && longitudeDeg is >= -360 and <= 360;
        return isPlace ? Numbers.Position(latitudeDeg!.Value, longitudeDeg!.Value) : null;
    }

    /// <summary>Takes the shortest decimal of a float, which is what its writer meant.</summary>
    private static double AsWritten(float value) =>
        double.Parse(value.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static string Code(Fields header, int at)
    {
        string code = header.Code(at, CodeBytes);
        return code == UndefinedCode ? "" : code;
    }

    /// <summary>Undoes the rounding of the interval to a float, which would put the end of a day's trace milliseconds out.</summary>
    private static double RateHz(float intervalS)
    {
        double rateHz = 1.0 / intervalS;
        bool isWhole = Math.Abs(Math.Round(rateHz) - rateHz) < RateRounding * rateHz;
        return isWhole ? Math.Round(rateHz) : 1 / AsWritten(intervalS);
    }

    private static Instant ReferenceTime(BinaryFile file, Fields header)
    {
        int year = header.Int32(NzYear);
        if (year == Undefined)
        {
            file.Assume(FindingCodes.AssumedWaveformTime, "the file has no reference time, so its times count from 1970");
            return default;
        }

        if (year is >= 0 and < 100)
        {
            file.Assume(FindingCodes.AssumedWaveformTime, $"the year {year} is taken as {year + 1900}");
            year += 1900;
        }

        long milliseconds = header.Int32(NzMSec) == Undefined ? 0 : header.Int32(NzMSec);
        return Instant
            .Of(year, header.Int32(NzJDay), header.Int32(NzHour), header.Int32(NzMin), header.Int32(NzSec))
            .PlusNanoseconds(milliseconds * 1_000_000);
    }
}
