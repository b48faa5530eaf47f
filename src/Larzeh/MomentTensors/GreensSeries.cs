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

    private readonly double[][] functions;

    /// <summary>Takes functions from elsewhere, in the order of <see cref="Names"/>.</summary>
    /// <exception cref="ArgumentException">They are not ten of one length, or the interval is not positive.</exception>
    public GreensSeries(double startS, double intervalS, IEnumerable<IReadOnlyList<double>> functions)
    {
        (StartS, IntervalS, this.functions) = (startS, intervalS, [.. functions.Select(function => function.ToArray())]);
        if (
            this.functions.Length != Count
            || this.functions.Any(function => function.Length != this.functions[0].Length)
            || !(intervalS > 0)
        )
        {
            throw new ArgumentException("There must be ten functions of one length, with a positive interval.");
        }
    }

    /// <summary>The order of the functions.</summary>
    public static IReadOnlyList<string> Names { get; } = ["ZDD", "RDD", "ZDS", "RDS", "TDS", "ZSS", "RSS", "TSS", "ZEX", "REX"];

    /// <summary>The time of the first sample after the origin's.</summary>
    public double StartS { get; }

    /// <summary>Between samples.</summary>
    public double IntervalS { get; }

    /// <summary>In the order of <see cref="Names"/>.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Functions => functions;

    /// <summary>The displacement that a tensor gives at an azimuth, clockwise from north.</summary>
    public Motion Seismogram(MomentTensor tensor, double azimuthDeg)
    {
        var ((sin, cos), (sin2, cos2)) = (double.SinCosPi(azimuthDeg / 180), double.SinCosPi(azimuthDeg / 90));
        var (xx, yy, zz, xy, xz, yz) = tensor;
        double strike = ((xx - yy) / 2 * cos2) + (xy * sin2),
            shear = (xz * cos) + (yz * sin),
            dip = ((2 * zz) - xx - yy) / 6,
            volume = (xx + yy + zz) / 3;
        return new()
        {
            StartS = StartS,
            IntervalS = IntervalS,
            UpM = Mix((0, dip), (2, shear), (5, strike), (8, volume)),
            RadialM = Mix((1, dip), (3, shear), (6, strike), (9, volume)),
            TransverseM = Mix((4, (xz * sin) - (yz * cos)), (7, ((xx - yy) / 2 * sin2) - (xy * cos2))),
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
