using System.Numerics;
using Larzeh.Earth;
using Larzeh.Signals;

namespace Larzeh.MomentTensors;

/// <summary>Green's functions as spectra, from which any source function and start time give their series.</summary>
public sealed class GreensStore
{
    /// <summary>The spectra are in 1 / (GPa km²).</summary>
    private const double MetresPerNewtonMetre = 1e-15;

    /// <summary>From this share of the Nyquist frequency on, the series are tapered to zero.</summary>
    private const double Flat = 0.8;

    internal GreensStore(LayeredModel model, GreensRequest request) =>
        (Model, Request, Spectra) = (
            model,
            request,
            new float[2 * GreensSeries.Count * request.DepthsKm.Count * request.DistancesKm.Count * request.FrequencyCount]
        );

    /// <summary>The model as it was used.</summary>
    public LayeredModel Model { get; }

    /// <summary>What the store holds.</summary>
    public GreensRequest Request { get; }

    /// <summary>The responses to an impulse of moment: by depth, distance, frequency, function, and real or imaginary part.</summary>
    internal float[] Spectra { get; }

    /// <summary>The displacements for a moment that rises to one N m.</summary>
    /// <param name="depthKm">One of the request's.</param>
    /// <param name="distanceKm">One of the request's.</param>
    /// <param name="source">How the moment rises.</param>
    /// <param name="startS">The time of the first sample: the origin's, or up to half the length before it.</param>
    /// <exception cref="InvalidOptionException">
    /// The store lacks the depth or distance, or the start or the source's duration does not fit.
    /// </exception>
    public GreensSeries Series(double depthKm, double distanceKm, SourceFunction source = default, double startS = 0)
    {
        int depth = Request.DepthsKm.ToList().IndexOf(depthKm),
            distance = Request.DistancesKm.ToList().IndexOf(distanceKm),
            count = Request.FrequencyCount;
        double lengthS = Request.Samples * Request.IntervalS;
        if (depth < 0 || distance < 0)
        {
            throw new InvalidOptionException(
                FormattableString.Invariant($"The store has no functions for {depthKm} km depth and {distanceKm} km distance.")
            );
        }

        if (!(startS <= 0 && startS >= -lengthS / 2) || source.ReachS > lengthS / 2)
        {
            throw new InvalidOptionException(
                "The series must start at the origin or up to half their length before it, and the source be no longer than they are."
            );
        }

        Complex[] factors = [.. Enumerable.Range(0, count).Select(i => Factor(i, source, startS))];
        double[] growth = [.. Enumerable.Range(0, Request.Samples).Select(i => Math.Exp(Request.DampingPerS * i * Request.IntervalS))];
        var spectrum = new Complex[count + 1];
        double[][] functions = new double[GreensSeries.Count][];
        for (int function = 0; function < functions.Length; function++)
        {
            for (int i = 0, at = Offset(depth, distance, 0) + (2 * function); i < count; i++, at += 2 * GreensSeries.Count)
                spectrum[i] = factors[i] * new Complex(Spectra[at], Spectra[at + 1]);
            spectrum[count] = 0;
            functions[function] = Fourier.Inverse(spectrum, growth.Length);
            for (int i = 0; i < growth.Length; i++)
                functions[function][i] *= growth[i];
        }

        return new(startS, Request.IntervalS, functions);
    }

    internal void Set(int depth, int distance, int frequency, ReadOnlySpan<Complex> functions)
    {
        Span<float> target = Spectra.AsSpan(Offset(depth, distance, frequency), 2 * functions.Length);
        for (int i = 0; i < functions.Length; i++)
            (target[2 * i], target[(2 * i) + 1]) = ((float)functions[i].Real, (float)functions[i].Imaginary);
    }

    private int Offset(int depth, int distance, int frequency) =>
        2 * GreensSeries.Count * ((((depth * Request.DistancesKm.Count) + distance) * Request.FrequencyCount) + frequency);

    private Complex Factor(int frequency, SourceFunction source, double startS)
    {
        Complex omega = Request.Omega(frequency),
            derivative = Complex.ImaginaryOne * omega;
        double taper = (1 + double.CosPi(Math.Max(0, (((double)frequency / Request.FrequencyCount) - Flat) / (1 - Flat)))) / 2;
        return MetresPerNewtonMetre / Request.IntervalS * taper * source.At(omega) * Complex.Exp(derivative * startS) / derivative;
    }
}
