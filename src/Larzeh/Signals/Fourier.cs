using System.Collections.Concurrent;
using System.Numerics;
using FftFlat;

namespace Larzeh.Signals;

/// <summary>Fast Fourier transforms of real samples, whose tables are made once for each size and shared between threads.</summary>
internal static class Fourier
{
    private static readonly ConcurrentDictionary<int, ConcurrentBag<RealFourierTransform>> Idle = [];

    /// <summary>The length of the shortest transform that holds this many samples: a power of two, and at least 4.</summary>
    public static int SizeFor(double least) => (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(4, Math.Ceiling(least)));

    /// <summary>Transforms the samples, padded with zeros, without normalising. It gives zero to the Nyquist frequency.</summary>
    public static Complex[] Forward(ReadOnlySpan<double> samples, int size)
    {
        double[] work = new double[size + 2];
        samples.CopyTo(work);
        return WithTransform(size, transform => transform.Forward(work).ToArray());
    }

    /// <summary>Gives the first samples of the inverse transform, and overwrites the spectrum.</summary>
    public static double[] Inverse(Complex[] spectrum, int count) =>
        WithTransform(2 * (spectrum.Length - 1), transform => transform.Inverse(spectrum)[..count].ToArray());

    /// <summary>Multiplies the samples' spectrum by a factor for each index of frequency, and transforms it back.</summary>
    public static double[] Filter(ReadOnlySpan<double> samples, int size, Func<int, Complex> factor)
    {
        Complex[] spectrum = Forward(samples, size);
        for (int i = 0; i < spectrum.Length; i++)
            spectrum[i] *= factor(i);
        return Inverse(spectrum, samples.Length);
    }

    /// <summary>Lends a transform of this size, since one cannot be used by two threads at once.</summary>
    private static T WithTransform<T>(int size, Func<RealFourierTransform, T> work)
    {
        ConcurrentBag<RealFourierTransform> idle = Idle.GetOrAdd(size, _ => []);
        RealFourierTransform transform = idle.TryTake(out RealFourierTransform? ready) ? ready : new(size);
        T result = work(transform);
        idle.Add(transform);
        return result;
    }
}
