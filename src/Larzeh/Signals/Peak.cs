namespace Larzeh.Signals;

/// <summary>A reading of a trace, in its unit. The period is twice the time between the two extremes of its swing.</summary>
internal readonly record struct Peak(double Amplitude, Instant Time, double PeriodS)
{
    /// <summary>The extreme farthest from zero, with the larger of its swings; null if the trace has no swing.</summary>
    public static Peak? Largest<T>(Trace<T> trace)
        where T : struct, IQuantity => Best(trace, (a, b) => Math.Max(Math.Abs(a), Math.Abs(b)));

    /// <summary>Half the largest swing between neighbouring extremes; null if the trace has none.</summary>
    public static Peak? HalfSwing<T>(Trace<T> trace)
        where T : struct, IQuantity => Best(trace, (a, b) => Math.Abs(a - b) / 2);

    private static Peak? Best<T>(Trace<T> trace, Func<double, double, double> size)
        where T : struct, IQuantity
    {
        double[] x = trace.Samples;
        (double Size, double Swing) best = (0, 0);
        Peak? peak = null;
        for (int i = 1, last = -1, direction = 0; i < x.Length; i++)
        {
            int next = x[i] == x[i - 1] ? direction : Math.Sign(x[i] - x[i - 1]),
                here = i - 1;
            if (next * direction < 0)
            {
                if (last >= 0 && (size(x[last], x[here]), Math.Abs(x[last] - x[here])) is var swing && swing.CompareTo(best) > 0)
                {
                    best = swing;
                    int larger = Math.Abs(x[last]) > Math.Abs(x[here]) ? last : here;
                    peak = new(best.Size, trace.TimeOf(larger), 2 * (Vertex(here) - Vertex(last)) / trace.RateHz);
                }

                last = here;
            }

            direction = next;
        }

        return peak;

        // A short swing has so few samples that its period needs the times between them.
        double Vertex(int i) => i + ((x[i - 1] - x[i + 1]) / (2 * (x[i - 1] - (2 * x[i]) + x[i + 1])));
    }
}
