using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Geodesy;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Larzeh.TravelTimes;

/// <summary>The normal equations of a linearised location, for the shifts of east, north, depth and origin time.</summary>
internal sealed class HypocentreEquations
{
    private const int Size = 4;

    /// <summary>The origin time's prior weight as a share of a coordinate's: small, since it need only keep the system regular.</summary>
    private const double TimePriorShare = 1e-3;

    private readonly double[] matrix = new double[Size * Size];
    private readonly double[] right = new double[Size];

    /// <summary>Starts from a prior of the given width on each coordinate, which damps the step and keeps the system regular.</summary>
    public HypocentreEquations(double priorKm)
    {
        for (int i = 0; i < Size; i++)
            matrix[(i * Size) + i] = (i < Size - 1 ? 1 : TimePriorShare) / (priorKm * priorKm);
    }

    /// <summary>The number of unknowns of one location, which is also the fewest picks that can fix them.</summary>
    public static int Unknowns(bool isDepthFixed) => isDepthFixed ? Size - 1 : Size;

    /// <summary>Adds one pick, by the derivatives of its travel time.</summary>
    public void Add((double East, double North, double Down) gradient, double residualS, double weight)
    {
        ReadOnlySpan<double> row = [gradient.East, gradient.North, gradient.Down, 1];
        for (int i = 0; i < Size; i++)
        {
            right[i] += weight * row[i] * residualS;
            for (int j = 0; j < Size; j++)
                matrix[(i * Size) + j] += weight * row[i] * row[j];
        }
    }

    public (LocalPoint Shift, double TimeShiftS, double LnDeterminant) Solve()
    {
        Cholesky<double> factor = Factor();
        Vector<double> x = factor.Solve(new DenseVector(right));
        return (new(x[0], x[1], x[2]), x[3], factor.DeterminantLn);
    }

    public SpatialCovariance Covariance()
    {
        Matrix<double> c = Factor().Solve(DenseMatrix.CreateIdentity(Size));
        return new(c[0, 0], c[0, 1], c[0, 2], c[1, 1], c[1, 2], c[2, 2]);
    }

    /// <exception cref="NoResultException">Rounding has left the matrix not positive definite.</exception>
    private Cholesky<double> Factor()
    {
        var dense = new DenseMatrix(Size, Size, matrix);
        try
        {
            return dense.Cholesky();
        }
        catch (ArgumentException fault)
        {
            // The matrix is square, so this is Math.NET's way of saying that it is not positive definite.
            throw new NoResultException(FindingCodes.NumericalFailure, fault.Message);
        }
    }
}
