using Larzeh.Numerics;

namespace Larzeh.Magnitudes;

/// <summary>−log10 A0: what is added to log10 of an amplitude in mm to give a magnitude, by hypocentral distance.</summary>
public abstract class AttenuationCurve
{
    /// <summary>The most parameters that bear on one distance.</summary>
    internal const int MostTerms = 3;

    private protected AttenuationCurve(double[] parameters) =>
        Parameters = Array.TrueForAll(parameters, double.IsFinite)
            ? parameters
            : throw new ArgumentException("The values of a curve must be finite.");

    /// <summary>The curve is linear in these.</summary>
    internal double[] Parameters { get; }

    /// <summary>The value of the curve; NaN where it has none.</summary>
    public double MinusLogA0(double distanceKm)
    {
        Span<double> terms = stackalloc double[MostTerms];
        var (first, count) = Terms(distanceKm, terms);
        double sum = 0;
        for (int i = 0; i < count; i++)
            sum += terms[i] * Parameters[first + i];
        return count > 0 ? sum : double.NaN;
    }

    /// <summary>Writes the factors of a run of parameters at one distance, and returns where that run lies.</summary>
    internal abstract (int First, int Count) Terms(double distanceKm, Span<double> terms);

    /// <summary>A curve of the same form.</summary>
    internal abstract AttenuationCurve With(double[] parameters);
}

/// <summary>−log10 A0 = n log10(R / 100) + k (R − 100) + level, with R in km.</summary>
public sealed class ParametricCurve : AttenuationCurve
{
    /// <summary>The places of the parameters.</summary>
    internal const int NIndex = 0,
        KIndex = 1;

    /// <summary>Richter's level is 3: a millimetre at 100 km is magnitude 3.</summary>
    /// <exception cref="ArgumentException">A value is not finite.</exception>
    public ParametricCurve(double n, double kPerKm, double levelAt100Km = 3)
        : base([n, kPerKm, levelAt100Km]) { }

    /// <summary>The exponent of geometrical spreading.</summary>
    public double N => Parameters[NIndex];

    /// <summary>The anelastic attenuation.</summary>
    public double KPerKm => Parameters[KIndex];

    /// <summary>The magnitude of a millimetre at 100 km.</summary>
    public double LevelAt100Km => Parameters[2];

    internal override (int First, int Count) Terms(double distanceKm, Span<double> terms)
    {
        (terms[0], terms[1], terms[2]) = (Math.Log10(distanceKm / 100), distanceKm - 100, 1);
        return (0, distanceKm > 0 ? 3 : 0);
    }

    internal override AttenuationCurve With(double[] parameters) => new ParametricCurve(parameters[0], parameters[1], parameters[2]);
}

/// <summary>A non-parametric curve: straight between its nodes, and without a value beyond them.</summary>
public sealed class NodeCurve : AttenuationCurve
{
    private readonly double[] nodesKm;

    /// <summary>Takes −log10 A0 at each node.</summary>
    /// <exception cref="ArgumentException">The nodes are not two or more rising distances with a value each.</exception>
    public NodeCurve(IEnumerable<double> nodesKm, IEnumerable<double> values)
        : base([.. values])
    {
        double[] nodes = this.nodesKm = [.. nodesKm];
        if (!Knots.Rise(nodes) || nodes[0] < 0)
            throw new ArgumentException("The nodes must be two or more rising distances, none of them negative.");
        if (nodes.Length != Parameters.Length)
            throw new ArgumentException("A curve needs one value for each node.");
    }

    /// <summary>The hypocentral distances of the nodes.</summary>
    public IReadOnlyList<double> NodesKm => nodesKm;

    /// <summary>−log10 A0 at the nodes.</summary>
    public IReadOnlyList<double> Values => Parameters;

    internal override (int First, int Count) Terms(double distanceKm, Span<double> terms)
    {
        if (Knots.Place(nodesKm, distanceKm) is not var (below, share))
            return (0, 0);
        (terms[0], terms[1]) = (1 - share, share);
        return (below, 2);
    }

    internal override AttenuationCurve With(double[] parameters) => new NodeCurve(nodesKm, parameters);
}
