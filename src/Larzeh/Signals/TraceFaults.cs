using Larzeh.Findings;
using Larzeh.Numerics;

namespace Larzeh.Signals;

/// <summary>Finds what makes raw counts unfit for reading amplitudes from: clipping, dead stretches and spikes.</summary>
/// <remarks>The thresholds are empirical. Each is set so that sound records pass, quiet ones and steady sines among them.</remarks>
internal static class TraceFaults
{
    public static readonly Finding NotFinite = FindingCodes.NonFiniteSamples.With("the trace has samples that are not numbers");

    /// <summary>A dead stretch has at least this many equal samples, and is compared with as many on each side.</summary>
    private const int LeastDeadSamples = 10;

    /// <summary>
    /// A live trace moves by more counts than this from sample to sample. A quiet one moves by one or two, and may stand still.
    /// </summary>
    private const double LiveSteps = 10;

    /// <summary>A spike is compared with this many samples on each side.</summary>
    private const int SpikeNeighbours = 5;

    /// <summary>A spike stands out from its neighbours by this many times their range.</summary>
    private const double SpikeRatio = 5;

    /// <summary>
    /// A scaled trace's count is taken as at least this share of its range, since smaller changes are the rounding of floats.
    /// </summary>
    private const double FinestStepShare = 1e-6;

    /// <summary>It is taken as at most this share, so that a trace with only a few levels is still seen to be clipped.</summary>
    private const double CoarsestStepShare = 0.05;

    private static readonly Finding Constant = FindingCodes.DeadTrace.With("the trace is constant, so its amplitude is zero");
    private static readonly Finding AtGivenLimit = FindingCodes.ClippedTrace.With("the trace is clipped: it reaches the given limit");
    private static readonly Finding AtFullScale = FindingCodes.ClippedTrace.With("the trace is clipped: it reaches the end of 24 bits");
    private static readonly Finding FlatPeaks = FindingCodes.ClippedTrace.With("the trace is clipped: its peaks are flat");
    private static readonly Finding FilledGap = FindingCodes.TraceGap.With("the trace has a gap that is filled with a constant");
    private static readonly Finding Spike = FindingCodes.TraceSpike.With("the trace has a spike of one sample");

    /// <summary>Returns the first fault that is found; null if there is none.</summary>
    /// <param name="trace">The stretch that is to be read.</param>
    /// <param name="clipCounts">The size at which the user knows the recorder or sensor to clip.</param>
    public static Finding? Check(Trace<Counts> trace, double? clipCounts = null)
    {
        double[] samples = trace.Samples;
        if (!Array.TrueForAll(samples, double.IsFinite))
            return NotFinite;
        double least = samples.Min();
        double most = samples.Max();
        if (least == most)
            return Constant;

        double size = Math.Max(-least, most);
        double range = most - least;
        if (size >= clipCounts)
            return AtGivenLimit;
        if (clipCounts is null && Clipping.ReachesFullScale(size, range))
            return AtFullScale;

        double step = Step(samples);
        var clipping = new Clipping(samples, range, step);
        if (clipping.IsFlatAt(most) || clipping.IsFlatAt(least))
            return FlatPeaks;
        if (DeadLevel(samples, step) is double level)
        {
            bool isAtExtreme = Math.Min(level - least, most - level) < Clipping.OvershootShare * range;
            return isAtExtreme ? FlatPeaks : FilledGap;
        }

        if (IsSpike(samples, Array.IndexOf(samples, most), step) || IsSpike(samples, Array.IndexOf(samples, least), step))
            return Spike;
        return null;
    }

    /// <summary>
    /// Finds the size of one count of the recorder: 1, or for samples that have been scaled the least change between two.
    /// </summary>
    public static double Step(double[] samples)
    {
        if (Array.TrueForAll(samples, double.IsInteger))
            return 1;
        double leastChange = samples.Zip(samples.Skip(1), (a, b) => Math.Abs(a - b)).Where(change => change > 0).DefaultIfEmpty().Min();
        double range = samples.Max() - samples.Min();
        return Math.Clamp(leastChange, FinestStepShare * range, CoarsestStepShare * range);
    }

    /// <summary>Finds the value of a run of equal samples that has live ones on both sides; null if there is no such run.</summary>
    private static double? DeadLevel(double[] samples, double step)
    {
        int first = 0;
        while (first < samples.Length)
        {
            int end = first + 1;
            while (end < samples.Length && samples[end] == samples[first])
                end++;
            if (end - first >= LeastDeadSamples && IsLive(samples, first - LeastDeadSamples, step) && IsLive(samples, end, step))
                return samples[first];
            first = end;
        }

        return null;
    }

    private static bool IsLive(double[] samples, int from, double step)
    {
        if (from < 0 || from + LeastDeadSamples > samples.Length)
            return false;
        IEnumerable<double> changes = Enumerable.Range(from, LeastDeadSamples - 1).Select(i => Math.Abs(samples[i + 1] - samples[i]));
        return Statistics.Median(changes) > LiveSteps * step;
    }

    /// <summary>Whether one sample stands alone. A recorder's anti-alias filter spreads any true motion over several.</summary>
    private static bool IsSpike(double[] samples, int at, double step)
    {
        if (at < SpikeNeighbours || at + SpikeNeighbours >= samples.Length)
            return false;
        double[] neighbours = [.. samples.AsSpan(at - SpikeNeighbours, SpikeNeighbours), .. samples.AsSpan(at + 1, SpikeNeighbours)];
        return Math.Abs(samples[at] - neighbours.Average()) > SpikeRatio * (step + neighbours.Max() - neighbours.Min());
    }
}
