using System.Runtime.CompilerServices;

namespace Larzeh.NetworkDesign;

/// <summary>
/// Holds a pick's row of L without its leading 1: the derivatives of its time by the source's place, and its weight 1/σ². It is
/// zero for a pick that is not read.
/// </summary>
internal readonly record struct PickRow(float East, float North, float Down, float Weight);

/// <summary>Holds the variances of a location in km² and s², and the determinant of its whole covariance.</summary>
internal readonly record struct LocationVariances(double East, double North, double Down, double Time, double Determinant);

/// <summary>
/// Sums LᵀWL for one source, which each pick changes by a matrix of rank one, and the moments of the positions of its stations.
/// </summary>
internal struct InformationMatrix
{
    /// <summary>
    /// Stations whose spread across their line is under this share of that along it cannot tell a source from its mirror image.
    /// </summary>
    private const double LeastWidth = 0.02;

    /// <summary>Stations at one place have moments of rounding error alone, whose ratio means nothing.</summary>
    private const double LeastMomentKm4 = 1e-9;

    /// <summary>A prior so wide only keeps the epicentre solvable where head waves alone leave the depth free.</summary>
    private const double DepthPriorKm = 1e4;

    // The upper triangle of LᵀWL, for the origin time t and the directions east, north and down.
    private double tt;
    private double te;
    private double tn;
    private double td;
    private double ee;
    private double en;
    private double ed;
    private double nn;
    private double nd;
    private double dd;

    // The sums of the stations' coordinates and of their products.
    private double x;
    private double y;
    private double xx;
    private double xy;
    private double yy;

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

        double signedX = sign * placeKm.X;
        double signedY = sign * placeKm.Y;
        Stations += sign;
        x += signedX;
        y += signedY;
        xx += signedX * placeKm.X;
        xy += signedX * placeKm.Y;
        yy += signedY * placeKm.Y;
    }

    /// <summary>Finds the diagonal of the covariance (LᵀWL)⁻¹. It gives false unless the epicentre is resolved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool TryInvert(DesignOptions options, out LocationVariances variances)
    {
        variances = default;
        int leastStations = options is { IsDepthFree: true, UsesS: false } ? 4 : 3;
        if (Stations < leastStations || !AreStationsOffOneLine())
            return false;

        // Eliminating the origin time takes its weighted mean from each derivative, and leaves the 3 × 3 matrix m.
        double timeAlone = 1 / tt;
        double meanE = te * timeAlone;
        double meanN = tn * timeAlone;
        double mee = ee - (te * meanE);
        double men = en - (te * meanN);
        double mnn = nn - (tn * meanN);

        // A fixed depth has the row and column of the identity.
        double meanD = 0;
        double med = 0;
        double mnd = 0;
        double mdd = 1;
        if (options.IsDepthFree)
        {
            meanD = td * timeAlone;
            med = ed - (te * meanD);
            mnd = nd - (tn * meanD);
            mdd = dd - (td * meanD) + (1 / (DepthPriorKm * DepthPriorKm));
        }

        // The inverse of m is its cofactors c over its determinant.
        double cee = (mnn * mdd) - (mnd * mnd);
        double cnn = (mee * mdd) - (med * med);
        double cdd = (mee * mnn) - (men * men);
        double cen = (med * mnd) - (men * mdd);
        double ced = (men * mnd) - (mnn * med);
        double cnd = (men * med) - (mee * mnd);
        double determinant = (mee * cee) + (men * cen) + (med * ced);
        double scale = 1 / determinant;

        // The origin time has the variance that it would have alone, and what the place adds through the mean derivatives.
        double timeFromPlace =
            (meanE * ((cee * meanE) + (2 * cen * meanN) + (2 * ced * meanD)))
            + (meanN * ((cnn * meanN) + (2 * cnd * meanD)))
            + (cdd * meanD * meanD);
        variances = new(cee * scale, cnn * scale, cdd * scale, timeAlone + (timeFromPlace * scale), timeAlone * scale);
        return determinant > 0 && cee > 0 && cnn > 0 && cee + cnn <= options.MaxErrorKm * options.MaxErrorKm * determinant;
    }

    /// <summary>For a narrow network, the determinant of the positions' scatter over its squared trace is (width / length)².</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool AreStationsOffOneLine()
    {
        double scatterXx = (Stations * xx) - (x * x);
        double scatterYy = (Stations * yy) - (y * y);
        double scatterXy = (Stations * xy) - (x * y);
        double trace = scatterXx + scatterYy;
        return (scatterXx * scatterYy) - (scatterXy * scatterXy) > (LeastWidth * LeastWidth * trace * trace) + LeastMomentKm4;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(in PickRow row, int sign)
    {
        double weight = sign * row.Weight;
        double east = weight * row.East;
        double north = weight * row.North;
        double down = weight * row.Down;
        tt += weight;
        te += east;
        tn += north;
        td += down;
        ee += east * row.East;
        en += east * row.North;
        ed += east * row.Down;
        nn += north * row.North;
        nd += north * row.Down;
        dd += down * row.Down;
    }
}
