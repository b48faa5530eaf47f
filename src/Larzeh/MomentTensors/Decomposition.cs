using Larzeh.Catalogs;
using Larzeh.Geodesy;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace Larzeh.MomentTensors;

/// <summary>A principal axis, by its end that points down.</summary>
/// <param name="ValueNm">The eigenvalue.</param>
/// <param name="AzimuthDeg">Clockwise from north.</param>
/// <param name="PlungeDeg">Down from the horizontal.</param>
public readonly record struct PrincipalAxis(double ValueNm, double AzimuthDeg, double PlungeDeg);

/// <summary>A tensor's axes, planes, moment and parts.</summary>
public sealed class Decomposition
{
    /// <summary>T, N and P as columns, a right-handed set.</summary>
    private readonly Matrix<double> axes;

    /// <summary>Decomposes a tensor.</summary>
    /// <exception cref="ArgumentException">It is zero, or not finite.</exception>
    public Decomposition(MomentTensor tensor)
    {
        double size = tensor.Elements.Max(Math.Abs);
        if (!double.IsNormal(size) || tensor.Elements.Any(double.IsNaN))
            throw new ArgumentException("A moment tensor must be finite, and not zero.");
        Tensor = tensor;

        // The tensor is scaled to about one, so that the eigenvalue solver's tolerances hold for any moment.
        var (xx, yy, zz, xy, xz, yz) = tensor.Scaled(1 / size);
        var eigen = new DenseMatrix(3, 3, [xx, xy, xz, xy, yy, yz, xz, yz, zz]).Evd(Symmetricity.Symmetric);

        // The eigenvalues come in rising order: P, N, T.
        axes = DenseMatrix.OfColumnVectors(eigen.EigenVectors.Column(2), eigen.EigenVectors.Column(1), eigen.EigenVectors.Column(0));
        axes.SetColumn(1, Math.Sign(axes.Determinant()) * axes.Column(1));
        T = AxisOf(axes.Column(0), size * eigen.EigenValues[2].Real);
        N = AxisOf(axes.Column(1), size * eigen.EigenValues[1].Real);
        P = AxisOf(axes.Column(2), size * eigen.EigenValues[0].Real);
        Planes = PlanesOf(axes.Column(0), axes.Column(2));
    }

    /// <summary>The tensor.</summary>
    public MomentTensor Tensor { get; }

    /// <summary>The axis of tension, with the largest eigenvalue.</summary>
    public PrincipalAxis T { get; }

    /// <summary>The null axis.</summary>
    public PrincipalAxis N { get; }

    /// <summary>The axis of pressure.</summary>
    public PrincipalAxis P { get; }

    /// <summary>The two planes of the best double couple, the one with the lesser dip first.</summary>
    public IReadOnlyList<NodalPlane> Planes { get; }

    /// <summary>
    /// The scalar moment: half the difference of the outer eigenvalues, as in Global CMT, with any isotropic part added in quadrature.
    /// </summary>
    public double MomentNm => double.Hypot((T.ValueNm - P.ValueNm) / 2, IsotropicNm);

    /// <summary>The moment magnitude, 2/3 (log10 M0 − 9.1).</summary>
    public double Mw => MomentMagnitude.Of(MomentNm);

    /// <summary>The isotropic moment, which is a third of the trace.</summary>
    public double IsotropicNm => (Tensor.Mxx + Tensor.Myy + Tensor.Mzz) / 3;

    /// <summary>The size of the isotropic part, over itself plus that of the largest deviatoric eigenvalue.</summary>
    public double IsoPercent => 100 * Math.Abs(IsotropicNm) / (Math.Abs(IsotropicNm) + DeviatoricNm);

    /// <summary>
    /// The double couple: the deviatoric share times 1 − 2|ε|, where ε is the least deviatoric eigenvalue in size over the largest.
    /// </summary>
    public double DcPercent => 100 - IsoPercent - ClvdPercent;

    /// <summary>The compensated linear vector dipole: the deviatoric share times 2|ε|.</summary>
    public double ClvdPercent => 200 * Math.Abs(N.ValueNm - IsotropicNm) / (Math.Abs(IsotropicNm) + DeviatoricNm);

    /// <summary>The longitude on Tape and Tape's lune, from −30 to 30; it is zero for a double couple.</summary>
    public double LuneLongitudeDeg => 180 * double.Atan2Pi((2 * N.ValueNm) - T.ValueNm - P.ValueNm, Math.Sqrt(3) * (T.ValueNm - P.ValueNm));

    /// <summary>The latitude on that lune; it is 90 for an explosion.</summary>
    public double LuneLatitudeDeg =>
        180 * double.AsinPi(Math.Clamp(Math.Sqrt(3) * IsotropicNm / double.Hypot(T.ValueNm, double.Hypot(N.ValueNm, P.ValueNm)), -1, 1));

    private double DeviatoricNm => Math.Max(T.ValueNm - IsotropicNm, IsotropicNm - P.ValueNm);

    /// <summary>Kagan's angle: the least rotation that takes this double couple into the other, from 0 to 120.</summary>
    public double KaganDeg(Decomposition other)
    {
        ArgumentNullException.ThrowIfNull(other);
        double t = Cosine(0);
        double n = Cosine(1);
        double p = Cosine(2);

        // A double couple is unchanged by a half turn about any axis. Of those four rotations, the least has the largest trace.
        double trace = Math.Max(t + Math.Abs(n + p), Math.Abs(n - p) - t);
        return 180 * double.AcosPi(Math.Clamp((trace - 1) / 2, -1, 1));

        double Cosine(int axis) => axes.Column(axis).DotProduct(other.axes.Column(axis));
    }

    private static PrincipalAxis AxisOf(Vector<double> direction, double valueNm)
    {
        Vector<double> down = direction[2] < 0 ? -direction : direction;
        double plungeDeg = 180 * double.Atan2Pi(down[2], double.Hypot(down[0], down[1]));
        return new(valueNm, Geodesic.AzimuthDeg(down[1], down[0]), plungeDeg);
    }

    /// <summary>
    /// The normal and the slip of each plane lie midway between T and P. Dips that differ only by rounding are ordered by strike.
    /// </summary>
    private static NodalPlane[] PlanesOf(Vector<double> t, Vector<double> p)
    {
        double[] sum = [.. (t + p) / Math.Sqrt(2)];
        double[] difference = [.. (t - p) / Math.Sqrt(2)];
        NodalPlane[] planes = [NodalPlane.Of(sum, difference), NodalPlane.Of(difference, sum)];
        return [.. planes.OrderBy(plane => Math.Round(plane.DipDeg, 6)).ThenBy(plane => plane.StrikeDeg)];
    }
}
