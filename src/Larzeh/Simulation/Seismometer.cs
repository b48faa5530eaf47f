using System.Numerics;
using Larzeh.Signals;

namespace Larzeh.Simulation;

/// <summary>
/// Describes the velocity sensor of synthetic records, with a period of 30 s. Its poles and zeros are those for displacement.
/// </summary>
internal sealed record Seismometer(double CountsPerMetrePerSecond)
{
    public static Complex[] Zeros { get; } = [0, 0, 0];

    /// <summary>The corner is at 2π / 30 s, with a damping of 0.707.</summary>
    public static Complex[] Poles { get; } = [new(-0.148, 0.148), new(-0.148, -0.148)];

    /// <summary>Its gain is that of a typical broadband station.</summary>
    public static Seismometer Usual { get; } = new(8e8);

    /// <summary>The response to displacement, in counts per metre.</summary>
    public PolesAndZeros Response { get; } = new(TransferVariable.RadiansPerSecond, CountsPerMetrePerSecond, Zeros, Poles);
}
