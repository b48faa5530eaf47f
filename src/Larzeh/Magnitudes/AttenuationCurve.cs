using Larzeh.Numerics;

namespace Larzeh.Magnitudes;

/// <summary>−log10 A0: what is added to log10 of an amplitude in mm to give a magnitude, by hypocentral distance.</summary>
public abstract class AttenuationCurve
{
    /// <summary>The most parameters that bear on one distance.</summary>
    internal const int MostTerms = 3;

    private protected AttenuationCurve(double[] parameters)
    {
        if (!Array.TrueForAll(parameters, double.IsFinite))
            throw new InvalidOptionException("The values of a curve must be finite.");
        Parameters = parameters;
    }

    /// <summary>The numbers that a calibration solves for. The curve is linear in them.</summary>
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

    /// <summary>Makes a curve of the same form with other parameters.</summary>
    internal abstract AttenuationCurve With(double[] parameters);
}

/// <summary>−log10 A0 = n log10(R / 100) + k (R − 100) + level, with R in km.</summary>
public sealed class ParametricCurve : AttenuationCurve
{
    /// <summary>The places of n, k and the level among the parameters.</summary>
    internal const int NIndex = 0;
    internal const int KIndex = 1;
    private const int LevelIndex = 2;

    /// <summary>The distance at which Richter defined the scale.</summary>
    private const double ReferenceKm = 100;

    /// <summary>Richter's level is 3: a millimetre at 100 km is magnitude 3.</summary>
    /// <exception cref="InvalidOptionException">A value is not finite.</exception>
    public ParametricCurve(double n, double kPerKm, double levelAt100Km = 3)
        : base([n, kPerKm, levelAt100Km]) { }

    /// <summary>The exponent of geometrical spreading.</summary>
    public double N => Parameters[NIndex];

    /// <summary>The anelastic attenuation.</summary>
    public double KPerKm => Parameters[KIndex];

    /// <summary>The magnitude of a millimetre at 100 km.</summary>
    public double LevelAt100Km => Parameters[LevelIndex];

    internal override (int First, int Count) Terms(double distanceKm, Span<double> terms)
    {
        terms[NIndex] = Math.Log10(distanceKm / ReferenceKm);
        terms[KIndex] = distanceKm - ReferenceKm;
        terms[LevelIndex] = 1;
        return (0, distanceKm > 0 ? 3 : 0);
    }

    internal override AttenuationCurve With(double[] parameters) =>
        new ParametricCurve(parameters[NIndex], parameters[KIndex], parameters[LevelIndex]);
}

/// <summary>A non-parametric curve: straight between its nodes, and without a value beyond them.</summary>
public sealed class NodeCurve : AttenuationCurve
{
    private readonly double[] nodesKm;

    /// <summary>Takes −log10 A0 at each node.</summary>
    /// <exception cref="InvalidOptionException">The nodes are not two or more rising distances with a value each.</exception>
    public NodeCurve(IEnumerable<double> nodesKm, IEnumerable<double> values)
        : base([.. values])
    {
        double[] nodes = [.. nodesKm];
        if (!Knots.Rise(nodes) || nodes[0] < 0)
            throw new InvalidOptionException("The nodes must be two or more rising distances, none of them negative.");
        if (nodes.Length != Parameters.Length)
            throw new InvalidOptionException("A curve needs one value for each node.");
        this.nodesKm = nodes;
    }

    /// <summary>The hypocentral distances of the nodes.</summary>
    public IReadOnlyList<double> NodesKm => nodesKm;

    /// <summary>−log10 A0 at the nodes.</summary>
    public IReadOnlyList<double> Values => Parameters;

    internal override (int First, int Count) Terms(double distanceKm, Span<double> terms)
    {
        if (Knots.Place(nodesKm, distanceKm) is not var (below, share))
            return (0, 0);
        terms[0] = 1 - share;
        terms[1] = share;
        return (below, 2);
    }

    internal override AttenuationCurve With(double[] parameters) => new NodeCurve(nodesKm, parameters);
}
