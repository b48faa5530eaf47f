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
    public double[]? Inverse(double mostInflation) => Factor()?.Inverse() is double[] inverse
        && Enumerable.Range(0, Size).All(i => inverse[i * (Size + 1)] * Diagonal(i) < mostInflation) ? inverse : null;

    /// <summary>With the inverse of a regularised system, this is the number of unknowns that the data resolve.</summary>
    public double TraceWith(double[] symmetric) => matrix.Select((value, i) => value * symmetric[i]).Sum();

    private void AddTo(double[] otherMatrix, double[] otherRight, double weight)
    {
        for (int i = 0; i < matrix.Length; i++)
            otherMatrix[i] += weight * matrix[i];
        for (int i = 0; i < Size; i++)
            otherRight[i] += weight * right[i];
    }

    private CholeskyFactor? Factor()
    {
        try
        {
            return new CholeskyFactor([.. matrix], Size);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
