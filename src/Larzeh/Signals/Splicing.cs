namespace Larzeh.Signals;

/// <summary>Puts the pieces of one channel together, such as those of two day files or of two events' overlapping cuts.</summary>
internal static class Splicing
{
    /// <summary>Rates that differ by less than this share are one rate, stated by a drifting clock or rounded.</summary>
    private const double RateTolerance = 1e-4;

    public static bool IsSameRate(double earlierHz, double laterHz) => Math.Abs((laterHz / earlierHz) - 1) < RateTolerance;

    /// <summary>Joins pieces that continue each other, or that overlap with the same samples. The rest stay apart, by time.</summary>
    public static List<StoredTrace> Join(IEnumerable<StoredTrace> pieces)
    {
        var joined = new List<StoredTrace>();
        foreach (StoredTrace piece in pieces.Where(piece => piece.Samples.Length > 0).OrderBy(piece => piece.Start.Nanoseconds))
        {
            int place = joined.FindLastIndex(earlier => SharedSamples(earlier, piece) is not null);
            if (place < 0)
                joined.Add(piece);
            else
                joined[place] = Append(joined[place], piece);
        }

        return joined;
    }

    private static StoredTrace Append(StoredTrace earlier, StoredTrace later)
    {
        int shared = SharedSamples(earlier, later)!.Value;
        return earlier with { Samples = [.. earlier.Samples, .. later.Samples.AsSpan(shared)] };
    }

    /// <summary>How many of the later piece's samples the earlier one has; null if the two do not fit together.</summary>
    private static int? SharedSamples(StoredTrace earlier, StoredTrace later)
    {
        double first = Math.Round(later.Start.SecondsSince(earlier.Start) * earlier.RateHz);
        if (first > earlier.Samples.Length || !IsSameRate(earlier.RateHz, later.RateHz))
            return null;
        int shared = Math.Min(earlier.Samples.Length - (int)first, later.Samples.Length);
        return earlier.Samples.AsSpan((int)first, shared).SequenceEqual(later.Samples.AsSpan(0, shared)) ? shared : null;
    }
}
