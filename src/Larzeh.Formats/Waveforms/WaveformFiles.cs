using Larzeh.Catalogs;
using Larzeh.Signals;

namespace Larzeh.Formats.Waveforms;

/// <summary>The channels and the span of time that are wanted. The end is not included.</summary>
internal sealed record TraceSelection(Instant? From = null, Instant? To = null, Func<ChannelId, bool>? Wants = null)
{
    public bool Touches(Block block) =>
        Wants?.Invoke(block.Id) != false && !(block.Start.Nanoseconds >= To?.Nanoseconds) && !(block.End.Nanoseconds < From?.Nanoseconds);

    /// <summary>Null if no sample of the trace lies in the span.</summary>
    public StoredTrace? Cut(StoredTrace trace)
    {
        int first = IndexAt(From) ?? 0,
            end = IndexAt(To) ?? trace.Samples.Length;
        return end - first == trace.Samples.Length ? trace
            : end <= first ? null
            : trace with { Start = trace.Start.PlusSeconds(first / trace.RateHz), Samples = trace.Samples[first..end] };

        // A sample that misses the time only by rounding is on it.
        int? IndexAt(Instant? time) =>
            time is Instant at
                ? (int)Math.Clamp(Math.Ceiling((at.SecondsSince(trace.Start) * trace.RateHz) - 1e-4), 0, trace.Samples.Length)
                : null;
    }
}

/// <summary>Reads waveforms in any supported format, which is recognised by content.</summary>
internal static class WaveformFiles
{
    public static readonly WaveformFormat[] Formats =
    [
        MiniSeed.MiniSeedReader.Version3,
        MiniSeed.MiniSeedReader.Version2,
        Seisan.SeisanWaveformReader.Format,
        Sac.SacReader.Format,
        Gcf.GcfReader.Format,
        StrongMotion.BhrcReader.Format,
        StrongMotion.EsmFile.Format,
        StrongMotion.KnetReader.Format,
        StrongMotion.PeerReader.Format,
    ];

    /// <summary>The name of a file's format; null if it holds no waveforms that are known.</summary>
    public static string? Recognise(string path)
    {
        using var file = new BinaryFile(path, null);
        return FormatOf(file)?.Name;
    }

    /// <summary>
    /// The traces by channel, in the file's order of channels, and then by time. A gap, an overlap or a change of rate starts a new
    /// trace, and so does a corrupt block, which is left out with a note.
    /// </summary>
    /// <exception cref="InputException">The file cannot be used, or a part is left out and no one hears notes.</exception>
    public static List<StoredTrace> Read(string path, ReadOptions? options = null, TraceSelection? selection = null)
    {
        using var file = new BinaryFile(path, options);
        return Decode(file, RequireFormat(file).Scan(file), selection ?? new());
    }

    public static WaveformFormat RequireFormat(BinaryFile file) =>
        FormatOf(file) ?? throw file.Error("not a miniSEED, SAC, SEISAN or GCF waveform file, nor a BHRC, ESM, K-NET or PEER accelerogram");

    /// <summary>The traces that the wanted blocks of an open file give.</summary>
    public static List<StoredTrace> Decode(BinaryFile file, IEnumerable<Block> blocks, TraceSelection selection)
    {
        var decoded = new List<(Block Block, Payload Payload)>();
        foreach (Block block in blocks.Where(selection.Touches))
        {
            try
            {
                decoded.Add((block, block.Decode()));
            }
            catch (FormatException fault)
            {
                file.Skip(block.Offset, "record", $"{block.Id} from {block.Start}: {fault.Message}");
            }
        }

        return [.. decoded.GroupBy(part => part.Block.Id).SelectMany(Join).Select(selection.Cut).OfType<StoredTrace>()];
    }

    private static WaveformFormat? FormatOf(BinaryFile file) => Array.Find(Formats, format => format.Recognises(file));

    private static IEnumerable<StoredTrace> Join(IEnumerable<(Block Block, Payload Payload)> channel)
    {
        // Several runs are open at once where data overlap.
        List<List<(Block Block, Payload Payload)>> runs = [],
            open = [];
        foreach (var part in channel.OrderBy(part => part.Block.Start.Nanoseconds))
        {
            open.RemoveAll(run => LagSamples(run[^1].Block, part.Block) > 0.5);
            bool hasSamples = part.Payload.Samples.Length > 0;
            if (hasSamples && open.Find(run => Continues(run[^1].Block, part.Block)) is { } continued)
            {
                continued.Add(part);
                continue;
            }

            runs.Add([part]);
            if (hasSamples)
                open.Add(runs[^1]);
        }

        return runs.Select(run => new StoredTrace(run[0].Block.Id, run[0].Block.Start, run[0].Block.RateHz, Concatenate(run))
        {
            Text = run[0].Payload.Text,
            Header = run[0].Block.Header,
        });

        static double LagSamples(Block last, Block next) => next.Start.SecondsSince(last.End) * last.RateHz;

        static bool Continues(Block last, Block next) =>
            Math.Abs(LagSamples(last, next)) <= 0.5 && Math.Abs((next.RateHz / last.RateHz) - 1) < 1e-4;
    }

    private static double[] Concatenate(List<(Block Block, Payload Payload)> run)
    {
        double[] samples = GC.AllocateUninitializedArray<double>(run.Sum(part => part.Payload.Samples.Length));
        for (int i = 0, at = 0; i < run.Count; at += run[i++].Payload.Samples.Length)
            run[i].Payload.Samples.CopyTo(samples, at);
        return samples;
    }
}
