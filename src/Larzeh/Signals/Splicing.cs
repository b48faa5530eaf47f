namespace Larzeh.Signals;

/// <summary>Puts the pieces of one channel together, such as those of two day files or of two events' overlapping cuts.</summary>
internal static class Splicing
{
    /// <summary>Joins pieces that continue each other, or that overlap with the same samples. The rest stay apart, by time.</summary>
    public static List<StoredTrace> Join(IEnumerable<StoredTrace> pieces)
    {
        var joined = new List<StoredTrace>();
        foreach (StoredTrace piece in pieces.Where(piece => piece.Samples.Length > 0).OrderBy(piece => piece.Start.Nanoseconds))
        {
            int place = joined.FindLastIndex(earlier => SharedSamples(earlier, piece) is not null);
            if (place < 0)
            {
                joined.Add(piece);
            }
            else
            {
                joined[place] = joined[place] with
                {
                    Samples = [.. joined[place].Samples, .. piece.Samples.AsSpan(SharedSamples(joined[place], piece)!.Value)],
                };
            }
        }

        return joined;
    }

    /// <summary>How many of the later piece's samples the earlier one has; null if the two do not fit together.</summary>
    private static int? SharedSamples(StoredTrace earlier, StoredTrace later)
    {
        double first = Math.Round(later.Start.SecondsSince(earlier.Start) * earlier.RateHz);
        if (first > earlier.Samples.Length || Math.Abs((later.RateHz / earlier.RateHz) - 1) >= 1e-4)
            return null;
        int shared = Math.Min(earlier.Samples.Length - (int)first, later.Samples.Length);
        return earlier.Samples.AsSpan((int)first, shared).SequenceEqual(later.Samples.AsSpan(0, shared)) ? shared : null;
    }
}
