using System.Globalization;
using Larzeh.Catalogs;
using Larzeh.Formats;
using Larzeh.Formats.Csv;
using Larzeh.Formats.MiniSeed;
using Larzeh.Formats.Waveforms;
using Larzeh.Magnitudes;
using Larzeh.Numerics;
using Larzeh.Trials;

namespace Larzeh.Benchmarks;

/// <summary>The magnitude commands as whole processes. ObsPy's start-up is measured apart and taken off; Larzeh's is included.</summary>
internal static class MagnitudeSpeed
{
    private const int EventCount = 2000,
        Copies = 40;

    private const string Simulate = """
        from obspy import read, read_inventory
        import glob
        inventory = read_inventory(sys.argv[1])
        instrument = {'poles': [-5.497787 + 5.608865j, -5.497787 - 5.608865j], 'zeros': [0j, 0j], 'gain': 1, 'sensitivity': 2080}
        for path in glob.glob('waveforms/*'):
            for trace in read(path):
                rate = trace.stats.sampling_rate
                trace.detrend('linear')
                trace.remove_response(inventory, 'DISP', water_level=None, pre_filt=(0.05, 0.1, 0.4 * rate, 0.45 * rate))
                trace.simulate(paz_simulate=instrument).max()
        """;

    public static void Scale() =>
        Speed.InScratch(folder =>
        {
            Markdown.Header(
                "Synthetic readings",
                "Events",
                "Stations",
                "CPU, s",
                "Elapsed, s",
                "Peak memory, MB",
                "Without bootstrap and report, CPU s"
            );
            foreach (int events in (int[])[10_000, 100_000])
            {
                Speed.Write(folder, "amplitudes.csv", stream => WriteReadings(stream, events));
                Timing whole = Timing.MedianOf(folder, Speed.Larzeh, "ml", "calibrate", "amplitudes.csv");
                Timing bare = Timing.MedianOf(folder, Speed.Larzeh, "ml", "calibrate", "amplitudes.csv", "--bootstrap", "0", "--no-report");
                Markdown.Row(
                    $"{10 * events:N0}",
                    $"{events:N0}",
                    "300",
                    $"{whole.CpuS:0.0}",
                    $"{whole.WallS:0.0}",
                    $"{whole.PeakMb:0}",
                    $"{bare.CpuS:0.0}"
                );
            }
        });

    public static void BesideObsPy(string python) =>
        Speed.InScratch(folder =>
        {
            double startS = Timing
                .MedianOf(folder, python, "-c", "import obspy, obspy.signal.invsim, obspy.io.nordic.core, obspy.io.quakeml.core")
                .CpuS;
            Markdown.Header("Task", "ObsPy, CPU s", "Larzeh, CPU s", "Ratio");
            string bulletin = File.ReadAllText(Path.Join(Repository.Shared, "data/location/alborz-irsc/2021_2024.out"))
                .ReplaceLineEndings("\n");
            string[] blocks = System.Text.RegularExpressions.Regex.Split(bulletin.TrimEnd(), @"\n\s*\n");
            File.WriteAllText(
                Path.Join(folder, "events.nordic"),
                string.Concat(Enumerable.Range(0, EventCount).Select(i => $"{blocks[i % blocks.Length], -80}\n{"", 80}\n"))
            );
            Timing.Of(folder, Speed.Larzeh, ["catalog", "convert", "events.nordic", "--to", "quakeml", "--out", "."]);
            foreach (var (name, file) in new[] { ("Nordic", "events.nordic"), ("QuakeML", "events.xml") })
            {
                Compare(
                    $"Reading {EventCount:N0} {name} events",
                    [$"import obspy; assert len(obspy.read_events('{file}', '{name}')) == {EventCount}"],
                    ["inspect", file]
                );
            }

            foreach (var (set, events) in new[] { ("antilles-2010", "event.xml"), ("norway-2021", "23-0514-03L.S202102") })
            {
                string source = Path.Join(Repository.Shared, "data/magnitude/wood-anderson", set),
                    inventory = Path.Join(source, "inventory.xml");
                int traces = WriteCopies(folder, source, events);
                Compare(
                    $"Reading and simulating {traces} traces of {set}",
                    [$"import sys\n{Simulate}", inventory],
                    [
                        "ml",
                        "measure",
                        "waveforms",
                        "--events",
                        "copies.csv",
                        "--responses",
                        inventory,
                        "--components",
                        "all",
                        "--window",
                        "25,90",
                        "--threads",
                        "1",
                        "--no-report",
                    ]
                );
                if (File.ReadLines(Path.Join(folder, "larzeh-ml-measure/amplitudes.csv")).Count() != traces + 1)
                    throw new InvalidOperationException("Not every trace was measured.");
            }

            void Compare(string task, string[] script, string[] arguments)
            {
                double peerS = Timing.Of(folder, python, ["-W", "ignore", "-c", .. script]).CpuS - startS,
                    ownS = Timing.MedianOf(folder, Speed.Larzeh, arguments).CpuS;
                Markdown.Row(task, $"{peerS:0.0}", $"{ownS:0.00}", $"{peerS / ownS:0}");
            }
        });

    /// <summary>One event's records again and again, each an hour earlier.</summary>
    private static int WriteCopies(string folder, string source, string events)
    {
        SeismicEvent quake = SeismicFiles.ReadEvents(Path.Join(source, events), new() { Notify = _ => { } }).Single();
        var traces = WaveformFiles.Read(Path.Join(source, "raw.mseed"));
        Directory.CreateDirectory(Path.Join(folder, "waveforms"));
        foreach (int hour in Enumerable.Range(0, Copies))
        {
            Speed.Write(folder, $"waveforms/{hour}.mseed", stream =>
                traces.ForEach(trace => MiniSeedWriter.Write(stream, trace with { Start = trace.Start.PlusSeconds(-3600 * hour) }))
            );
        }

        Speed.Write(folder, "copies.csv", stream =>
            EventTable.Write(
                stream,
                Enumerable
                    .Range(0, Copies)
                    .Select(hour => new SeismicEvent
                    {
                        Id = $"copy-{hour}",
                        Origins = [quake.Origin! with { Time = quake.Origin.Time.AddHours(-hour) }],
                    })
            )
        );
        return Copies * traces.Count;
    }

    /// <summary>Each event is read at ten of the thirty stations around it, on a line of stations 10 km apart.</summary>
    private static void WriteReadings(Stream stream, int events)
    {
        var random = new RandomStream(1);
        using var csv = new CsvWriter(stream, "event_id,station,distance_km,amplitude_mm");
        for (int i = 0; i < events; i++)
        {
            double size = random.Uniform(1, 4),
                place = random.Uniform(0, 300),
                asideKm = random.Uniform(5, 40);
            foreach (int station in Enumerable.Range((int)place - 15, 30).OrderBy(_ => random.Uniform()).Take(10))
            {
                double km = double.Hypot(10 * (station - place), asideKm);
                int number = (station + 300) % 300;
                csv.Text(string.Create(CultureInfo.InvariantCulture, $"synthetic-{i}"))
                    .Text(string.Create(CultureInfo.InvariantCulture, $"S{number}"))
                    .Number(km, 3);
                csv.Significant(
                        double.Exp10(
                            size - PublishedScales.Alborz.Curve.MinusLogA0(km) - (0.2 * Math.Sin(number)) + (0.2 * random.Normal())
                        )
                    )
                    .EndRow();
            }
        }
    }
}
