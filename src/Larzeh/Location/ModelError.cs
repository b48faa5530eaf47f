namespace Larzeh.Location;

/// <summary>One standard deviation of a computed travel time: a fraction of that time, held between two bounds.</summary>
public sealed record ModelError
{
    /// <summary>An error that grows with the travel time.</summary>
    /// <exception cref="InvalidOptionException">A value is negative or too large, or the bounds are out of order.</exception>
    public ModelError(double fraction, double minS, double maxS)
    {
        bool hasBounds = minS is >= 0 and <= 100 && minS <= maxS && double.IsFinite(maxS);
        if (fraction is not (>= 0 and < 1) || !hasBounds)
        {
            throw new InvalidOptionException(
                "A model error needs a fraction from 0 to below 1 (0.02 is 2 %), and bounds with 0 ≤ least ≤ greatest."
            );
        }

        Fraction = fraction;
        MinS = minS;
        MaxS = maxS;
    }

    /// <summary>The error as a fraction of the travel time, before the bounds.</summary>
    public double Fraction { get; }

    /// <summary>The least error.</summary>
    public double MinS { get; }

    /// <summary>The greatest error.</summary>
    public double MaxS { get; }

    /// <summary>2 % within 0.05 to 2 s, the usual setting of NonLinLoc: used until there are residuals to fit.</summary>
    internal static ModelError Conventional { get; } = new(0.02, 0.05, 2);

    internal static ModelError None { get; } = Fixed(0);

    /// <summary>The same error for every path.</summary>
    public static ModelError Fixed(double seconds) => new(0, seconds, seconds);

    /// <summary>The error of one travel time.</summary>
    public double ForTravelTimeS(double travelTimeS) => Math.Clamp(Fraction * travelTimeS, MinS, MaxS);

    /// <summary>The error in words, such as "2 % of the travel time, within 0.05 to 2 s".</summary>
    public override string ToString() =>
        Fraction == 0 || MinS == MaxS
            ? FormattableString.Invariant($"{MinS:0.###} s")
            : FormattableString.Invariant($"{100 * Fraction:0.##} % of the travel time, within {MinS:0.###} to {MaxS:0.###} s");
}
