using Larzeh.Earth;
using Larzeh.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace Larzeh.VelocityInversion;

/// <summary>
/// The joint system after the hypocentres are gone: damped, and with the station terms eliminated in their turn, so that the
/// constraints on the layers act on a matrix of a few dozen rows.
/// </summary>
internal sealed class VelocitySystem
{
    /// <summary>The weight that holds an unknown, or the difference of two, against any data.</summary>
    private const double Rigid = 1e12;

    /// <summary>How far a free interface is expected to lie from its start.</summary>
    private const double InterfaceDampingKm = 4;

    private readonly Unknowns model;
    private readonly Matrix<double> full,
        termGain;
    private readonly Vector<double> freeTerms;

    /// <summary>The damping draws every unknown towards <paramref name="prior"/>.</summary>
    public VelocitySystem(EventElimination system, Unknowns model, Unknowns prior, int reference, InversionOptions options)
    {
        this.model = model;
        full = system.Matrix();
        Vector<double> right = system.Right();
        int ofLayers = model.OfLayers,
            terms = model.Values.Length - ofLayers;
        for (int i = 0; i < model.Values.Length; i++)
        {
            double precision = i == model.Term(Wave.P, reference) ? Rigid : PriorPrecision(model, i, options);
            full[i, i] += precision;
            right[i] += precision * (prior.Values[i] - model.Values[i]);
        }

        var termFactor = new CholeskyFactor(full.SubMatrix(ofLayers, terms, ofLayers, terms));
        Matrix<double> coupling = full.SubMatrix(ofLayers, terms, 0, ofLayers);
        Vector<double>[] gains = [.. coupling.EnumerateColumns().Select(column => termFactor.Solve(column))];
        termGain = DenseMatrix.OfColumnVectors(gains);
        freeTerms = termFactor.Solve(right.SubVector(ofLayers, terms));
        Precision = full.SubMatrix(0, ofLayers, 0, ofLayers) - DenseMatrix.OfColumnVectors(gains.Select(coupling.TransposeThisAndMultiply));
        Right = right.SubVector(0, ofLayers) - coupling.TransposeThisAndMultiply(freeTerms);
    }

    /// <summary>The inverse covariance of the layers' unknowns, whatever the hypocentres and terms.</summary>
    public Matrix<double> Precision { get; }

    private Vector<double> Right { get; }

    public static double PriorPrecision(Unknowns model, int unknown, InversionOptions options) =>
        unknown < model.Velocities ? 1 / Statistics.Square(options.VelocityDampingKmS)
        : unknown >= model.OfLayers ? 1 / Statistics.Square(options.TermDampingS)
        : model.IsTopFree(unknown - model.Velocities) ? 1 / Statistics.Square(InterfaceDampingKm)
        : Rigid;

    /// <summary>The variance of every unknown.</summary>
    public Vector<double> Variances() => new DenseMatrix(full.RowCount, full.RowCount, new CholeskyFactor(full).Inverse()).Diagonal();

    /// <summary>
    /// The full step of all shared unknowns. Where velocity must rise with depth, the pair of layers that would break that worst
    /// is tied and the step solved again, until none does.
    /// </summary>
    public double[] Step(bool rising)
    {
        Matrix<double> matrix = Precision.Clone();
        Vector<double> right = Right.Clone(),
            step = new CholeskyFactor(matrix).Solve(right);
        int[] lowers = [.. Enumerable.Range(1, model.Velocities - 1).Where(i => rising && i != model.Layers)];
        for (int ties = 0; ties < lowers.Length; ties++)
        {
            int i = lowers.MinBy(lower => Rise(lower) + step[lower] - step[lower - 1]);
            if (Rise(i) + step[i] - step[i - 1] > -1e-5)
                break;
            (matrix[i, i], matrix[i - 1, i - 1]) = (matrix[i, i] + Rigid, matrix[i - 1, i - 1] + Rigid);
            (matrix[i, i - 1], matrix[i - 1, i]) = (matrix[i, i - 1] - Rigid, matrix[i - 1, i] - Rigid);
            (right[i], right[i - 1]) = (right[i] - (Rigid * Rise(i)), right[i - 1] + (Rigid * Rise(i)));
            step = new CholeskyFactor(matrix).Solve(right);
        }

        return [.. step, .. freeTerms - (termGain * step)];

        double Rise(int lower) => model.Values[lower] - model.Values[lower - 1];
    }
}
