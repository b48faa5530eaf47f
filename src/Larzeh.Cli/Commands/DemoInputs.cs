using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Formats;
using Larzeh.Formats.Csv;
using Larzeh.Formats.MiniSeed;
using Larzeh.Formats.QuakeMl;
using Larzeh.Formats.Sac;
using Larzeh.Formats.Spectra;
using Larzeh.Signals;
using Larzeh.Simulation;

namespace Larzeh.Cli.Commands;

/// <summary>Writes the synthetic data of the demo as the files that users would bring.</summary>
internal static class DemoInputs
{
    public static void Write(DemoStudy study, string path, int seed)
    {
        using var folder = new OutputFolder(path);
        foreach (var (name, bulletin) in new[] { ("synthetic-west.xml", study.West), ("synthetic-east.xml", study.East) })
        {
            using var writer = new QuakeMlWriter(folder.Create(name));
            bulletin.ForEach(writer.Write);
        }

        PickTable.Write(folder.Create("synthetic-picks.csv"), study.Truth);
        EventTable.Write(folder.Create("synthetic-truth.csv"), study.Truth);
        StationTable.Write(folder.Create("stations.csv"), AlborzNetwork.Stations);
        ModelTable.Write(folder.Create("synthetic-model.csv"), AlborzNetwork.Model);
        ModelTable.Write(folder.Create("synthetic-start-model.csv"), DemoStudy.StartingModel);
        List<StoredTrace> mainShock = new RegionalSimulator(AlborzNetwork.Model)
            .Record(AftershockSequence.MainShock, TehranNetwork.Stations, seed);
        folder.Write("synthetic-main-shock.mseed", stream => mainShock.ForEach(trace => MiniSeedWriter.Write(stream, trace)));
        EventTable.Write(folder.Create("synthetic-main-shock.csv"), [AftershockSequence.MainShock]);
        BulletinTarget.QuakeMl.Write(_ => folder.Create("synthetic-main-shock.xml"), [AftershockSequence.MainShock], (_, _, _) => { });
        StationTable.Write(folder.Create("tehran-stations.csv"), TehranNetwork.Stations);
        folder.Write(
            "synthetic-responses.pz", string.Concat(study.Recorder.Channels.Concat(mainShock.Select(trace => trace.Id)).Select(id =>
            PoleZeroWriter.Text(
                id, SeismogramSimulator.Zeros, SeismogramSimulator.Poles, SeismogramSimulator.CountsPerMetrePerSecond))));
        EventTable.Write(folder.Create("synthetic-qom-events.csv"), QomNetwork.Events);
        StationTable.Write(folder.Create("qom-stations.csv"), QomNetwork.Stations, hasVs30: true);
        RegionalModelFile.Write(folder.Create("synthetic-qom-model.json"), QomNetwork.Model(QomNetwork.Stations, seed));
        foreach (SeismicEvent quake in study.Recorded)
        {
            Stream stream = folder.Create($"synthetic-waveforms/{quake.Id}.mseed");
            foreach (StoredTrace trace in study.Recorder.Record(quake, seed))
                MiniSeedWriter.Write(stream, trace);
        }

        string waveforms = Path.Join(path, "synthetic-waveforms");
        folder.Commit(Directory.Exists(waveforms)
            ? [.. Directory.GetFiles(waveforms, "synthetic-*.mseed").Select(file => $"synthetic-waveforms/{Path.GetFileName(file)}")]
            : []);
    }
}
