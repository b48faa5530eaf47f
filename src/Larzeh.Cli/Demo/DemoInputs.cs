using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Formats.Csv;
using Larzeh.Formats.MiniSeed;
using Larzeh.Formats.QuakeMl;
using Larzeh.Formats.Sac;
using Larzeh.Numerics;
using Larzeh.Signals;
using Larzeh.Simulation;

namespace Larzeh.Cli.Demo;

/// <summary>Writes the synthetic data of the demo as the files that users would bring, and their study file.</summary>
internal static class DemoInputs
{
    private const string Waveforms = "input/synthetic-waveforms";

    /// <summary>Returns the path of the study file.</summary>
    public static string Write(DemoStudy study, CommonSettings settings, CancellationToken cancellation)
    {
        using var folder = new OutputFolder(settings.Folder);
        string path = Path.Join(settings.Folder, "study.toml"),
            text = StudyText(study, settings.Seed);
        if (File.Exists(path) && File.ReadLines(path).FirstOrDefault() != text.Split('\n')[0])
            throw new UsageException($"{path} is another study, which the demo would replace; choose another --out.");
        folder.Write("study.toml", text);
        List<SeismicEvent> large = [.. study.Truth.Where(quake => quake.Mechanisms.Count > 0)];
        foreach (var (name, bulletin) in new[] { ("west", study.West), ("east", study.East), ("mechanisms", large) })
        {
            using var writer = new QuakeMlWriter(folder.Create($"input/synthetic-{name}.xml"));
            bulletin.ForEach(writer.Write);
        }

        PickTable.Write(folder.Create("input/synthetic-picks.csv"), study.Truth);
        EventTable.Write(folder.Create("input/synthetic-truth.csv"), study.Truth);
        StationTable.Write(folder.Create("input/stations.csv"), AlborzNetwork.Stations);
        ModelTable.Write(folder.Create("input/synthetic-model.csv"), AlborzNetwork.Model);
        ModelTable.Write(folder.Create("input/synthetic-start-model.csv"), DemoStudy.StartingModel);
        folder.Write(
            "input/synthetic-responses.pz",
            string.Concat(
                study.Recorder.Channels.Select(id =>
                    PoleZeroWriter.Text(id, Seismometer.Zeros, Seismometer.Poles, SeismogramSimulator.Sensor.CountsPerMetrePerSecond)
                )
            )
        );
        var recorded = OrderedParallel.Map<SeismicEvent, (string Id, List<StoredTrace> Traces)>(
            study.Recorded,
            settings.Threads ?? Environment.ProcessorCount,
            () => quake => (quake.Id, study.Recorder.Record(quake, settings.Seed)),
            cancellation
        );
        foreach (var (id, traces) in recorded)
            folder.Write($"{Waveforms}/{id}.mseed", stream => traces.ForEach(trace => MiniSeedWriter.Write(stream, trace)));

        string records = folder.FullPath(Waveforms);
        string[] earlier = Directory.Exists(records) ? Directory.GetFiles(records, "synthetic-*.mseed") : [];
        folder.Commit(earlier.Select(file => $"{Waveforms}/{Path.GetFileName(file)}"));
        return path;
    }

    private static string StudyText(DemoStudy study, int seed) =>
        $"""
            # The study of larzeh demo, on synthetic data. Change it, and give it to larzeh run.
            format_version = 1

            [inputs]
            picks = ["input/synthetic-west.xml", "input/synthetic-east.xml"]
            stations = "input/stations.csv"
            model = "input/synthetic-start-model.csv"
            waveforms = "{Waveforms}"
            responses = "input/synthetic-responses.pz"

            [common]
            title = "Synthetic aftershocks under the Alborz stations"
            out = "."
            seed = {seed}

            [select]
            quality = true
            spread = [3, 3]

            [invert]
            reference = "{DemoStudy.Reference}"

            [sections]

            [scale]
            reject-against = "fit"
            anchor = 17

            [sources]
            reference = "{DemoStudy.Reference}"
            kappa0 = {study.Recorder.Region.Kappa0S}

            [large]
            magnitude = [4.3, 10]

            [tensors]
            no-cache = true

            [errors]
            phases = "both"
            pick-error = [0.05, 0.1]

            [detect]
            noise = 10

            [design]
            add = 3
            phases = "PS"
            pick-error = [0.05, 0.1]

            """;
}
