using System.Collections.Concurrent;
using System.Numerics;
using FftFlat;

namespace Larzeh.Signals;

/// <summary>Real transforms, whose tables are made once for each size and shared between threads.</summary>
internal static class Fourier
{
    private static readonly ConcurrentDictionary<int, ConcurrentBag<RealFourierTransform>> Idle = [];

    public static int SizeFor(double least) => (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(4, Math.Ceiling(least)));

    /// <summary>The plain sums from zero to the Nyquist frequency, of the samples with zeros after them.</summary>
    public static Complex[] Forward(ReadOnlySpan<double> samples, int size)
    {
        double[] work = new double[size + 2];
        samples.CopyTo(work);
        return With(size, transform => transform.Forward(work).ToArray());
    }

    /// <summary>The first samples of the inverse. The spectrum is used up.</summary>
    public static double[] Inverse(Complex[] spectrum, int count) =>
        With(2 * (spectrum.Length - 1), transform => transform.Inverse(spectrum)[..count].ToArray());

    /// <summary>Each frequency, by its place, times a factor.</summary>
    public static double[] Filter(ReadOnlySpan<double> samples, int size, Func<int, Complex> factor)
    {
        Complex[] spectrum = Forward(samples, size);
        for (int i = 0; i < spectrum.Length; i++)
            spectrum[i] *= factor(i);
        return Inverse(spectrum, samples.Length);
    }

    private static T With<T>(int size, Func<RealFourierTransform, T> work)
    {
        ConcurrentBag<RealFourierTransform> idle = Idle.GetOrAdd(size, _ => []);
        RealFourierTransform transform = idle.TryTake(out RealFourierTransform? ready) ? ready : new(size);
        T result = work(transform);
        idle.Add(transform);
        return result;
    }
}
