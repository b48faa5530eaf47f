using System.IO.Compression;
using Larzeh.Catalogs;
using Larzeh.Cli.Running;

namespace Larzeh.Cli.Shards;

/// <summary>Takes each event's results from the shard that computed them.</summary>
/// <param name="shards">All of one run, in order.</param>
internal sealed class GatheredShare(IReadOnlyList<SavedShard> shards) : EventShare
{
    public override IEnumerable<(SeismicEvent Event, T Result)> Map<T>(Job job, IEnumerable<SeismicEvent> events, EventWork<T> work)
    {
        if (ShardManifest.FirstDifference(shards[0].Manifest.Inputs, job.Inputs) is string changed)
            throw new UsageException($"The input {changed} is not as it was when the shards ran; run them again.");
        Reader[] readers = [.. shards.Select(shard => job.Own(new Reader(shard)))];
        foreach (var (place, quake) in events.Index())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            Reader reader = readers[Shard.Of(place, readers.Length).Index - 1];
            do yield return (quake, reader.Take<T>(quake));
            while (reader.NextId == quake.Id);
        }

        if (Array.Find(readers, reader => reader.NextId is not null) is Reader unfinished)
            throw unfinished.Misfit("no more");
    }

    public override ArchiveUse Pool(ArchiveUse own) => ArchiveUse.Union(shards.Select(shard => shard.Manifest.Waveforms));

    private sealed class Reader : IDisposable
    {
        private readonly string folder;
        private readonly StreamReader lines;
        private readonly ResultCodec codec = new();

        public Reader(SavedShard shard)
        {
            folder = shard.Folder;
            lines = new(new GZipStream(File.OpenRead(shard.ResultsPath), CompressionMode.Decompress));
            NextId = ResultCodec.ReadId(lines);
        }

        /// <summary>The event of the next result; null at the end.</summary>
        public string? NextId { get; private set; }

        public T Take<T>(SeismicEvent quake)
        {
            T result = NextId == quake.Id ? codec.Read<T>(lines, quake) : throw Misfit(quake.Id);
            NextId = ResultCodec.ReadId(lines);
            return result;
        }

        public UsageException Misfit(string wanted) =>
            new($"The shard in {folder} has the event {NextId ?? "none"} where the inputs have {wanted}; run the shards again.");

        public void Dispose() => lines.Dispose();
    }
}
