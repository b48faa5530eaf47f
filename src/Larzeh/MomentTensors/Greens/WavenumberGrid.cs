using System.Runtime.CompilerServices;
using Larzeh.Earth;
using Larzeh.Numerics;
using MathNet.Numerics;

namespace Larzeh.MomentTensors;

/// <summary>The frequencies and wavenumbers at which the integrals converge, and the Bessel functions on them.</summary>
internal sealed unsafe class WavenumberGrid
{
    /// <summary>Distances are summed this many at a time.</summary>
    public const int Group = 4;

    /// <summary>The Bessel functions J0 to J3 are needed.</summary>
    public const int Orders = 4;

    /// <summary>A source this many nepers below the surface adds nothing more.</summary>
    private const double NegligibleNepers = 17;

    /// <summary>No surface or interface wave is slower than this share of the slowest S.</summary>
    private const double SlowestShare = 0.8;

    /// <summary>The taper is the integral of a Gaussian of this many radians at the nearest distance, which leaves exp(−12.5).</summary>
    private const double TaperRadians = 5;

    /// <summary>The taper is this many of that Gaussian's standard deviations long.</summary>
    private const double TaperWidths = 9;

    /// <summary>Dispersion makes high frequencies faster than the model says, by less than this factor.</summary>
    private const double DispersionMargin = 1.1;

    /// <summary>
    /// The rings of sources that a discrete sum implies lie at least this many times as far out as the farthest receiver.
    /// </summary>
    private const double LeastRingSpacing = 5;

    // These bound the memory: each thread's integrands, and 1 GB of Bessel functions.
    private const int MostWavenumbers = 400_000;
    private const long MostBesselValues = 1L << 28;

    /// <summary>From this argument on, Hankel's expansion gives J0 and J1.</summary>
    private const double LeastAsymptoticArgument = 25;

    /// <summary>Below this argument, the upward recurrence for J2 and J3 loses digits.</summary>
    private const double LeastRecurrenceArgument = 0.5;

    private readonly AlignedBuffer<float> bessel;
    private readonly double taperWidth;
    private readonly float[] taper;

    /// <exception cref="InvalidOptionException">The integrals would need more memory than a computer has.</exception>
    public WavenumberGrid(IReadOnlyList<Layer> layers, GreensRequest request)
    {
        // A sum over even steps is the field of rings of sources; the nearest ring's P must come after the last sample.
        double farthestKm = request.DistancesKm[^1];
        double fastestKmS = DispersionMargin * layers.Max(layer => layer.VpKmS);
        Step = Math.Tau / Math.Max(LeastRingSpacing * farthestKm, farthestKm + (fastestKmS * request.Samples * request.IntervalS));
        taperWidth = TaperRadians / Math.Max(request.DistancesKm[0], 1e-3);
        int atLowest = CountFor(Medium.Of(layers, request.Omega(0)), request.DepthsKm[0]);
        int atHighest = CountFor(Medium.Of(layers, request.Omega(request.FrequencyCount - 1)), request.DepthsKm[0]);
        Capacity = Math.Max(atLowest, atHighest) + Lanes.Batch;
        int rows = (request.DistancesKm.Count + Group - 1) / Group * Group * Orders;
        if (Capacity > MostWavenumbers || (long)rows * Capacity > MostBesselValues)
        {
            throw new InvalidOptionException(
                FormattableString.Invariant($"These functions would need {Capacity:N0} wavenumbers at each distance. ")
                    + "Use a longer interval, fewer samples or distances, a deeper source, or compute the near distances apart."
            );
        }

        taper =
        [
            .. Enumerable
                .Range(0, (int)Math.Min(Capacity, TaperWidths * taperWidth / Step))
                .Select(i => (float)(SpecialFunctions.Erfc(((i * Step / taperWidth) - (TaperWidths / 2)) / Math.Sqrt(2)) / 2)),
        ];
        bessel = new(rows * Capacity);
        foreach (var (place, km) in request.DistancesKm.Index())
            Tabulate(km, bessel.Pointer + ((long)place * Orders * Capacity));
    }

    /// <summary>The step between wavenumbers, in rad/km.</summary>
    public double Step { get; }

    /// <summary>The length of each row of the tables.</summary>
    public int Capacity { get; }

    public float* Bessel(int distance, int order) => bessel.Pointer + ((((long)distance * Orders) + order) * Capacity);

    /// <summary>
    /// How many wavenumbers a depth needs: until its waves have decayed, or until the taper beyond the slowest waves has ended.
    /// </summary>
    public int CountFor(Medium[] media, double depthKm)
    {
        double low = 0;
        double high = SlowestK(media) + (TaperWidths * taperWidth);
        while (high - low > Step)
        {
            double middle = (low + high) / 2;
            if (Medium.DecayNepers(media, middle, depthKm) < NegligibleNepers)
                low = middle;
            else
                high = middle;
        }

        return Lanes.RoundUp((int)Math.Min(2 * MostWavenumbers, (high / Step) + 2));
    }

    /// <summary>Writes the wavenumbers and their weights, k dk / 2π, which the taper takes to zero where the kernels are smooth.</summary>
    public void Fill(Medium[] media, int count, float* wavenumbers, float* weights)
    {
        int taperStart = (int)(SlowestK(media) / Step);
        for (int i = 0; i < count; i++)
        {
            wavenumbers[i] = (float)(i * Step);
            weights[i] = (float)(i * Step * Step / Math.Tau) * TaperAt(i - taperStart);
        }

        // Euler and Maclaurin's term for the end at zero. Without it a false plane wave arrives straight from below.
        wavenumbers[0] = (float)(1e-4 * Step);
        weights[0] = (float)(Step * Step / (12 * Math.Tau));
    }

    private static double SlowestK(Medium[] media) => Math.Sqrt(media.Max(medium => medium.SquaredS.Magnitude)) / SlowestShare;

    /// <summary>Hankel's expansion, which is right to 1e-8 from 25 on and a hundred times faster than the exact function.</summary>
    private static double FarBessel(int order, double x)
    {
        double p = 1;
        double q = 0;
        double term = 1;
        for (int n = 1; n <= 6; n++)
        {
            term *= ((4 * order * order) - Statistics.Square((2 * n) - 1)) / (8 * n * x);
            (p, q) = (n % 4) switch
            {
                1 => (p, q + term),
                2 => (p - term, q),
                3 => (p, q - term),
                _ => (p + term, q),
            };
        }

        var (sin, cos) = Math.SinCos(x - (((2 * order) + 1) * Math.PI / 4));
        return Math.Sqrt(2 / (Math.PI * x)) * ((p * cos) - (q * sin));
    }

    /// <summary>Returns the Bessel function by the quickest way that is precise, given those of the lower orders.</summary>
    [MethodImpl(Lanes.Inline)]
    private static double BesselJ(int order, double x, ReadOnlySpan<double> lower)
    {
        if (x == 0)
            return order == 0 ? 1 : 0;
        if (order >= 2 && x > LeastRecurrenceArgument)
            return (2 * (order - 1) / x * lower[order - 1]) - lower[order - 2];
        return x > LeastAsymptoticArgument ? FarBessel(order, x) : SpecialFunctions.BesselJ(order, x);
    }

    [MethodImpl(Lanes.Inline)]
    private float TaperAt(int stepsIntoTaper)
    {
        if (stepsIntoTaper < 0)
            return 1;
        return stepsIntoTaper < taper.Length ? taper[stepsIntoTaper] : 0;
    }

    private void Tabulate(double km, float* rows)
    {
        Span<double> j = stackalloc double[Orders];
        for (int i = 1; i < Capacity; i++)
        {
            double x = i * Step * km;
            for (int order = 0; order < Orders; order++)
            {
                j[order] = BesselJ(order, x, j);
                rows[(order * Capacity) + i] = (float)j[order];
            }
        }

        // This is the next term of Euler and Maclaurin's correction at zero.
        rows[0] = (float)(1 + (Statistics.Square(Step * km) / 40));
    }
}
