using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace Larzeh.Numerics;

/// <summary>The equations G'G x = G'd of a least-squares problem, with the whole symmetric matrix by rows.</summary>
internal sealed class NormalEquations(double[] matrix, double[] right)
{
    /// <summary>A diagonal element below this share of the largest element is rounding, left where the data say nothing.</summary>
    private const double NegligibleDiagonal = 1e-13;

    /// <summary>
    /// An unknown is undetermined if the square of its part in the null space exceeds this, which rounding does not reach.
    /// </summary>
    private const double NullSpaceTolerance = 1e-8;

    private int Size => right.Length;

    public double Diagonal(int index) => matrix[index * (Size + 1)];

    public NormalEquations Copy() => new([.. matrix], [.. right]);

    /// <summary>Adds the equation row · x = value. A short row is zero from its end on.</summary>
    public void AddRow(double[] row, double value)
    {
        for (int i = 0; i < row.Length; i++)
        {
            right[i] += row[i] * value;
            if (row[i] == 0)
                continue;
            for (int j = 0; j < row.Length; j++)
                matrix[(i * Size) + j] += row[i] * row[j];
        }
    }

    public void Add(NormalEquations other, double weight) => other.AddTo(matrix, right, weight);

    /// <summary>Draws one unknown towards zero.</summary>
    public void Damp(int index, double weight) => matrix[index * (Size + 1)] += weight;

    /// <summary>Takes one unknown out of the problem, at a given value. It must be the last change.</summary>
    public void Hold(int index, double value)
    {
        for (int i = 0; i < Size; i++)
        {
            right[i] -= matrix[(i * Size) + index] * value;
            matrix[(i * Size) + index] = 0;
            matrix[(index * Size) + i] = 0;
        }

        matrix[index * (Size + 1)] = 1;
        right[index] = value;
    }

    /// <summary>The least-squares solution; null if the matrix is singular.</summary>
    public double[]? Solve()
    {
        if (Factor() is not CholeskyFactor factor)
            return null;
        double[] solution = [.. right];
        factor.SolveInPlace(solution);
        return solution;
    }

    /// <summary>
    /// The inverse of the matrix; null if it is singular, or if a variance inflation factor reaches the limit. That factor is an unknown's
    /// variance over what it would be with all others known.
    /// </summary>
    public double[]? Inverse(double mostInflation)
    {
        if (Factor() is not CholeskyFactor factor)
            return null;
        double[] inverse = factor.LargeInverse();
        bool isDetermined = Enumerable.Range(0, Size).All(i => inverse[i * (Size + 1)] * Diagonal(i) < mostInflation);
        return isDetermined ? inverse : null;
    }

    /// <summary>
    /// For a singular system: the pseudo-inverse, by the singular values of the matrix scaled to a unit diagonal, and the unknowns that
    /// have a part in what it cannot determine.
    /// </summary>
    public (double[] Inverse, bool[] IsUndetermined) PseudoInverse(double mostInflation)
    {
        double largest = matrix.Max();
        double[] scales =
        [
            .. Enumerable.Range(0, Size).Select(i => Diagonal(i) > NegligibleDiagonal * largest ? 1 / Math.Sqrt(Diagonal(i)) : 0),
        ];
        var svd = DenseMatrix.Create(Size, Size, (i, j) => scales[i] * matrix[(i * Size) + j] * scales[j]).Svd();
        int rank = svd.S.Count(value => value * mostInflation > 1);
        Matrix<double> inverse = svd.U * DenseMatrix.CreateDiagonal(Size, Size, i => i < rank ? 1 / svd.S[i] : 0) * svd.U.Transpose();
        double[] unscaled =
        [
            .. Enumerable.Range(0, matrix.Length).Select(i => scales[i / Size] * inverse[i / Size, i % Size] * scales[i % Size]),
        ];
        bool[] isUndetermined =
        [
            .. Enumerable.Range(0, Size).Select(i => svd.U.Row(i).Skip(rank).Sum(Statistics.Square) > NullSpaceTolerance),
        ];
        return (unscaled, isUndetermined);
    }

    /// <summary>
    /// The covariance of the unknowns, from the inverse and the data's variance. Gauge rows only choose among equally good solutions: they
    /// are not data, so the variance that they would add is taken out.
    /// </summary>
    public static double[] Covariance(double[] inverse, IEnumerable<double[]> gauges, double variance)
    {
        double[] covariance = Array.ConvertAll(inverse, value => variance * value);
        foreach (double[] gauge in gauges)
        {
            double[] spread = Dense.Product(inverse, gauge);
            for (int i = 0; i < spread.Length; i++)
                Dense.AddScaled(covariance.AsSpan(i * spread.Length, spread.Length), -variance * spread[i], spread);
        }

        return covariance;
    }

    /// <summary>
    /// The trace of the product with a symmetric matrix. With the inverse of a regularised system, this is the number of unknowns that the
    /// data resolve.
    /// </summary>
    public double TraceWith(double[] symmetric) => Dense.Dot(matrix, symmetric);

    private void AddTo(double[] otherMatrix, double[] otherRight, double weight)
    {
        for (int i = 0; i < matrix.Length; i++)
            otherMatrix[i] += weight * matrix[i];
        for (int i = 0; i < Size; i++)
            otherRight[i] += weight * right[i];
    }

    private CholeskyFactor? Factor() => CholeskyFactor.TryOf([.. matrix], Size);
}
