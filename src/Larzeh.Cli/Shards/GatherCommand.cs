using System.CommandLine;
using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Formats;

namespace Larzeh.Cli.Shards;

/// <summary><c>larzeh gather</c>: runs the shards' command once more, with their results in place of the computing.</summary>
internal sealed class GatherCommand
{
    private readonly Argument<string[]> folders = Arguments.Files("SHARDS", "The shards' folders, or a folder that holds them");
    private readonly CommonOptions common = new("larzeh-gather", hasSeed: false);

    public Command Build(Invocation invocation)
    {
        var command = new Command("gather", "Join the shards of a run into the results that a single run gives.") { folders };
        Array.ForEach(common.All, command.Add);
        command.SetAction(parsed =>
        {
            CommonSettings settings = common.Read(parsed);
            List<string> problems = [];
            SavedShard[] shards = [.. Open(parsed.GetValue(folders)!, problems).OrderBy(shard => shard.Manifest.Shard)];
            problems.AddRange(shards.Length > 0 ? Mismatches(shards) : ["there is no finished shard; each has a shard.json"]);
            problems.ForEach(invocation.Terminal.Fail);
            return problems.Count > 0 ? App.BadInput : Join(shards, settings, invocation);
        });
        return command;
    }

    private static List<SavedShard> Open(string[] arguments, List<string> problems)
    {
        List<SavedShard> shards = [];
        foreach (string folder in arguments.SelectMany(Below).DistinctBy(path => Path.GetFullPath(path + Path.DirectorySeparatorChar)))
        {
            try
            {
                if (SavedShard.Open(folder) is SavedShard shard)
                    shards.Add(shard);
            }
            catch (InputException fault)
            {
                problems.Add(fault.Message);
            }
        }

        return shards;

        // A shard that failed has left no folder, and is reported as missing.
        static IEnumerable<string> Below(string path) =>
            !Directory.Exists(path) || File.Exists(Path.Join(path, ShardManifest.Name))
                ? [path]
                : Directory.EnumerateDirectories(path).Order(StringComparer.Ordinal);
    }

    /// <summary>The shards are held against the greatest group of them that agree, so that the odd ones are named.</summary>
    private static IEnumerable<string> Mismatches(SavedShard[] shards)
    {
        SavedShard usual = shards
            .GroupBy(shard =>
                string.Join(
                    '\n',
                    [$"{shard.Manifest.Shards}", .. shard.Manifest.Command, .. shard.Manifest.Inputs.Select(input => input.Sha256)]
                )
            )
            .MaxBy(group => group.Count())!
            .First();
        foreach (SavedShard odd in shards.Where(shard => shard.Mismatch(usual) is not null))
            yield return $"{odd.Folder} does not belong with the others: {odd.Mismatch(usual)}";
        SavedShard[] fitting = Array.FindAll(shards, shard => shard.Mismatch(usual) is null);
        foreach (var same in fitting.GroupBy(shard => shard.Manifest.Shard, shard => shard.Folder).Where(same => same.Count() > 1))
            yield return $"shard {same.Key} is given more than once: {NameList.Of([.. same])}";
        foreach (var file in ArchiveUse.Union(fitting.Select(shard => shard.Manifest.Waveforms)).Read.CountBy(file => file.Path))
        {
            if (file.Value > 1)
                yield return $"{file.Key} changed while the shards ran; run them again";
        }

        int count = usual.Manifest.Shards;
        if (Enumerable.Range(1, count).Except(fitting.Select(shard => shard.Manifest.Shard)).ToArray() is [int first, ..] missing)
        {
            yield return $"of {count} shards, these are missing: {string.Join(',', missing)}. Each can be run alone in "
                + $"{usual.Manifest.Directory}, as: larzeh {ShellWords.Join(usual.Manifest.Command)} "
                + $"--shard {new Shard(first, count)} --out DIR";
        }
    }

    /// <summary>It works where the shards did, if that folder is there, since results name their inputs as they were typed.</summary>
    private static int Join(SavedShard[] shards, CommonSettings settings, Invocation invocation)
    {
        if (shards.DistinctBy(shard => shard.Manifest.VectorWidth).Count() > 1)
            invocation.Terminal.Warn("the shards' processors had different vector instructions, so last digits may differ");
        string target = Path.TrimEndingDirectorySeparator(Path.GetFullPath(settings.Folder));
        if (shards.Any(shard => Path.GetDirectoryName(shard.ResultsPath) == target))
            throw new UsageException("--out is the folder of a shard; choose another.");
        var (here, there) = (Environment.CurrentDirectory, shards[0].Manifest.Directory);
        bool moves = here != there && Directory.Exists(there);
        string[] line = [.. shards[0].Manifest.Command, "--out", moves ? target : settings.Folder, .. settings.Manner];
        try
        {
            if (moves)
                Environment.CurrentDirectory = there;
            return App.Invoke(line, invocation with { Gathered = new GatheredShare(shards) });
        }
        finally
        {
            if (moves)
                Environment.CurrentDirectory = here;
        }
    }
}
