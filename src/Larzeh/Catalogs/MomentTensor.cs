namespace Larzeh.Catalogs;

/// <summary>A moment tensor in N m, with x north, y east and z down.</summary>
/// <param name="Mxx">North, north.</param>
/// <param name="Myy">East, east.</param>
/// <param name="Mzz">Down, down.</param>
/// <param name="Mxy">North, east.</param>
/// <param name="Mxz">North, down.</param>
/// <param name="Myz">East, down.</param>
public readonly record struct MomentTensor(double Mxx, double Myy, double Mzz, double Mxy, double Mxz, double Myz)
{
    /// <summary>The elements in the order Mxx, Myy, Mzz, Mxy, Mxz, Myz.</summary>
    internal double[] Elements => [Mxx, Myy, Mzz, Mxy, Mxz, Myz];

    /// <summary>The elements on Global CMT's axes, in the order Mrr, Mtt, Mpp, Mrt, Mrp, Mtp.</summary>
    internal double[] Spherical => [Mzz, Mxx, Myy, Mxz, -Myz, -Mxy];

    /// <summary>Makes a tensor from its elements on Global CMT's axes: r up, t south and p east.</summary>
    public static MomentTensor OfSpherical(double mrr, double mtt, double mpp, double mrt, double mrp, double mtp) =>
        new(mtt, mpp, mrr, -mtp, mrt, -mrp);

    /// <summary>The double couple of slip on a plane.</summary>
    public static MomentTensor OfFault(NodalPlane plane, double momentNm)
    {
        var (n, s) = plane.Vectors();
        return new MomentTensor(
            2 * n[0] * s[0],
            2 * n[1] * s[1],
            2 * n[2] * s[2],
            (n[0] * s[1]) + (n[1] * s[0]),
            (n[0] * s[2]) + (n[2] * s[0]),
            (n[1] * s[2]) + (n[2] * s[1])
        ).Scaled(momentNm);
    }

    internal static MomentTensor Of(IReadOnlyList<double> e) => new(e[0], e[1], e[2], e[3], e[4], e[5]);

    internal static MomentTensor OfSpherical(IReadOnlyList<double> e) => OfSpherical(e[0], e[1], e[2], e[3], e[4], e[5]);

    internal MomentTensor Scaled(double factor) => Of(Array.ConvertAll(Elements, element => factor * element));

    /// <summary>The P wave's amplitude along a unit vector; positive is compression.</summary>
    internal double Radiation(double x, double y, double z) =>
        (Mxx * x * x) + (Myy * y * y) + (Mzz * z * z) + (2 * ((Mxy * x * y) + (Mxz * x * z) + (Myz * y * z)));
}

/// <summary>A fault plane and the slip on it, as Aki and Richards (1980) define them.</summary>
/// <param name="StrikeDeg">Clockwise from north, with the plane dipping to the right.</param>
/// <param name="DipDeg">From 0 to 90.</param>
/// <param name="RakeDeg">The direction of the hanging wall's slip, from the strike; 90 is a thrust.</param>
public readonly record struct NodalPlane(double StrikeDeg, double DipDeg, double RakeDeg)
{
    /// <summary>The normal into the hanging wall and the slip, north, east and down.</summary>
    internal (double[] Normal, double[] Slip) Vectors()
    {
        var (sinStrike, cosStrike) = double.SinCosPi(StrikeDeg / 180);
        var (sinDip, cosDip) = double.SinCosPi(DipDeg / 180);
        var (sinRake, cosRake) = double.SinCosPi(RakeDeg / 180);
        return (
            [-sinDip * sinStrike, sinDip * cosStrike, -cosDip],
            [
                (cosRake * cosStrike) + (cosDip * sinRake * sinStrike),
                (cosRake * sinStrike) - (cosDip * sinRake * cosStrike),
                -sinRake * sinDip,
            ]
        );
    }

    /// <summary>The plane of a normal and a slip vector; the inverse of <see cref="Vectors"/>.</summary>
    internal static NodalPlane Of(double[] normal, double[] slip)
    {
        // Reversing both vectors gives the same source, and turns a downward normal into the hanging wall.
        double up = normal[2] > 0 ? -1 : 1;
        var plane = new NodalPlane(
            Geodesy.Geodesic.AzimuthDeg(-up * normal[0], up * normal[1]),
            180 * double.Atan2Pi(double.Hypot(normal[0], normal[1]), -up * normal[2]),
            0
        );

        // The rake follows from the parts of the slip up the dip (90°) and along the strike (0°).
        return plane with
        {
            RakeDeg = 180 * double.Atan2Pi(Along(90), Along(0)),
        };

        double Along(double rakeDeg) => up * (plane with { RakeDeg = rakeDeg }).Vectors().Slip.Zip(slip, (a, b) => a * b).Sum();
    }
}

/// <summary>An event's moment tensor, with what its author says of it.</summary>
public sealed record FocalMechanism
{
    /// <summary>The tensor.</summary>
    public required MomentTensor Tensor { get; init; }

    /// <summary>Where and when it acts: one of the event's origins, the same object.</summary>
    public Origin? Centroid { get; init; }

    /// <summary>Half the duration of a triangular source time function.</summary>
    public double? HalfDurationS { get; init; }

    /// <summary>The fit to the waveforms.</summary>
    public double? VarianceReductionPercent { get; init; }

    /// <summary>Who determined it; empty if unknown.</summary>
    public string Agency { get; init; } = "";

    /// <summary>A remark, such as a grade of quality; empty if there is none.</summary>
    public string Comment { get; init; } = "";
}
