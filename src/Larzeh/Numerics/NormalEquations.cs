using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace Larzeh.Numerics;

/// <summary>The equations G'G x = G'd of a least-squares problem, with the whole symmetric matrix by rows.</summary>
internal sealed class NormalEquations(double[] matrix, double[] right)
{
    private int Size => right.Length;

    public double Diagonal(int index) => matrix[index * (Size + 1)];

    public NormalEquations Copy() => new([.. matrix], [.. right]);

    /// <summary>Adds the equation row · x = value. A short row is zero from its end on.</summary>
    public void AddRow(double[] row, double value)
    {
        for (int i = 0; i < row.Length; i++)
        {
            right[i] += row[i] * value;
            for (int j = 0; j < row.Length && row[i] != 0; j++)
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
            matrix[(i * Size) + index] = matrix[(index * Size) + i] = 0;
        }

        (matrix[index * (Size + 1)], right[index]) = (1, value);
    }

    /// <summary>Null if the matrix is singular.</summary>
    public double[]? Solve()
    {
        if (Factor() is not CholeskyFactor factor)
            return null;
        double[] solution = [.. right];
        factor.SolveInPlace(solution);
        return solution;
    }

    /// <summary>Null if an unknown's variance is more than a number of times what it would be with the others known.</summary>
    public double[]? Inverse(double mostInflation) =>
        Factor()?.LargeInverse() is double[] inverse
        && Enumerable.Range(0, Size).All(i => inverse[i * (Size + 1)] * Diagonal(i) < mostInflation)
            ? inverse
            : null;

    /// <summary>
    /// For a singular system: the pseudo-inverse, by the singular values of the matrix scaled to a unit diagonal, and the unknowns that
    /// have a part in what it cannot determine.
    /// </summary>
    public (double[] Inverse, bool[] IsUndetermined) PseudoInverse(double mostInflation)
    {
        double largest = matrix.Max();
        double[] scales = [.. Enumerable.Range(0, Size).Select(i => Diagonal(i) > 1e-13 * largest ? 1 / Math.Sqrt(Diagonal(i)) : 0)];
        var svd = DenseMatrix.Create(Size, Size, (i, j) => scales[i] * matrix[(i * Size) + j] * scales[j]).Svd();
        int rank = svd.S.Count(value => value * mostInflation > 1);
        Matrix<double> inverse = svd.U * DenseMatrix.CreateDiagonal(Size, Size, i => i < rank ? 1 / svd.S[i] : 0) * svd.U.Transpose();
        return (
            [.. matrix.Select((_, i) => scales[i / Size] * inverse[i / Size, i % Size] * scales[i % Size])],
            [.. Enumerable.Range(0, Size).Select(i => svd.U.Row(i).Skip(rank).Sum(Statistics.Square) > 1e-8)]
        );
    }

    /// <summary>Rows that only choose among equally good solutions are not data, and add no variance.</summary>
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

    /// <summary>With the inverse of a regularised system, this is the number of unknowns that the data resolve.</summary>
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
