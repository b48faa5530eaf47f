using Larzeh.Formats;
using Larzeh.Workflows.Runs;
using Larzeh.Workflows.Settings;
using Larzeh.Workflows.Shards;

namespace Larzeh.Workflows.Cluster;

/// <summary>Fills a workflow's settings record from a shard's manifest.</summary>
internal static class ShardSettings
{
    /// <summary>Opens a shard, with its manifest in today's form, so that shards of different format versions compare equal.</summary>
    /// <returns>Null if the folder holds no shard.</returns>
    /// <exception cref="InputException">It holds one that is damaged, or of a later release.</exception>
    public static SavedShard? Open(string folder)
    {
        if (SavedShard.Open(folder) is not SavedShard shard)
            return null;
        try
        {
            ShardManifest manifest = shard.Manifest.FormatVersion == 1 ? FromVersion1(shard.Manifest) : shard.Manifest;
            return shard with { Manifest = manifest with { Command = [.. Of(manifest).ToArguments()] } };
        }
        catch (InvalidOptionException fault)
        {
            throw new InputException(Path.Join(folder, ShardManifest.Name), 0, $"it is damaged, or of a later release: {fault.Message}");
        }
    }

    /// <exception cref="InvalidOptionException">The manifest names a workflow or a setting that this release does not have.</exception>
    public static WorkflowSettings Of(ShardManifest manifest)
    {
        if (Workflow.Find(manifest.Workflow ?? "") is not Workflow workflow || manifest.Settings is null)
            throw new InvalidOptionException("It names no known workflow.");
        return Fill(workflow, manifest.Settings);
    }

    public static WorkflowSettings Fill(Workflow workflow, Dictionary<string, string[]> texts) =>
        texts.Aggregate(workflow.Blank(), (settings, entry) => SettingOf(workflow, entry.Key).With(settings, entry.Value));

    private static Setting SettingOf(Workflow workflow, string key) =>
        workflow.Settings.FirstOrDefault(setting => setting.Key == key) ?? throw new InvalidOptionException($"There is no option --{key}.");

    /// <summary>Version 1 kept only a command line: the workflow's name, its inputs, and then each option with at most one value.</summary>
    private static ShardManifest FromVersion1(ShardManifest manifest)
    {
        Workflow workflow = Workflow.All.FirstOrDefault(known => manifest.Command.AsSpan().StartsWith(known.Name.Split(' ')))
            ?? throw new InvalidOptionException("It names no known workflow.");
        var words = new Queue<string>(manifest.Command.Skip(workflow.Name.Split(' ').Length));
        Dictionary<string, string[]> texts = [];
        while (words.TryDequeue(out string? word))
        {
            bool isOption = word.StartsWith("--", StringComparison.Ordinal);
            Setting setting = SettingOf(workflow, isOption ? word[2..] : InputsAttribute.InputsKey);
            string text = isOption ? ValueOf(setting, words) : word;
            texts[setting.Key] = [.. texts.GetValueOrDefault(setting.Key, []), text];
        }

        return manifest with
        {
            Workflow = workflow.Name,
            Settings = texts,
        };
    }

    private static string ValueOf(Setting setting, Queue<string> words)
    {
        if (setting.IsSwitch)
            return "true";
        return words.TryDequeue(out string? value) ? value : throw new InvalidOptionException($"{setting.Name} has no value.");
    }
}
