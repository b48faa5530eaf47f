using Larzeh.Findings;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace Larzeh.Signals;

/// <summary>Rotates channels to any direction by their true orientations, which need not be at right angles.</summary>
internal static class Rotation
{
    /// <summary>Channels whose starts differ by more than this share of a sample are not sampled together.</summary>
    private const double MostLagSamples = 0.01;

    /// <summary>
    /// Channels that point nearly the same way would magnify the noise by about this, and most often mean wrong metadata.
    /// </summary>
    private const double MostConditionNumber = 10;

    /// <summary>The channels must reach the wanted direction to within this angle, which is about a degree.</summary>
    private const double MostMisfitRad = 0.02;

    /// <summary>Gives the displacement along a direction. Only calibrated traces can be combined, as the channels' gains differ.</summary>
    /// <param name="wanted">The direction.</param>
    /// <param name="channel">The channel code of the result.</param>
    /// <param name="channels">Up to three traces of one sensor.</param>
    /// <exception cref="NoResultException">The channels do not share their samples' times, or do not span the direction.</exception>
    public static Trace<DisplacementM> Along(
        Direction wanted,
        string channel,
        params (Trace<DisplacementM> Trace, Direction Direction)[] channels
    )
    {
        Trace<DisplacementM> first = channels[0].Trace;
        if (channels.Any(other => AreSampledApart(first, other.Trace)))
            throw new NoResultException(FindingCodes.CannotRotate, $"The channels beside {first.Id} are not sampled at the same times.");
        if (Weights(wanted, Array.ConvertAll(channels, own => own.Direction)) is not Vector<double> weights)
        {
            string codes = string.Join(" and ", channels.Select(own => own.Trace.Id.Channel));
            throw new NoResultException(
                FindingCodes.CannotRotate,
                $"The usable channels, {codes}, do not give the direction of {channel}."
            );
        }

        double[] samples = new double[first.Samples.Length];
        foreach (var (weight, (trace, _)) in weights.Zip(channels))
        {
            for (int i = 0; i < samples.Length; i++)
                samples[i] += weight * trace.Samples[i];
        }

        return first with
        {
            Id = new(first.Id.Station, first.Id.Network, first.Id.Location, channel),
            Samples = samples,
        };
    }

    private static bool AreSampledApart(Trace<DisplacementM> first, Trace<DisplacementM> other) =>
        other.RateHz != first.RateHz
        || other.Samples.Length != first.Samples.Length
        || Math.Abs(other.Start.SecondsSince(first.Start)) * first.RateHz > MostLagSamples;

    /// <summary>Finds the weights by which the channels' directions sum to the wanted one; null if no stable ones do.</summary>
    private static Vector<double>? Weights(Direction wanted, Direction[] directions)
    {
        Matrix<double> axes = DenseMatrix.OfColumnArrays(directions.Select(direction => direction.NorthEastDown));
        var target = new DenseVector(wanted.NorthEastDown);
        Vector<double> weights = axes.PseudoInverse() * target;
        bool isStable = directions.Length <= 3 && axes.ConditionNumber() < MostConditionNumber;
        return isStable && ((axes * weights) - target).L2Norm() < MostMisfitRad ? weights : null;
    }
}
