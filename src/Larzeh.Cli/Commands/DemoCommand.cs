using System.CommandLine;
using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Formats.Csv;
using Larzeh.Location;
using Larzeh.Simulation;
using static System.FormattableString;

namespace Larzeh.Cli.Commands;

/// <summary><c>larzeh demo</c>: simulates a sequence, writes it as ordinary input files, and locates it from them.</summary>
internal sealed class DemoCommand
{
    private const string Picks = "synthetic-picks.csv", Stations = "stations.csv", Model = "synthetic-model.csv";

    private readonly Option<string> events = Arguments.Text("--events", "N", "The number of synthetic aftershocks [default: 400]");
    private readonly CommonOptions common = new("larzeh-demo");

    public Command Build(Terminal terminal, CancellationToken cancellation)
    {
        var command = new Command("demo", "Simulate an aftershock sequence under the Alborz stations, and locate it.") { events };
        foreach (Option option in common.All)
            command.Add(option);
        command.SetAction(parsed =>
        {
            int count = (parsed.Integer(events) ?? 400) is var given and >= 1 and <= 100_000
                ? given
                : throw new UsageException("--events must be between 1 and 100,000.");
            return Run(common.Read(parsed), count, terminal, cancellation);
        });
        return command;
    }

    private static int Run(CommonSettings settings, int count, Terminal terminal, CancellationToken cancellation)
    {
        LocationOptions options = Arguments.Checked(new LocationOptions { Seed = settings.Seed, Threads = settings.Threads }.Validated);
        SeismicEvent[] truth = [.. AftershockSequence.Simulate(count, settings.Seed)];
        string input = Path.Join(settings.Folder, "input");
        WriteInputs(input, truth);

        var score = new TruthScore();
        int next = 0;
        var request = new LocateRequest([Path.Join(input, Picks)], [Path.Join(input, Stations)], Path.Join(input, Model), options)
        {
            Title = "Synthetic aftershocks under the Alborz stations",
            Watch = result => score.Add(result.Hypocentre, PickSimulator.TruthOf(truth[next++])),
        };
        if (!settings.Quiet)
        {
            terminal.Say(
                Invariant($"Simulated {count:N0} synthetic aftershocks under the Alborz stations. Locating them as you would your own:"));
            terminal.Say($"  larzeh locate {request.Picks[0]} --stations {request.Stations[0]} --model {request.Model}");
        }

        using var job = new Job("locate", settings with { Folder = Path.Join(settings.Folder, "locate") }, new(), terminal, cancellation);
        return LocateRun.Execute(job, request with
        {
            Remark = () => ("Against truth",
                Invariant($"median error {score.MedianErrorKm:0.00} km; {score.InsidePercent:0} % lie inside their 68 % ellipsoid")),
        });
    }

    private static void WriteInputs(string path, SeismicEvent[] truth)
    {
        using var folder = new OutputFolder(path);
        PickTable.Write(folder.Create(Picks), truth);
        StationTable.Write(folder.Create(Stations), AlborzNetwork.Stations);
        ModelTable.Write(folder.Create(Model), AlborzNetwork.Model);
        using (var csv = new CsvWriter(folder.Create("synthetic-truth.csv"), "event_id,time,latitude,longitude,depth_km,magnitude"))
        {
            foreach (SeismicEvent quake in truth)
            {
                csv.Text(quake.Id).Time(quake.Origins[0].Time).Point(PickSimulator.TruthOf(quake)).Number(quake.Magnitudes[0].Value, 1)
                    .EndRow();
            }
        }

        folder.Commit([]);
    }
}
