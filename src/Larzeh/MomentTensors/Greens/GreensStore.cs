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
    private const double TaperStartShare = 0.8;

    internal GreensStore(LayeredModel model, GreensRequest request)
    {
        Model = model;
        Request = request;
        Spectra = new float[2 * GreensSeries.Count * request.DepthsKm.Count * request.DistancesKm.Count * request.FrequencyCount];
    }

    /// <summary>The model as it was used.</summary>
    public LayeredModel Model { get; }

    /// <summary>What the store holds.</summary>
    public GreensRequest Request { get; }

    /// <summary>The responses to an impulse of moment: by depth, distance, frequency, function, and real or imaginary part.</summary>
    internal float[] Spectra { get; }

    /// <summary>Returns the displacements for a moment that rises to one N m.</summary>
    /// <param name="depthKm">One of the request's depths.</param>
    /// <param name="distanceKm">One of the request's distances.</param>
    /// <param name="source">How the moment rises.</param>
    /// <param name="startS">The time of the first sample: the origin's, or up to half the length before it.</param>
    /// <exception cref="InvalidOptionException">
    /// The store lacks the depth or distance, or the start or the source's duration does not fit.
    /// </exception>
    public GreensSeries Series(double depthKm, double distanceKm, SourceFunction source = default, double startS = 0)
    {
        int depth = Request.DepthsKm.ToList().IndexOf(depthKm);
        int distance = Request.DistancesKm.ToList().IndexOf(distanceKm);
        int count = Request.FrequencyCount;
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
        double[] undamping = [.. Enumerable.Range(0, Request.Samples).Select(i => Math.Exp(Request.DampingPerS * i * Request.IntervalS))];
        var spectrum = new Complex[count + 1];
        double[][] functions = new double[GreensSeries.Count][];
        for (int function = 0; function < functions.Length; function++)
        {
            int at = Offset(depth, distance, 0) + (2 * function);
            for (int i = 0; i < count; i++)
            {
                spectrum[i] = factors[i] * new Complex(Spectra[at], Spectra[at + 1]);
                at += 2 * GreensSeries.Count;
            }

            spectrum[count] = 0;
            functions[function] = Fourier.Inverse(spectrum, undamping.Length);
            for (int i = 0; i < undamping.Length; i++)
                functions[function][i] *= undamping[i];
        }

        return new(startS, Request.IntervalS, functions);
    }

    internal void Set(int depth, int distance, int frequency, ReadOnlySpan<Complex> functions)
    {
        Span<float> target = Spectra.AsSpan(Offset(depth, distance, frequency), 2 * functions.Length);
        for (int i = 0; i < functions.Length; i++)
        {
            target[2 * i] = (float)functions[i].Real;
            target[(2 * i) + 1] = (float)functions[i].Imaginary;
        }
    }

    private int Offset(int depth, int distance, int frequency) =>
        2 * GreensSeries.Count * ((((depth * Request.DistancesKm.Count) + distance) * Request.FrequencyCount) + frequency);

    /// <summary>
    /// Returns what turns a stored value into the spectrum of a series: the unit, the taper, the source's moment function and the start.
    /// </summary>
    private Complex Factor(int frequency, SourceFunction source, double startS)
    {
        Complex omega = Request.Omega(frequency);
        Complex derivative = Complex.ImaginaryOne * omega;
        double nyquistShare = (double)frequency / Request.FrequencyCount;
        double intoTaper = Math.Max(0, (nyquistShare - TaperStartShare) / (1 - TaperStartShare));
        double taper = (1 + double.CosPi(intoTaper)) / 2;
        return MetresPerNewtonMetre / Request.IntervalS * taper * source.At(omega) * Complex.Exp(derivative * startS) / derivative;
    }
}
