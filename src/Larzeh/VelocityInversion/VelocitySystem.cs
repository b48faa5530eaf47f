using Larzeh.Earth;
using Larzeh.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace Larzeh.VelocityInversion;

/// <summary>
/// Solves the damped normal equations that are left once the hypocentres are eliminated. The station terms are eliminated in
/// their turn, so that the constraints on the layers act on a matrix of a few dozen rows.
/// </summary>
internal sealed class VelocitySystem
{
    /// <summary>This weight holds an unknown, or the difference of two, against any data.</summary>
    private const double Rigid = 1e12;

    /// <summary>A free interface is expected to lie this far from its start, as one standard deviation.</summary>
    private const double InterfaceDampingKm = 4;

    /// <summary>Velocity may fall with depth by this much, since a tie is a weight and does not hold exactly.</summary>
    private const double TieToleranceKmS = 1e-5;

    private readonly ModelParameters model;
    private readonly Matrix<double> normalMatrix;
    private readonly Vector<double> layerRightSide;

    // The step of the terms is termStep - termsPerLayerStep × the step of the layers.
    private readonly Vector<double> termStep;
    private readonly Matrix<double> termsPerLayerStep;

    /// <summary>The damping draws every unknown towards <paramref name="prior"/>, and holds the P term of the reference station.</summary>
    public VelocitySystem(EventElimination system, ModelParameters model, ModelParameters prior, int reference, InversionOptions options)
    {
        this.model = model;
        normalMatrix = system.Matrix();
        Vector<double> rightSide = system.Right();
        for (int i = 0; i < model.Values.Length; i++)
        {
            double precision = i == model.TermIndex(Wave.P, reference) ? Rigid : PriorPrecision(model, i, options);
            normalMatrix[i, i] += precision;
            rightSide[i] += precision * (prior.Values[i] - model.Values[i]);
        }

        // What is left for the layers is the Schur complement of the terms' block.
        int ofLayers = model.LayerParameterCount;
        int ofTerms = model.Values.Length - ofLayers;
        var termFactor = new CholeskyFactor(normalMatrix.SubMatrix(ofLayers, ofTerms, ofLayers, ofTerms));
        Matrix<double> coupling = normalMatrix.SubMatrix(ofLayers, ofTerms, 0, ofLayers);
        Vector<double>[] gains = [.. coupling.EnumerateColumns().Select(column => termFactor.Solve(column))];
        termsPerLayerStep = DenseMatrix.OfColumnVectors(gains);
        termStep = termFactor.Solve(rightSide.SubVector(ofLayers, ofTerms));
        Matrix<double> takenByTerms = DenseMatrix.OfColumnVectors(gains.Select(coupling.TransposeThisAndMultiply));
        Precision = normalMatrix.SubMatrix(0, ofLayers, 0, ofLayers) - takenByTerms;
        layerRightSide = rightSide.SubVector(0, ofLayers) - coupling.TransposeThisAndMultiply(termStep);
    }

    /// <summary>The inverse covariance of the layers' unknowns, whatever the hypocentres and terms.</summary>
    public Matrix<double> Precision { get; }

    /// <summary>Gives the damping of an unknown, as the inverse of its prior variance.</summary>
    public static double PriorPrecision(ModelParameters model, int index, InversionOptions options)
    {
        if (index < model.VelocityCount)
            return 1 / Statistics.Square(options.VelocityDampingKmS);
        if (index >= model.LayerParameterCount)
            return 1 / Statistics.Square(options.TermDampingS);
        return model.IsTopFree(index - model.VelocityCount) ? 1 / Statistics.Square(InterfaceDampingKm) : Rigid;
    }

    /// <summary>Computes the posterior variance of every unknown.</summary>
    public Vector<double> Variances() =>
        new DenseMatrix(normalMatrix.RowCount, normalMatrix.RowCount, new CholeskyFactor(normalMatrix).Inverse()).Diagonal();

    /// <summary>
    /// Solves for the full step of all shared unknowns. Where velocity must rise with depth, the pair of layers that would break
    /// that worst is tied and the step solved again, until none does.
    /// </summary>
    public double[] Step(bool mustRise)
    {
        Matrix<double> matrix = Precision.Clone();
        Vector<double> rightSide = layerRightSide.Clone();
        Vector<double> step = new CholeskyFactor(matrix).Solve(rightSide);
        int[] constrained = mustRise ? [.. model.VelocitiesBelowInterfaces()] : [];
        for (int ties = 0; ties < constrained.Length; ties++)
        {
            int worst = constrained.MinBy(ContrastAfterStep);
            if (ContrastAfterStep(worst) > -TieToleranceKmS)
                break;
            TieToLayerAbove(matrix, rightSide, worst);
            step = new CholeskyFactor(matrix).Solve(rightSide);
        }

        return [.. step, .. termStep - (termsPerLayerStep * step)];

        double ContrastAfterStep(int lower) => Contrast(lower) + step[lower] - step[lower - 1];
    }

    private double Contrast(int lower) => model.Values[lower] - model.Values[lower - 1];

    /// <summary>Adds the equation that, after the step, a velocity equals the one above it.</summary>
    private void TieToLayerAbove(Matrix<double> matrix, Vector<double> rightSide, int lower)
    {
        int upper = lower - 1;
        matrix[lower, lower] += Rigid;
        matrix[upper, upper] += Rigid;
        matrix[lower, upper] -= Rigid;
        matrix[upper, lower] -= Rigid;
        rightSide[lower] -= Rigid * Contrast(lower);
        rightSide[upper] += Rigid * Contrast(lower);
    }
}
