using Larzeh.Numerics;
using Larzeh.Signals;

namespace Larzeh.Spectra;

/// <summary>
/// Denoises a trace by hard thresholds on Daubechies' orthogonal wavelet of eight coefficients. Aram and Khazaie Moghaddam name no
/// wavelet or rule. The noise of each scale is taken from the record before P, or else as white at the level of the finest scale: a
/// level from each scale of the whole record would be that of the signal, and remove most of it.
/// </summary>
internal static class Wavelets
{
    /// <summary>Gaussian noise exceeds this in 3 coefficients of 1,000.</summary>
    private const double ThresholdSigmas = 3;

    /// <summary>Fewer coefficients give no reliable noise level, and the scale then takes that of the finer one.</summary>
    private const int LeastNoiseCoefficients = 16;

    /// <summary>The coarsest scales, of fewer coefficients than this, are left as they are.</summary>
    private const int LeastLevelSize = 64;

    private static readonly double[] LowPass =
    [
        0.2303778133088964,
        0.7148465705529154,
        0.6308807679298587,
        -0.0279837694168599,
        -0.1870348117190931,
        0.0308413818355607,
        0.0328830116668852,
        -0.0105974017850690,
    ];

    private static readonly double[] HighPass = [.. Enumerable.Reverse(LowPass).Select((value, i) => i % 2 == 0 ? value : -value)];

    /// <summary>The first <paramref name="noiseCount"/> samples hold only noise. With a threshold of zero the samples come back.</summary>
    public static double[] Denoised(double[] samples, int noiseCount, double sigmas = ThresholdSigmas)
    {
        double[] work = new double[Fourier.SizeFor(samples.Length)];
        samples.CopyTo(work, 0);
        int size = work.Length;
        double sigma = double.NaN;
        for (; size >= LeastLevelSize; size /= 2)
        {
            Decompose(work, size);

            // The last coefficients before P reach into the signal by the length of the filter.
            int stride = 2 * work.Length / size;
            int quietCount = (noiseCount / stride) - LowPass.Length;
            IEnumerable<double> details = work.Skip(size / 2);
            if (quietCount >= LeastNoiseCoefficients)
                sigma = Statistics.RobustDeviation(details.Take(quietCount));
            else if (double.IsNaN(sigma))
                sigma = Statistics.RobustDeviation(details.Take(samples.Length / stride));

            for (int i = size / 2; i < size; i++)
            {
                if (Math.Abs(work[i]) < sigmas * sigma)
                    work[i] = 0;
            }
        }

        for (size *= 2; size <= work.Length; size *= 2)
            Reconstruct(work, size);
        return work[..samples.Length];
    }

    /// <summary>Replaces the first values, taken as periodic, by their approximation followed by their details.</summary>
    private static void Decompose(double[] work, int size)
    {
        double[] result = new double[size];
        int half = size / 2;
        for (int i = 0; i < half; i++)
        {
            for (int k = 0; k < LowPass.Length; k++)
            {
                double value = work[((2 * i) + k) & (size - 1)];
                result[i] += LowPass[k] * value;
                result[half + i] += HighPass[k] * value;
            }
        }

        result.CopyTo(work, 0);
    }

    /// <summary>Undoes <see cref="Decompose"/>.</summary>
    private static void Reconstruct(double[] work, int size)
    {
        double[] result = new double[size];
        int half = size / 2;
        for (int i = 0; i < half; i++)
        {
            for (int k = 0; k < LowPass.Length; k++)
                result[((2 * i) + k) & (size - 1)] += (LowPass[k] * work[i]) + (HighPass[k] * work[half + i]);
        }

        result.CopyTo(work, 0);
    }
}
