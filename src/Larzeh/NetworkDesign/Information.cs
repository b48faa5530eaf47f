using System.Runtime.CompilerServices;

namespace Larzeh.NetworkDesign;

/// <summary>
/// A pick's row of L without its leading 1: the derivatives of its time by the source's place, and 1/σ². Zero if it is not read.
/// </summary>
internal readonly record struct PickRow(float East, float North, float Down, float Weight);

/// <summary>The variances of a location, and the determinant of its covariance with the origin time's.</summary>
internal readonly record struct Variances(double East, double North, double Down, double Time, double Determinant);

/// <summary>
/// LᵀWL for one source, which each pick changes by a matrix of rank one, and the moments of the positions of its stations.
/// </summary>
internal struct Information
{
    /// <summary>
    /// Stations whose spread across their line is under this share of that along it cannot tell a source from its mirror image.
    /// </summary>
    private const double LeastWidth = 0.02;

    /// <summary>A prior so wide that it only keeps the epicentre solvable where head waves alone leave the depth free.</summary>
    private const double DepthPriorKm = 1e4;

    private double w,
        e,
        n,
        d,
        ee,
        en,
        ed,
        nn,
        nd,
        dd;
    private double x,
        y,
        xx,
        xy,
        yy;

    public int Stations { get; private set; }

    /// <summary>Adds a station with a sign of 1, and takes it away with −1. Its place is in any plane that all stations share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in PickRow p, in PickRow s, (double X, double Y) placeKm, int sign)
    {
        if (p.Weight == 0)
            return;
        Add(p, sign);
        if (s.Weight != 0)
            Add(s, sign);
        double signedX = sign * placeKm.X,
            signedY = sign * placeKm.Y;
        (Stations, x, y) = (Stations + sign, x + signedX, y + signedY);
        (xx, xy, yy) = (xx + (signedX * placeKm.X), xy + (signedX * placeKm.Y), yy + (signedY * placeKm.Y));
    }

    /// <summary>
    /// The diagonal of the inverse, by cofactors once the origin time is eliminated. False unless the epicentre is resolved.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool TryInvert(DesignOptions options, out Variances variances)
    {
        variances = default;
        double along = (Stations * xx) - (x * x),
            across = (Stations * yy) - (y * y),
            mixed = (Stations * xy) - (x * y);
        if (
            Stations < (options is { IsDepthFree: true, UsesS: false } ? 4 : 3)
            || !((along * across) - (mixed * mixed) > (LeastWidth * LeastWidth * (along + across) * (along + across)) + 1e-9)
        )
        {
            return false;
        }

        double unit = 1 / w,
            meanE = e * unit,
            meanN = n * unit,
            meanD = options.IsDepthFree ? d * unit : 0;
        double a = ee - (e * meanE),
            b = en - (e * meanN),
            c = nn - (n * meanN);
        var (f, g, h) = options.IsDepthFree
            ? (ed - (e * meanD), nd - (n * meanD), dd - (d * meanD) + (1 / (DepthPriorKm * DepthPriorKm)))
            : (0, 0, 1);
        double cee = (c * h) - (g * g),
            cnn = (a * h) - (f * f),
            cdd = (a * c) - (b * b),
            cen = (f * g) - (b * h),
            ced = (b * g) - (c * f),
            cnd = (b * f) - (a * g);
        double determinant = (a * cee) + (b * cen) + (f * ced),
            scale = 1 / determinant;
        double time =
            (meanE * ((cee * meanE) + (2 * cen * meanN) + (2 * ced * meanD)))
            + (meanN * ((cnn * meanN) + (2 * cnd * meanD)))
            + (cdd * meanD * meanD);
        variances = new(cee * scale, cnn * scale, cdd * scale, unit + (time * scale), unit * scale);
        return determinant > 0 && cee > 0 && cnn > 0 && cee + cnn <= options.MaxErrorKm * options.MaxErrorKm * determinant;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(in PickRow row, int sign)
    {
        double weight = sign * row.Weight,
            east = weight * row.East,
            north = weight * row.North,
            down = weight * row.Down;
        (w, e, n, d) = (w + weight, e + east, n + north, d + down);
        (ee, en, ed) = (ee + (east * row.East), en + (east * row.North), ed + (east * row.Down));
        (nn, nd, dd) = (nn + (north * row.North), nd + (north * row.Down), dd + (down * row.Down));
    }
}
