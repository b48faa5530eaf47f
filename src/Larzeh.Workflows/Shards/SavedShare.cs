using System.IO.Compression;
using System.Security.Cryptography;
using Larzeh.Catalogs;
using Larzeh.Numerics;
using Larzeh.Workflows.Inputs;
using Larzeh.Workflows.Results;

namespace Larzeh.Workflows.Shards;

/// <summary>Computes the events of one shard, and saves their results beside its ordinary files.</summary>
/// <param name="shard">Which.</param>
/// <param name="workflow">The workflow's name.</param>
/// <param name="settings">The texts of each setting that is given, by its key.</param>
/// <param name="words">The same as a command line, for people to read.</param>
internal sealed class SavedShare(Shard shard, string workflow, Dictionary<string, string[]> settings, string[] words) : EventShare
{
    private ShardManifest? manifest;
    private ArchiveListing listing = ArchiveListing.Of([]);

    public override bool IsPart => true;

    public override bool IsSaved => manifest is not null;

    public override void NoteArchive(string[] arguments) => listing = ArchiveListing.Of(arguments);

    public override IEnumerable<(SeismicEvent Event, T Result)> Map<T>(
        ShareContext run,
        IEnumerable<SeismicEvent> events,
        EventWork<T> work
    )
    {
        InputFile[] inputs = [.. run.Inputs];
        using var hash = SHA256.Create();
        using (var hashed = new CryptoStream(run.Folder.Create(ShardManifest.ResultsName), hash, CryptoStreamMode.Write))
        using (var packed = new BufferedStream(new GZipStream(hashed, CompressionLevel.Fastest)))
        {
            var codec = new ResultCodec(ShardManifest.Version);
            foreach (var (quake, result) in work(events.Where((_, place) => Shard.Of(place, shard.Count) == shard)))
            {
                codec.Write(packed, quake, result);
                yield return (quake, result);
            }
        }

        manifest = new()
        {
            FormatVersion = ShardManifest.Version,
            LarzehVersion = ResultNames.LarzehVersion,
            Shard = shard.Index,
            Shards = shard.Count,
            Command = words,
            Workflow = workflow,
            Settings = settings,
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

    public override void Finish(OutputFolder folder) => folder.Write(ShardManifest.Name, manifest!.Write);
}
