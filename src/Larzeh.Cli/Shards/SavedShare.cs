using System.IO.Compression;
using System.Security.Cryptography;
using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Numerics;

namespace Larzeh.Cli.Shards;

/// <summary>Computes the events of one shard, and saves their results beside its ordinary files.</summary>
/// <param name="shard">Which.</param>
/// <param name="words">The command line, without the options that do not change results.</param>
internal sealed class SavedShare(Shard shard, string[] words) : EventShare
{
    private ShardManifest? manifest;
    private ArchiveListing listing = ArchiveListing.Of([]);

    public override bool IsPart => true;

    public override bool IsSaved => manifest is not null;

    public override void NoteArchive(string[] arguments) => listing = ArchiveListing.Of(arguments);

    public override IEnumerable<(SeismicEvent Event, T Result)> Map<T>(Job job, IEnumerable<SeismicEvent> events, EventWork<T> work)
    {
        InputFile[] inputs = [.. job.Inputs];
        using var hash = SHA256.Create();
        using (var hashed = new CryptoStream(job.Folder.Create(ShardManifest.ResultsName), hash, CryptoStreamMode.Write))
        using (var packed = new BufferedStream(new GZipStream(hashed, CompressionLevel.Fastest)))
        {
            var codec = new ResultCodec();
            foreach (var (quake, result) in work(events.Where((_, place) => Shard.Of(place, shard.Count) == shard)))
            {
                codec.Write(packed, quake, result);
                yield return (quake, result);
            }
        }

        manifest = new()
        {
            FormatVersion = ShardManifest.Version,
            LarzehVersion = Job.Version,
            Shard = shard.Index,
            Shards = shard.Count,
            Command = words,
            Directory = Environment.CurrentDirectory,
            VectorWidth = $"{Lanes.Widest}",
            Inputs = inputs,
            Archive = listing,
            Waveforms = ArchiveUse.None,
            ResultsSha256 = Convert.ToHexStringLower(hash.Hash!),
        };
    }

    public override ArchiveUse Pool(ArchiveUse own)
    {
        manifest = manifest! with { Waveforms = own };
        return own;
    }

    public override void Finish(Job job) => job.Folder.Write(ShardManifest.Name, manifest!.Write);
}
