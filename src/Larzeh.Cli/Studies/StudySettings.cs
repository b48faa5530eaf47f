using System.CommandLine;
using Larzeh.Cli.Running;
using Larzeh.Formats;

namespace Larzeh.Cli.Studies;

/// <summary>A study's table [common].</summary>
internal sealed class StudySettings
{
    private static readonly string[] OwnNames = ["title", "out"],
        StepNames = ["seed", "vp-vs", "encoding", "date-order"];

    public StudySettings(StudyFile study)
    {
        List<StudyKey> keys = study.Tables.GetValueOrDefault("common")?.Keys ?? [];
        foreach (StudyKey key in keys.Where(key => !StepNames.Contains(key.Name)))
        {
            if (!OwnNames.Contains(key.Name))
                study.Complain(key.Line, StepOptions.Unknown("key", key.Name, [.. OwnNames, .. StepNames]));
            else if (key.Values is not [{ Length: > 0 }])
                study.Complain(key.Line, $"'{key.Name}' takes one text");
        }

        StepKeys = [.. keys.Where(key => StepNames.Contains(key.Name))];
        (Title, Folder) = (Text("title") ?? "A study of the network", study.Resolve(Text("out") ?? "results"));
        Reading = Read(StepKeys) with { Notify = _ => { } };

        string? Text(string name) => keys.Find(key => key.Name == name)?.Values.FirstOrDefault();
    }

    public string Title { get; }

    public string Folder { get; }

    /// <summary>The keys that every step gets.</summary>
    public StudyKey[] StepKeys { get; }

    public ReadOptions Reading { get; }

    /// <summary>A faulty key is left to the steps, which name it.</summary>
    private static ReadOptions Read(StudyKey[] keys)
    {
        var (options, probe) = (new ReadingOptions(), new Command("study"));
        Array.ForEach(options.All, probe.Add);
        try
        {
            var words = keys.SelectMany(key => StepOptions.Find(probe, key.Name) is Option own ? StepOptions.Words(own, key.Values) : []);
            return options.Read(probe.Parse([.. words]));
        }
        catch (UsageException)
        {
            return new();
        }
    }
}
