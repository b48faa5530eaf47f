using System.Numerics;
using Larzeh.Numerics;
using Larzeh.Signals;

namespace Larzeh.Spectra;

/// <summary>The paper's curves for finding the S waves in one or two components of acceleration, by sample.</summary>
internal sealed class EnergyWindow
{
    public EnergyWindow(params IReadOnlyList<double[]> components)
    {
        int count = components.Min(samples => samples.Length);
        (Husid, Envelope, CumulativeRms) = (new double[count], new double[count], new double[count]);
        double[][] turned =
        [
            .. components.Select(samples =>
                Fourier.Filter(samples, Fourier.SizeFor(2 * samples.Length), i => i == 0 ? 0 : -Complex.ImaginaryOne)
            ),
        ];
        double energy = 0,
            enveloped = 0;
        for (int i = 0; i < count; i++)
        {
            double own = 0,
                whole = 0;
            for (int c = 0; c < turned.Length; c++)
                (own, whole) = (own + Statistics.Square(components[c][i]), whole + Statistics.Square(turned[c][i]));
            (energy, enveloped) = (energy + own, enveloped + own + whole);
            (Husid[i], Envelope[i], CumulativeRms[i]) = (
                energy,
                Math.Sqrt((own + whole) / turned.Length),
                Math.Sqrt(enveloped / turned.Length / (i + 1))
            );
        }

        for (int i = 0; i < count; i++)
            Husid[i] /= energy;
    }

    /// <summary>The share of the squared acceleration so far.</summary>
    public double[] Husid { get; }

    /// <summary>By the Hilbert transform.</summary>
    public double[] Envelope { get; }

    /// <summary>Of the envelope, from the first sample on.</summary>
    public double[] CumulativeRms { get; }

    /// <summary>Husid's start, at 5 %.</summary>
    public int Start => Math.Max(0, Array.FindIndex(Husid, share => share >= 0.05));

    /// <summary>Kinoshita's end: the greatest cumulative rms from a sample on, and not its first peak.</summary>
    public int EndAfter(int first) =>
        Enumerable.Range(first, Math.Max(1, CumulativeRms.Length - first)).MaxBy(i => CumulativeRms.ElementAtOrDefault(i));

    /// <summary>
    /// Where the noise ends in a record without a clock, by the least Akaike criterion before a later sample. Null if there is no
    /// clear onset, as where the recorder was set off by the P waves themselves.
    /// </summary>
    public static int? Onset(double[] samples, int before, double leastVariance)
    {
        double[] sums = new double[before + 1];
        for (int i = 1; i < before; i++)
            sums[i + 1] = sums[i] + Statistics.Square(samples[i] - samples[i - 1]) + leastVariance;
        if (before < 40)
            return null;

        // The S waves are a larger step than P's, so an earlier step is looked for before each that is found.
        int onset = Enumerable.Range(10, before - 20).MinBy(i => (i * Math.Log(Early(i))) + ((before - i) * Math.Log(Late(i))));
        return Late(onset) > 4 * Early(onset) ? Onset(samples, onset, leastVariance) ?? onset : null;

        double Early(int i) => sums[i] / i;

        double Late(int i) => (sums[before] - sums[i]) / (before - i);
    }
}
