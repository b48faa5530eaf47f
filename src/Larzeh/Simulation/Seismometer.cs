using System.Numerics;
using Larzeh.Signals;

namespace Larzeh.Simulation;

/// <summary>The velocity sensor of synthetic records, with a period of 30 s. Its poles and zeros are those for displacement.</summary>
internal sealed record Seismometer(double CountsPerMetrePerSecond)
{
    public static Complex[] Zeros { get; } = [0, 0, 0];

    public static Complex[] Poles { get; } = [new(-0.148, 0.148), new(-0.148, -0.148)];

    public static Seismometer Usual { get; } = new(8e8);

    /// <summary>In counts per metre.</summary>
    public PolesAndZeros Response { get; } = new(TransferVariable.RadiansPerSecond, CountsPerMetrePerSecond, Zeros, Poles);
}
