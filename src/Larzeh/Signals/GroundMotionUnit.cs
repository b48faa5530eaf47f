using System.Numerics;

namespace Larzeh.Signals;

/// <summary>The input unit of a response to ground motion: a length, or its first or second derivative in time.</summary>
/// <param name="Metres">The metres in its unit of length.</param>
/// <param name="Derivative">0 for displacement, 1 for velocity and 2 for acceleration.</param>
internal readonly record struct GroundMotionUnit(double Metres, int Derivative)
{
    /// <summary>Reads a unit as response files spell it, such as M/S or nm/sec**2; null if it is no ground motion.</summary>
    public static GroundMotionUnit? Parse(string text)
    {
        string[] parts = text.ToUpperInvariant().Replace("SEC", "S", StringComparison.Ordinal).Split('/', 2);
        double? metres = parts[0] switch
        {
            "M" => 1,
            "CM" => 1e-2,
            "MM" => 1e-3,
            "UM" => 1e-6,
            "NM" => 1e-9,
            _ => null,
        };
        int? derivative = parts.ElementAtOrDefault(1) switch
        {
            null => 0,
            "S" => 1,
            "S**2" or "(S**2)" or "S^2" or "S2" or "S/S" => 2,
            _ => null,
        };
        if (metres is null || derivative is null)
            return null;
        return new(metres.Value, derivative.Value);
    }

    /// <summary>Converts a response to this unit into one to a metre of displacement. Each derivative is a factor of iω.</summary>
    public Complex PerMetre(Complex perUnit, double hz) =>
        Derivative switch
        {
            0 => perUnit / Metres,
            1 => perUnit * new Complex(0, Math.Tau * hz / Metres),
            _ => perUnit * (-Math.Tau * hz * Math.Tau * hz / Metres),
        };
}
