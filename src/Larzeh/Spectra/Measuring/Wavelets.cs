using Larzeh.Numerics;
using Larzeh.Signals;

namespace Larzeh.Spectra;

/// <summary>
/// Denoising by hard thresholds on Daubechies' orthogonal wavelet of eight coefficients. The paper names no wavelet or rule. The noise
/// of each scale is taken from the record before P, or else as white at the level of the finest scale: a level from each scale of the
/// whole record would be that of the signal, and remove most of it.
/// </summary>
internal static class Wavelets
{
    private const double ThresholdSigmas = 3;
    private const int LeastNoiseCoefficients = 16;

    private static readonly double[] Smooth =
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

    private static readonly double[] Detail = [.. Enumerable.Reverse(Smooth).Select((value, i) => i % 2 == 0 ? value : -value)];

    /// <summary>The first <paramref name="noiseCount"/> samples hold only noise. With a threshold of zero the samples come back.</summary>
    public static double[] Denoised(double[] samples, int noiseCount, double sigmas = ThresholdSigmas)
    {
        double[] work = new double[Fourier.SizeFor(samples.Length)];
        samples.CopyTo(work, 0);
        int size = work.Length;
        for (double sigma = double.NaN; size >= 64; size /= 2)
        {
            Transform(work, size, isForward: true);
            int stride = 2 * work.Length / size,
                quiet = (noiseCount / stride) - Smooth.Length;
            if (quiet >= LeastNoiseCoefficients || double.IsNaN(sigma))
            {
                sigma = Statistics.RobustDeviation(
                    work.Skip(size / 2).Take(quiet >= LeastNoiseCoefficients ? quiet : samples.Length / stride)
                );
            }

            for (int i = size / 2; i < size; i++)
                work[i] = Math.Abs(work[i]) < sigmas * sigma ? 0 : work[i];
        }

        for (size *= 2; size <= work.Length; size *= 2)
            Transform(work, size, isForward: false);
        return work[..samples.Length];
    }

    /// <summary>One level, periodic: between the first samples and their smooth half followed by their details.</summary>
    private static void Transform(double[] work, int size, bool isForward)
    {
        double[] result = new double[size];
        for (int i = 0, half = size / 2; i < half; i++)
        {
            for (int k = 0; k < Smooth.Length; k++)
            {
                int at = ((2 * i) + k) & (size - 1);
                if (isForward)
                    (result[i], result[half + i]) = (result[i] + (Smooth[k] * work[at]), result[half + i] + (Detail[k] * work[at]));
                else
                    result[at] += (Smooth[k] * work[i]) + (Detail[k] * work[half + i]);
            }
        }

        result.CopyTo(work, 0);
    }
}
