namespace Larzeh.Signals;

/// <summary>
/// An amplitude that was read from a trace, in its unit. The period is twice the time between the two extremes of its swing.
/// </summary>
internal readonly record struct Peak(double Amplitude, Instant Time, double PeriodS)
{
    /// <summary>Reads the extreme farthest from zero, with the larger of its swings; null if the trace has no swing.</summary>
    public static Peak? Largest<T>(Trace<T> trace)
        where T : struct, IQuantity => Best(trace, (a, b) => Math.Max(Math.Abs(a), Math.Abs(b)));

    /// <summary>Reads half the largest swing between neighbouring extremes; null if the trace has none.</summary>
    public static Peak? HalfSwing<T>(Trace<T> trace)
        where T : struct, IQuantity => Best(trace, (a, b) => Math.Abs(a - b) / 2);

    /// <summary>Walks the swings between neighbouring extremes, and takes the one of greatest size; of equal ones, the widest.</summary>
    private static Peak? Best<T>(Trace<T> trace, Func<double, double, double> sizeOf)
        where T : struct, IQuantity
    {
        double[] x = trace.Samples;
        (double Size, double Swing) best = (0, 0);
        Peak? peak = null;
        int previous = -1;
        int slope = 0;
        for (int here = 0; here + 1 < x.Length; here++)
        {
            int slopeBefore = slope;
            if (x[here + 1] != x[here])
                slope = Math.Sign(x[here + 1] - x[here]);
            bool isExtreme = slope * slopeBefore < 0;
            if (!isExtreme)
                continue;

            if (previous >= 0)
            {
                (double Size, double Swing) own = (sizeOf(x[previous], x[here]), Math.Abs(x[previous] - x[here]));
                if (own.CompareTo(best) > 0)
                {
                    best = own;
                    peak = OfSwing(trace, previous, here, own.Size);
                }
            }

            previous = here;
        }

        return peak;
    }

    private static Peak OfSwing<T>(Trace<T> trace, int first, int second, double amplitude)
        where T : struct, IQuantity
    {
        double[] x = trace.Samples;
        int larger = Math.Abs(x[first]) > Math.Abs(x[second]) ? first : second;
        double periodS = 2 * (Vertex(x, second) - Vertex(x, first)) / trace.RateHz;
        return new(amplitude, trace.TimeOf(larger), periodS);
    }

    /// <summary>Places an extreme between samples by a parabola, since a short swing has too few of them to give its period.</summary>
    private static double Vertex(double[] x, int i) => i + ((x[i - 1] - x[i + 1]) / (2 * (x[i - 1] - (2 * x[i]) + x[i + 1])));
}
