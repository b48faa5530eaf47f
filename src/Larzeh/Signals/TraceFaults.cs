using Larzeh.Findings;
using Larzeh.Numerics;

namespace Larzeh.Signals;

/// <summary>Finds what makes raw counts unfit for reading amplitudes from: clipping, dead stretches and spikes.</summary>
internal static class TraceFaults
{
    /// <summary>Of a 24-bit recorder. Its filters round a clipped wave off, so a trace is taken as clipped if what it leaves of the
    /// scale is this share of its range.</summary>
    private const double FullScale = 1 << 23,
        LeastHeadroom = 0.025;

    public static readonly Finding NotFinite = FindingCodes.NonFiniteSamples.With("the trace has samples that are not numbers");
    private static readonly Finding Constant = FindingCodes.DeadTrace.With("the trace is constant, so its amplitude is zero");
    private static readonly Finding AtGivenLimit = FindingCodes.ClippedTrace.With("the trace is clipped: it reaches the given limit");
    private static readonly Finding AtFullScale = FindingCodes.ClippedTrace.With("the trace is clipped: it reaches the end of 24 bits");
    private static readonly Finding FlatPeaks = FindingCodes.ClippedTrace.With("the trace is clipped: its peaks are flat");
    private static readonly Finding FilledGap = FindingCodes.TraceGap.With("the trace has a gap that is filled with a constant");
    private static readonly Finding Spike = FindingCodes.TraceSpike.With("the trace has a spike of one sample");

    public static string? Find(Trace<Counts> trace, double? clipCounts = null) => Check(trace, clipCounts)?.Message;

    /// <summary>Returns the first fault that is found; null if there is none.</summary>
    /// <param name="trace">The stretch that is to be read.</param>
    /// <param name="clipCounts">The size at which the user knows the recorder or sensor to clip.</param>
    public static Finding? Check(Trace<Counts> trace, double? clipCounts = null)
    {
        double[] x = trace.Samples;
        if (!Array.TrueForAll(x, double.IsFinite))
            return NotFinite;
        double least = x.Min();
        double most = x.Max();
        double size = Math.Max(-least, most);
        if (least == most)
            return Constant;
        if (size >= clipCounts)
            return AtGivenLimit;
        if (clipCounts is null && size <= FullScale && FullScale - size < LeastHeadroom * (most - least))
            return AtFullScale;
        if (IsFlattened(x, most, most - least) || IsFlattened(x, least, most - least))
            return FlatPeaks;
        if (DeadLevel(x) is double level)
            return Math.Min(level - least, most - level) < 0.06 * (most - least) ? FlatPeaks : FilledGap;
        return HasSpike(x, Array.IndexOf(x, most)) || HasSpike(x, Array.IndexOf(x, least)) ? Spike : null;
    }

    /// <summary>One count of the recorder: for samples that have been scaled, the least change between two.</summary>
    public static double Step(double[] x) =>
        Array.TrueForAll(x, double.IsInteger)
            ? 1
            : Math.Clamp(
                x.Zip(x.Skip(1), (a, b) => Math.Abs(a - b)).Where(change => change > 0).DefaultIfEmpty().Min(),
                1e-6 * (x.Max() - x.Min()),
                0.05 * (x.Max() - x.Min())
            );

    /// <summary>
    /// One level top is enough, at the extreme or at the level that a filter's ringing overshoots. Tops that are rippled throughout
    /// could be chance, so two are needed.
    /// </summary>
    private static bool IsFlattened(double[] x, double extreme, double range)
    {
        double step = Step(x),
            fine = 1e-4 * range;
        double commonest =
            fine
            * x.Where(value => Math.Abs(value - extreme) <= 0.06 * range)
                .CountBy(value => Math.Round(value / fine))
                .MaxBy(bin => bin.Value)
                .Key;
        return Plateaus(x, extreme, 0, 3, 20 * step) > 0
            || Plateaus(x, commonest, fine, 8, Math.Max(20 * step, 100 * fine)) > 0
            || Plateaus(x, extreme, 0.01 * range, 3, Math.Max(20 * step, 0.1 * range)) > 1
            || (range > 2000 * step && IsCeiling(x, extreme, range));
    }

    /// <summary>
    /// Counts the runs of samples near a level whose flanks are too steep for a round peak. Half a run's length beyond its ends, a
    /// parabola lies at most nine tolerances lower.
    /// </summary>
    private static int Plateaus(double[] x, double level, double tolerance, int leastRun, double drop)
    {
        int count = 0;
        for (int first = 0, end; first < x.Length; first = end + 1)
        {
            for (end = first; end < x.Length && Math.Abs(x[end] - level) <= tolerance; )
                end++;
            int reach = (end - first) / 2;
            count += end - first >= leastRun && Falls(first - reach, first) && Falls(end, end + reach) ? 1 : 0;
        }

        return count;

        bool Falls(int from, int to) => x[Math.Max(0, from)..Math.Min(x.Length, to)].Any(value => Math.Abs(value - level) > drop);
    }

    /// <summary>
    /// Fast waves are clipped for a sample or two, but many stop at the same count. A steady sine does so too; it has more
    /// samples just short of that count, or the same neighbours each time.
    /// </summary>
    private static bool IsCeiling(double[] x, double extreme, double range)
    {
        int[] hits = [.. Enumerable.Range(1, Math.Max(0, x.Length - 2)).Where(i => x[i] == extreme)];
        return hits.Length >= 3
            && hits.Length > x.Count(value => value != extreme && Math.Abs(value - extreme) < 0.01 * range)
            && hits.Select(i => x[i - 1] + x[i + 1]).ToArray() is var sums
            && sums.Max() - sums.Min() > 0.02 * range;
    }

    /// <summary>
    /// The value of ten or more equal samples, with live ones beside them that move by many counts. A quiet channel's move by one or two.
    /// </summary>
    private static double? DeadLevel(double[] x)
    {
        const int Least = 10;
        double step = Step(x);
        for (int first = 0, end; first < x.Length; first = end)
        {
            for (end = first + 1; end < x.Length && x[end] == x[first]; )
                end++;
            if (end - first >= Least && IsLively(first - Least) && IsLively(end))
                return x[first];
        }

        return null;

        bool IsLively(int from) =>
            from >= 0
            && from + Least <= x.Length
            && Statistics.Median(Enumerable.Range(from, Least - 1).Select(i => Math.Abs(x[i + 1] - x[i]))) > 10 * step;
    }

    /// <summary>A recorder's filter spreads any true motion over several samples.</summary>
    private static bool HasSpike(double[] x, int at)
    {
        double[] around = [.. x[Math.Max(0, at - 5)..at], .. x[(at + 1)..Math.Min(x.Length, at + 6)]];
        return around.Length == 10 && Math.Abs(x[at] - around.Average()) > 5 * (Step(x) + around.Max() - around.Min());
    }
}
