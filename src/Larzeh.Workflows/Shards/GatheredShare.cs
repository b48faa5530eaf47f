using System.IO.Compression;
using Larzeh.Catalogs;
using Larzeh.Workflows.Inputs;

namespace Larzeh.Workflows.Shards;

/// <summary>Takes each event's results from the shard that computed them.</summary>
/// <param name="shards">All of one run, in order.</param>
internal sealed class GatheredShare(IReadOnlyList<SavedShard> shards) : EventShare
{
    public override IEnumerable<(SeismicEvent Event, T Result)> Map<T>(
        ShareContext run,
        IEnumerable<SeismicEvent> events,
        EventWork<T> work
    )
    {
        if (ShardManifest.FirstDifference(shards[0].Manifest.Inputs, run.Inputs) is string changed)
            throw new InvalidOptionException($"The input {changed} is not as it was when the shards ran; run them again.");
        List<Reader> readers = [];
        try
        {
            readers.AddRange(shards.Select(shard => new Reader(shard)));
            foreach (var (place, quake) in events.Index())
            {
                run.Cancellation.ThrowIfCancellationRequested();
                Reader reader = readers[Shard.Of(place, readers.Count).Index - 1];
                do yield return (quake, reader.Take<T>(quake));
                while (reader.NextId == quake.Id);
            }

            if (readers.Find(reader => reader.NextId is not null) is Reader unfinished)
                throw unfinished.Misfit("no more");
        }
        finally
        {
            readers.ForEach(reader => reader.Dispose());
        }
    }

    public override ArchiveUse Pool(ArchiveUse own) => ArchiveUse.Union(shards.Select(shard => shard.Manifest.Waveforms));

    private sealed class Reader : IDisposable
    {
        private readonly string folder;
        private readonly StreamReader lines;
        private readonly ResultCodec codec;

        public Reader(SavedShard shard)
        {
            folder = shard.Folder;
            codec = new(shard.Manifest.FormatVersion);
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

        public InvalidOptionException Misfit(string wanted) =>
            new($"The shard in {folder} has the event {NextId ?? "none"} where the inputs have {wanted}; run the shards again.");

        public void Dispose() => lines.Dispose();
    }
}
