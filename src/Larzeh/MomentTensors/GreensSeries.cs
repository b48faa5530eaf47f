using Larzeh.Catalogs;

namespace Larzeh.MomentTensors;

/// <summary>
/// The ten functions of one depth and distance, in m per N m, with Herrmann's signs. For the azimuth a from source to station:
/// <code>
/// Z = ZSS ((Mxx − Myy)/2 cos 2a + Mxy sin 2a) + ZDS (Mxz cos a + Myz sin a) + ZDD (2Mzz − Mxx − Myy)/6 + ZEX (Mxx + Myy + Mzz)/3
/// R = the same with RSS, RDS, RDD and REX
/// T = TSS ((Mxx − Myy)/2 sin 2a − Mxy cos 2a) + TDS (Mxz sin a − Myz cos a)
/// </code>
/// </summary>
public sealed class GreensSeries
{
    internal const int Count = 10;

    // These are the indices of the functions, in the order of their names.
    private const int Zdd = 0;
    private const int Rdd = 1;
    private const int Zds = 2;
    private const int Rds = 3;
    private const int Tds = 4;
    private const int Zss = 5;
    private const int Rss = 6;
    private const int Tss = 7;
    private const int Zex = 8;
    private const int Rex = 9;

    private readonly double[][] functions;

    /// <summary>Takes functions from elsewhere, in the order of <see cref="Names"/>.</summary>
    /// <exception cref="ArgumentException">They are not ten of one length, or the interval is not positive.</exception>
    public GreensSeries(double startS, double intervalS, IEnumerable<IReadOnlyList<double>> functions)
    {
        StartS = startS;
        IntervalS = intervalS;
        this.functions = [.. functions.Select(function => function.ToArray())];
        bool areComplete = this.functions.Length == Count && this.functions.All(function => function.Length == this.functions[0].Length);
        if (!areComplete || !(intervalS > 0))
        {
            throw new ArgumentException("There must be ten functions of one length, with a positive interval.");
        }
    }

    /// <summary>The order of the functions.</summary>
    public static IReadOnlyList<string> Names { get; } = ["ZDD", "RDD", "ZDS", "RDS", "TDS", "ZSS", "RSS", "TSS", "ZEX", "REX"];

    /// <summary>The time of the first sample after the origin's.</summary>
    public double StartS { get; }

    /// <summary>The sampling interval.</summary>
    public double IntervalS { get; }

    /// <summary>The samples of the functions, in the order of <see cref="Names"/>.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Functions => functions;

    /// <summary>The displacement that a tensor gives at an azimuth, clockwise from north.</summary>
    public Motion Seismogram(MomentTensor tensor, double azimuthDeg)
    {
        var (sin, cos) = double.SinCosPi(azimuthDeg / 180);
        var (sin2, cos2) = double.SinCosPi(azimuthDeg / 90);
        var (xx, yy, zz, xy, xz, yz) = tensor;

        // These weigh the fundamental sources: vertical strike-slip, vertical dip-slip, 45° dip-slip and explosion.
        double strikeSlip = ((xx - yy) / 2 * cos2) + (xy * sin2);
        double dipSlip = (xz * cos) + (yz * sin);
        double dipSlip45 = ((2 * zz) - xx - yy) / 6;
        double explosion = (xx + yy + zz) / 3;
        double transverseStrikeSlip = ((xx - yy) / 2 * sin2) - (xy * cos2);
        double transverseDipSlip = (xz * sin) - (yz * cos);
        return new()
        {
            StartS = StartS,
            IntervalS = IntervalS,
            UpM = Mix((Zdd, dipSlip45), (Zds, dipSlip), (Zss, strikeSlip), (Zex, explosion)),
            RadialM = Mix((Rdd, dipSlip45), (Rds, dipSlip), (Rss, strikeSlip), (Rex, explosion)),
            TransverseM = Mix((Tds, transverseDipSlip), (Tss, transverseStrikeSlip)),
        };
    }

    internal GreensSeries Select(Func<double[], double[]> change) => new(StartS, IntervalS, functions.Select(change));

    private double[] Mix(params ReadOnlySpan<(int Function, double Weight)> parts)
    {
        double[] sum = new double[functions[0].Length];
        foreach (var (function, weight) in parts)
        {
            for (int i = 0; i < sum.Length; i++)
                sum[i] += weight * functions[function][i];
        }

        return sum;
    }
}
