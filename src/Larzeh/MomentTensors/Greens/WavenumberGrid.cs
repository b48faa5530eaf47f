using Larzeh.Earth;
using Larzeh.Numerics;
using MathNet.Numerics;

namespace Larzeh.MomentTensors;

/// <summary>The frequencies and wavenumbers at which the integrals converge, and the Bessel functions on them.</summary>
internal sealed unsafe class WavenumberGrid
{
    /// <summary>Distances are summed this many at a time.</summary>
    public const int Group = 4;
    public const int Orders = 4;

    /// <summary>A source this many nepers below the surface adds nothing more.</summary>
    private const double Unheard = 17;

    /// <summary>No surface or interface wave is slower than this share of the slowest S.</summary>
    private const double SlowestShare = 0.8;

    /// <summary>The taper is the integral of a Gaussian of this many radians at the nearest distance, which leaves exp(−12.5).</summary>
    private const double TaperRadians = 5,
        TaperWidths = 9;
    private const int MostWavenumbers = 400_000;
    private const long MostBesselValues = 1L << 28;

    private readonly AlignedBuffer<float> bessel;
    private readonly double taperWidth;
    private readonly float[] taper;

    /// <exception cref="InvalidOptionException">The integrals would need more memory than a computer has.</exception>
    public WavenumberGrid(IReadOnlyList<Layer> layers, GreensRequest request)
    {
        // A sum over even steps is the field of rings of sources; the nearest ring's P must come after the last sample.
        double farthestKm = request.DistancesKm[^1],
            fastestKmS = 1.1 * layers.Max(layer => layer.VpKmS);
        Step = Math.Tau / Math.Max(5 * farthestKm, farthestKm + (fastestKmS * request.Samples * request.IntervalS));
        taperWidth = TaperRadians / Math.Max(request.DistancesKm[0], 1e-3);
        int longest = ((int[])[0, request.FrequencyCount - 1]).Max(i => CountFor(Medium.Of(layers, request.Omega(i)), request.DepthsKm[0]));
        Capacity = longest + Lanes.Batch;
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

    /// <summary>Between wavenumbers, in rad/km.</summary>
    public double Step { get; }

    /// <summary>The length of each row of the tables.</summary>
    public int Capacity { get; }

    public float* Bessel(int distance, int order) => bessel.Pointer + ((((long)distance * Orders) + order) * Capacity);

    /// <summary>How many wavenumbers a depth needs: until its waves fade, or until the taper beyond the slowest waves has ended.</summary>
    public int CountFor(Medium[] media, double depthKm)
    {
        double low = 0,
            high = SlowestK(media) + (TaperWidths * taperWidth);
        while (high - low > Step)
            (low, high) = Medium.Fading(media, (low + high) / 2, depthKm) < Unheard ? ((low + high) / 2, high) : (low, (low + high) / 2);
        return Lanes.RoundUp((int)Math.Min(2 * MostWavenumbers, (high / Step) + 2));
    }

    /// <summary>Writes the wavenumbers and their weights, k dk / 2π, which the taper takes to zero where the kernels are smooth.</summary>
    public void Fill(Medium[] media, int count, float* wavenumbers, float* weights)
    {
        int taperStart = (int)(SlowestK(media) / Step);
        for (int i = 0; i < count; i++)
        {
            wavenumbers[i] = (float)(i * Step);
            weights[i] =
                (float)(i * Step * Step / Math.Tau)
                * (
                    i < taperStart ? 1
                    : i - taperStart < taper.Length ? taper[i - taperStart]
                    : 0
                );
        }

        // Euler and Maclaurin's term for the end at zero. Without it a false plane wave arrives straight from below.
        (wavenumbers[0], weights[0]) = ((float)(1e-4 * Step), (float)(Step * Step / (12 * Math.Tau)));
    }

    private static double SlowestK(Medium[] media) => Math.Sqrt(media.Max(medium => medium.SquaredS.Magnitude)) / SlowestShare;

    /// <summary>Hankel's expansion, which is right to 1e-8 from 25 on and a hundred times faster than the exact function.</summary>
    private static double FarBessel(int order, double x)
    {
        double p = 1,
            q = 0,
            term = 1;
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

    private void Tabulate(double km, float* rows)
    {
        Span<double> j = stackalloc double[Orders];
        for (int i = 1; i < Capacity; i++)
        {
            double x = i * Step * km;
            for (int order = 0; order < Orders; order++)
            {
                j[order] =
                    x == 0
                        ? order == 0
                            ? 1
                            : 0
                        : order >= 2 && x > 0.5
                            ? (2 * (order - 1) / x * j[order - 1]) - j[order - 2]
                            : x > 25
                                ? FarBessel(order, x)
                                : SpecialFunctions.BesselJ(order, x);
                rows[(order * Capacity) + i] = (float)j[order];
            }
        }

        // The next term of the same correction.
        rows[0] = (float)(1 + (Statistics.Square(Step * km) / 40));
    }
}
