using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace Larzeh.Numerics;

/// <summary>
/// Normal equations in which each event has a few unknowns of its own, beside those that all share. An event's unknowns are
/// eliminated as soon as its rows are in, so time and memory grow only in proportion to the events.
/// </summary>
/// <remarks>With A, B and C the own-own, own-shared and shared-shared blocks, what remains is C - B' A⁻¹ B.</remarks>
internal sealed class EventElimination(int shared, int own)
{
    /// <summary>The reduced matrix by rows, of which only the upper triangle is kept.</summary>
    private readonly double[] matrix = new double[shared * shared];
    private readonly double[] right = new double[shared];
    private readonly double[] ownMatrix = new double[own * own];
    private readonly double[] ownRight = new double[own];

    /// <summary>The block B, by shared unknown and then own. It is zero between events.</summary>
    private readonly double[] coupling = new double[shared * own];
    private readonly bool[] touched = new bool[shared];

    /// <summary>The shared columns of the current event, where its one unknown is a level.</summary>
    private readonly List<int> levelColumns = [];

    /// <summary>The reduced matrix of the shared unknowns.</summary>
    public Matrix<double> Matrix() => DenseMatrix.Create(shared, shared, (i, j) => matrix[(Math.Min(i, j) * shared) + Math.Max(i, j)]);

    /// <summary>The reduced right-hand side.</summary>
    public Vector<double> Right() => DenseVector.OfArray(right);

    /// <summary>Copies the reduced system, with its lower triangle filled in.</summary>
    [MethodImpl(Lanes.Kernel)]
    public NormalEquations Equations()
    {
        double[] whole = [.. matrix];
        for (int i = 0; i < shared; i++)
        {
            for (int j = 0; j < i; j++)
                whole[(i * shared) + j] = matrix[(j * shared) + i];
        }

        return new(whole, [.. right]);
    }

    /// <summary>
    /// Adds a row of an event whose one unknown is a level common to its rows, such as a magnitude. That level follows from the mean
    /// residual, so <see cref="EndLevel"/> need keep nothing, and takes no time for the columns that the event does not touch.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    public void AddWithLevel(ReadOnlySpan<int> columns, ReadOnlySpan<double> sharedRow, double residual, double weight)
    {
        ownMatrix[0] += weight;
        ownRight[0] += weight * residual;
        for (int i = 0; i < columns.Length; i++)
        {
            int column = columns[i];
            double weighted = weight * sharedRow[i];
            if (!touched[column])
                levelColumns.Add(column);
            touched[column] = true;
            right[column] += weighted * residual;
            coupling[column] += weighted;
            Span<double> row = matrix.AsSpan(column * shared, shared);
            for (int j = i; j < columns.Length; j++)
                row[columns[j]] += weighted * sharedRow[j];
        }
    }

    /// <summary>Ends an event that has a level. One that is not free is held at zero.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void EndLevel(bool isFree)
    {
        Span<int> columns = CollectionsMarshal.AsSpan(levelColumns);
        columns.Sort();
        for (int n = 0; n < columns.Length; n++)
        {
            double gain = isFree ? coupling[columns[n]] / ownMatrix[0] : 0;
            Span<double> row = matrix.AsSpan(columns[n] * shared, shared);
            right[columns[n]] -= gain * ownRight[0];
            foreach (int column in columns[n..])
                row[column] -= gain * coupling[column];
            coupling[columns[n]] = 0;
            touched[columns[n]] = false;
        }

        levelColumns.Clear();
        ownMatrix[0] = 0;
        ownRight[0] = 0;
    }

    /// <summary>Adds a row of the current event. Its shared columns must be in rising order.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Add(ReadOnlySpan<double> ownRow, ReadOnlySpan<int> columns, ReadOnlySpan<double> sharedRow, double residual, double weight)
    {
        for (int i = 0; i < ownRow.Length; i++)
        {
            double weighted = weight * ownRow[i];
            ownRight[i] += weighted * residual;
            for (int j = 0; j < ownRow.Length; j++)
                ownMatrix[(i * own) + j] += weighted * ownRow[j];
        }

        for (int i = 0; i < columns.Length; i++)
        {
            int column = columns[i];
            double weighted = weight * sharedRow[i];
            touched[column] = true;
            right[column] += weighted * residual;
            for (int j = 0; j < ownRow.Length; j++)
                coupling[(column * own) + j] += weighted * ownRow[j];
            for (int j = i; j < columns.Length; j++)
                matrix[(column * shared) + columns[j]] += weighted * sharedRow[j];
        }
    }

    /// <summary>Ends the current event. <paramref name="damping"/> is added to the diagonal of its own block.</summary>
    [MethodImpl(Lanes.Kernel)]
    public EventResponse Eliminate(ReadOnlySpan<double> damping)
    {
        for (int i = 0; i < own; i++)
            ownMatrix[(i * own) + i] += damping[i];
        double[] inverse = new CholeskyFactor(ownMatrix, own).Inverse();
        int[] columns = TouchedColumns();

        // A⁻¹ B is laid out [own][column], so that the long loop below runs over neighbouring values.
        int count = columns.Length;
        var response = new EventResponse(columns, new double[own], new double[own * count]);
        for (int i = 0; i < own; i++)
        {
            for (int j = 0; j < own; j++)
            {
                response.Free[i] += inverse[(i * own) + j] * ownRight[j];
                for (int n = 0; n < count; n++)
                    response.Gain[(i * count) + n] += inverse[(i * own) + j] * coupling[(columns[n] * own) + j];
            }
        }

        // Take B' A⁻¹ B from the matrix and B' A⁻¹ r from the right-hand side, and clear B for the next event.
        for (int n = 0; n < count; n++)
        {
            Span<double> b = coupling.AsSpan(columns[n] * own, own);
            for (int i = 0; i < own; i++)
                right[columns[n]] -= b[i] * response.Free[i];
            Subtract(matrix.AsSpan(columns[n] * shared, shared), columns, n, b, response.Gain);
            b.Clear();
            touched[columns[n]] = false;
        }

        Array.Clear(ownMatrix);
        Array.Clear(ownRight);
        return response;
    }

    [MethodImpl(Lanes.Inline)]
    private int[] TouchedColumns()
    {
        int[] columns = new int[touched.AsSpan().Count(true)];
        int count = 0;
        for (int column = 0; column < shared; column++)
        {
            if (touched[column])
                columns[count++] = column;
        }

        return columns;
    }

    /// <summary>Takes b' × gain from a row, from one of its columns on. The scalar loop gives the same bits as the vector loop.</summary>
    [MethodImpl(Lanes.Inline)]
    private static void Subtract(Span<double> row, int[] columns, int first, ReadOnlySpan<double> b, double[] gain)
    {
        int m = first;
        for (; m + Vector256<double>.Count <= columns.Length; m += Vector256<double>.Count)
        {
            Vector256<double> sums = Vector256<double>.Zero;
            for (int i = 0; i < b.Length; i++)
                sums += b[i] * Vector256.Create(gain, (i * columns.Length) + m);
            row[columns[m]] -= sums[0];
            row[columns[m + 1]] -= sums[1];
            row[columns[m + 2]] -= sums[2];
            row[columns[m + 3]] -= sums[3];
        }

        for (; m < columns.Length; m++)
        {
            double sum = 0;
            for (int i = 0; i < b.Length; i++)
                sum += b[i] * gain[(i * columns.Length) + m];
            row[columns[m]] -= sum;
        }
    }
}

/// <summary>How an event's own unknowns follow from the shared ones: A⁻¹ (right - B shared).</summary>
internal sealed record EventResponse(int[] Columns, double[] Free, double[] Gain)
{
    public double Own(int index, double[] shared)
    {
        double value = Free[index];
        for (int n = 0; n < Columns.Length; n++)
            value -= Gain[(index * Columns.Length) + n] * shared[Columns[n]];
        return value;
    }
}
