using System.Globalization;
using System.Text.RegularExpressions;
using Larzeh.Catalogs;
using Larzeh.Signals;

namespace Larzeh.Formats.Waveforms;

/// <summary>
/// Many waveform files as one source. Only their headers are read at first, and of the day files of an SDS archive only the names.
/// </summary>
internal sealed partial class WaveformArchive : IWaveformSource, IDisposable
{
    /// <summary>Files stay open with their lists of blocks, so that a day file is scanned once for all of its events.</summary>
    private const int MostOpenFiles = 500,
        MostOpenBlocks = 1_000_000;

    /// <summary>A day file's last record may run this far into the next day.</summary>
    private const double SpillS = 600;
    private const long DayNanoseconds = 86_400_000_000_000;

    private readonly ReadOptions options;
    private readonly Dictionary<long, List<Stretch>> byDay = [];
    private readonly Dictionary<string, OpenFile> open = [];
    private readonly HashSet<(string File, string Message)> told = [];
    private long uses;
    private bool isReading;

    /// <summary>A damaged record is noted once, however often its file is read.</summary>
    public WaveformArchive(ReadOptions options) =>
        this.options = options.Notify is not { } notify
            ? options
            : options with
            {
                Notify = note =>
                {
                    if (told.Add((note.File, note.Message)))
                        (isReading ? ReadNotes.Add : notify)(note);
                },
            };

    /// <summary>The format of each file that was read from.</summary>
    public Dictionary<string, string> Used { get; } = [];

    /// <summary>They belong to events and not to times, so <see cref="Channels"/> does not list them.</summary>
    public List<AccelerogramFile> Accelerograms { get; } = [];

    /// <summary>Of all channels whose format has such facts.</summary>
    public List<RecordHeader> Headers { get; } = [];

    /// <summary>When each channel may have samples, in order of time.</summary>
    public ILookup<ChannelId, (Instant From, Instant To)> Spans =>
        byDay
            .Values.SelectMany(day => day)
            .Distinct()
            .OrderBy(stretch => stretch.From.Nanoseconds)
            .ToLookup(stretch => stretch.Channel, stretch => (stretch.From, stretch.To));

    /// <summary>All files but day files.</summary>
    public List<string> Scanned { get; } = [];

    /// <summary>The files in which something was looked for.</summary>
    public HashSet<string> Asked { get; } = [];

    /// <summary>The notes that reading gave. They are held back, since reading runs ahead of results as far as the threads allow.</summary>
    public List<ReadNote> ReadNotes { get; } = [];

    /// <exception cref="InputException">It is no waveform file.</exception>
    public void Add(string path)
    {
        if (
            DayFile().Match(Path.GetFileName(path)) is { Success: true, Groups: var name }
            && Directory.GetParent(path)?.Name == $"{name[4].Value}.{name[5].Value}"
        )
        {
            Instant start = Instant
                .Of(int.Parse(name[6].Value, CultureInfo.InvariantCulture), 1, 0, 0, 0)
                .PlusSeconds(86_400 * (int.Parse(name[7].Value, CultureInfo.InvariantCulture) - 1));
            Index(new(path, new(name[2].Value, name[1].Value, name[3].Value, name[4].Value), start, start.PlusSeconds(86_400 + SpillS)));
            return;
        }

        foreach (var channel in Open(path).Blocks)
        {
            if (channel.First().Header is RecordHeader header)
                Headers.Add(header);
            if (channel.First().Header is { UnitMS2: not null } own)
            {
                Accelerograms.Add(new(path, channel.Key, own, () => Read(path, channel.Key, new())));
                continue;
            }

            // Event files that were joined hold a channel at scattered times.
            List<Stretch> runs = [];
            foreach (Block block in channel.OrderBy(block => block.Start.Nanoseconds))
            {
                if (runs.Count == 0 || block.Start.SecondsSince(runs[^1].To) > 10)
                    runs.Add(new(path, channel.Key, block.Start, block.End));
                else if (block.End > runs[^1].To)
                    runs[^1] = runs[^1] with { To = block.End };
            }

            runs.ForEach(Index);
        }

        Scanned.Add(path);
    }

    public IReadOnlyList<ChannelId> Channels(Instant from, Instant to) =>
        [.. Within(from, to).Select(stretch => stretch.Channel).Distinct().OrderBy(id => id.ToString(), StringComparer.Ordinal)];

    public List<StoredTrace> Read(ChannelId channel, Instant from, Instant to) =>
        Splicing.Join([
            .. Within(from, to)
                .Where(stretch => stretch.Channel == channel)
                .Select(stretch => stretch.Path)
                .Distinct()
                .SelectMany(path => Read(path, channel, new(from, to))),
        ]);

    public void Dispose()
    {
        foreach (OpenFile file in open.Values)
            file.File.Dispose();
        open.Clear();
    }

    private static long DayOf(Instant time) => (long)Math.Floor((double)time.Nanoseconds / DayNanoseconds);

    private List<StoredTrace> Read(string path, ChannelId channel, TraceSelection selection)
    {
        Asked.Add(path);
        isReading = true;
        try
        {
            OpenFile file = Open(path);
            List<StoredTrace> pieces = WaveformFiles.Decode(file.File, file.Blocks[channel], selection);
            Used[path] = file.Format;
            return pieces;
        }
        catch (InputException fault) when (options.Notify is not null)
        {
            options.Notify(
                new()
                {
                    File = path,
                    Line = fault.Line,
                    Message = fault.Cause,
                    SkippedItem = "file",
                }
            );
            return [];
        }
        finally
        {
            isReading = false;
        }
    }

    private void Index(Stretch stretch)
    {
        for (long day = DayOf(stretch.From); day <= DayOf(stretch.To); day++)
        {
            if (!byDay.TryGetValue(day, out List<Stretch>? stretches))
                byDay[day] = stretches = [];
            stretches.Add(stretch);
        }
    }

    private IEnumerable<Stretch> Within(Instant from, Instant to)
    {
        for (long day = DayOf(from); day <= DayOf(to); day++)
        {
            foreach (Stretch stretch in byDay.GetValueOrDefault(day, []).Where(stretch => stretch.From < to && stretch.To > from))
                yield return stretch;
        }
    }

    private OpenFile Open(string path)
    {
        if (!open.TryGetValue(path, out OpenFile? known))
        {
            while (open.Count >= MostOpenFiles || open.Values.Sum(file => file.Count) > MostOpenBlocks)
            {
                open.Remove(open.MinBy(file => file.Value.LastUse).Key, out OpenFile? oldest);
                oldest!.File.Dispose();
            }

            open[path] = known = new(path, options);
        }

        known.LastUse = ++uses;
        return known;
    }

    /// <summary>NET.STA.LOC.CHA.TYPE.YEAR.DAY, which SDS keeps in a folder named CHA.TYPE.</summary>
    [GeneratedRegex(
        @"^([\w-]*)\.([\w-]+)\.([\w-]*)\.(\w+)\.([A-Z])\.(19[0-9]{2}|20[0-9]{2})\.([0-3][0-9]{2})$",
        RegexOptions.CultureInvariant
    )]
    private static partial Regex DayFile();

    private sealed record Stretch(string Path, ChannelId Channel, Instant From, Instant To);

    private sealed class OpenFile
    {
        public OpenFile(string path, ReadOptions options)
        {
            File = new(path, options);
            try
            {
                WaveformFormat format = WaveformFiles.RequireFormat(File);
                List<Block> blocks = format.Scan(File).FindAll(block => block is { Count: > 0, RateHz: > 0 });
                (Format, Blocks, Count) = (format.Name, blocks.ToLookup(block => block.Id), blocks.Count);
            }
            catch (InputException)
            {
                File.Dispose();
                throw;
            }
        }

        public BinaryFile File { get; }

        public string Format { get; }

        public ILookup<ChannelId, Block> Blocks { get; }

        public int Count { get; }

        public long LastUse { get; set; }
    }
}
