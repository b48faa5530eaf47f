using Larzeh.Findings;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace Larzeh.Signals;

/// <summary>The way that a channel's positive motion points: clockwise from north, and down from the horizontal.</summary>
internal readonly record struct Direction(double AzimuthDeg, double DipDeg = 0)
{
    public static Direction Up => new(0, -90);

    /// <summary>Away from the source.</summary>
    public static Direction Radial(double backAzimuthDeg) => new(backAzimuthDeg + 180);

    /// <summary>To the right of the radial.</summary>
    public static Direction Transverse(double backAzimuthDeg) => new(backAzimuthDeg + 270);

    public double[] NorthEastDown
    {
        get
        {
            var ((east, north), (down, level)) = (double.SinCosPi(AzimuthDeg / 180), double.SinCosPi(DipDeg / 180));
            return [level * north, level * east, down];
        }
    }
}

/// <summary>Ground motion along any direction, from channels with their true orientations, which need not be at right angles.</summary>
internal static class Rotation
{
    /// <summary>Only calibrated traces can be combined, as the channels' gains differ.</summary>
    /// <exception cref="NoResultException">The channels do not share their samples' times, or do not span the direction.</exception>
    public static Trace<DisplacementM> Along(
        Direction wanted,
        string channel,
        params (Trace<DisplacementM> Trace, Direction Direction)[] channels
    )
    {
        Trace<DisplacementM> first = channels[0].Trace;
        if (
            channels.Any(c =>
                c.Trace.RateHz != first.RateHz
                || c.Trace.Samples.Length != first.Samples.Length
                || Math.Abs(c.Trace.Start.SecondsSince(first.Start)) * first.RateHz > 0.01
            )
        )
        {
            throw new NoResultException(FindingCodes.CannotRotate, $"The channels beside {first.Id} are not sampled at the same times.");
        }

        // Channels that point nearly the same way would magnify the noise, and most often mean wrong metadata.
        Matrix<double> axes = DenseMatrix.OfColumnArrays(channels.Select(c => c.Direction.NorthEastDown));
        var target = new DenseVector(wanted.NorthEastDown);
        Vector<double> weights = axes.PseudoInverse() * target;
        if (channels.Length > 3 || !(axes.ConditionNumber() < 10 && ((axes * weights) - target).L2Norm() < 0.02))
        {
            throw new NoResultException(
                FindingCodes.CannotRotate,
                $"The usable channels, {string.Join(" and ", channels.Select(c => c.Trace.Id.Channel))}, "
                    + $"do not give the direction of {channel}."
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
}
