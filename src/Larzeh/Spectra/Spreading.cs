namespace Larzeh.Spectra;

/// <summary>The geometric spreading Z(R): a continuous, piecewise power of distance, which is 1 at 1 km.</summary>
public sealed class Spreading
{
    private readonly double[] terms;

    /// <summary>Takes an exponent, then any pairs of a hinge in km and the exponent beyond it; 1 means 1/R.</summary>
    /// <exception cref="InvalidOptionException">
    /// The hinges do not rise from beyond 1 km, or an exponent is not between −3 and 3.
    /// </exception>
    public Spreading(params IEnumerable<double> terms)
    {
        this.terms = [.. terms];
        bool endsWithExponent = this.terms.Length % 2 == 1;
        bool hingesRise = Numerics.Knots.Rise([0, 1, .. this.terms.Where((_, i) => i % 2 == 1)]);
        bool exponentsAreInRange = this.terms.Where((_, i) => i % 2 == 0).All(exponent => Math.Abs(exponent) <= 3);
        if (!endsWithExponent || !hingesRise || !exponentsAreInRange)
        {
            throw new InvalidOptionException(
                "Spreading is an exponent, then pairs of a rising hinge in km and an exponent, as in 1,70,0.5."
            );
        }
    }

    /// <summary>1/R to 70 km, R^+0.2 to 150 km and R^−0.5 beyond, after the model of Motazedian (2006) for northern Iran.</summary>
    public static Spreading NorthernIran { get; } = new(1, 70, -0.2, 150, 0.5);

    /// <summary>The exponents and hinges, as they were given.</summary>
    public IReadOnlyList<double> Terms => terms;

    /// <summary>Returns ln Z at a hypocentral distance.</summary>
    public double Ln(double distanceKm)
    {
        double sum = 0;
        double fromKm = 1;
        int piece = 0;
        while (piece + 1 < terms.Length && distanceKm > terms[piece + 1])
        {
            double hingeKm = terms[piece + 1];
            sum -= terms[piece] * Math.Log(hingeKm / fromKm);
            fromKm = hingeKm;
            piece += 2;
        }

        return sum - (terms[piece] * Math.Log(distanceKm / fromKm));
    }

    /// <summary>The terms with commas between them.</summary>
    public override string ToString() => string.Join(',', terms.Select(term => FormattableString.Invariant($"{term}")));
}
