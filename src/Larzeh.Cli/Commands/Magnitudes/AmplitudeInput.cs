using System.Text.Json.Nodes;
using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Formats;
using Larzeh.Formats.Csv;
using Larzeh.Formats.Text;
using Larzeh.Magnitudes;
using Larzeh.Stations;

namespace Larzeh.Cli.Commands;

/// <summary>The readings of tables and bulletins, and the account of what became of them.</summary>
internal sealed class AmplitudeInput
{
    private readonly Job job;

    public AmplitudeInput(Job job, string[] arguments, string[] stationFiles, bool? hasGain)
    {
        this.job = job;
        StationFiles = stationFiles.Length == 0 ? [] : [.. job.Gather("stations", stationFiles, InputKind.Stations)];
        Stations = [.. StationFiles.SelectMany(SeismicFiles.ReadStations)];
        var index = new StationIndex(Stations);
        List<TextFile> bulletins = [];
        foreach (TextFile file in job.Gather("amplitudes", arguments, InputKind.Amplitudes))
        {
            if (SeismicFiles.FormatOf(file, InputKind.Amplitudes).Amplitudes is not { } read)
                bulletins.Add(file);
            else
                Readings.AddRange(read(file).Select(reading => Placed(reading, index)));
        }

        Events = new BulletinInput(job, bulletins).ReadAll();
        var taken = new BulletinAmplitudes(index, hasGain, (quake, channel, pick, reason) =>
            job.Skips.Add(Skipped.Of("amplitude", quake, pick, reason.Message) with { Station = channel?.Station })
        );
        Readings.AddRange(Events.SelectMany(taken.Of));
        foreach (var assumption in taken.Assumptions)
            job.Warn($"{assumption.Message}; --bulletin-gain overrules the gain");
        if (Readings.Count == 0)
            throw job.Exhausted($"There are no usable amplitudes in {string.Join(", ", arguments)}");
    }

    public List<AmplitudeReading> Readings { get; } = [];

    /// <summary>Of the bulletins.</summary>
    public List<SeismicEvent> Events { get; }

    public List<TextFile> StationFiles { get; }

    public List<Station> Stations { get; }

    /// <summary>Writes the magnitudes, lists what was left out, and returns the first keys and lines of the summary.</summary>
    public (JsonObject Results, List<(string Name, string Value)> Headline) Write(MagnitudeResult result)
    {
        foreach (string warning in result.Warnings)
            job.Warn(warning);
        var lastReason = new Dictionary<string, string>();
        foreach (OmittedReading omitted in result.Omitted)
        {
            AmplitudeReading r = omitted.Reading;
            var skipped = new Skipped("amplitude", omitted.Reason)
            {
                EventId = r.EventId,
                Station = r.Channel.Station,
                File = r.File,
                Line = r.Line,
            };
            if (r is { AmplitudeMm: > 0, DistanceKm: > 0 })
                job.Skips.Add(skipped);
            else
                job.Fault(skipped);
            lastReason[r.EventId] = omitted.Reason;
        }

        (string Id, string Reason)[] failed =
        [
            .. Events
                .Select(quake => quake.Id)
                .Concat(lastReason.Keys)
                .Except(result.Events.Select(quake => quake.EventId))
                .Select(id => (id, lastReason.GetValueOrDefault(id, "the event has no usable amplitudes"))),
        ];
        foreach (SeismicEvent quake in Events.ExceptBy(Readings.Select(reading => reading.EventId), quake => quake.Id))
            job.Skips.Add(Skipped.Of("event", quake, null, "the event has no usable amplitudes"));
        MagnitudeTables.WriteEvents(job.Folder.Create("events.csv"), result.Events, failed);
        MagnitudeTables.WriteStationMagnitudes(job.Folder.Create("station-magnitudes.csv"), result.Events);

        int readings = result.Events.Sum(quake => quake.UsedCount);
        string kind = result.Component == Component.Unknown ? "" : $"{AmplitudeTable.NameOf(result.Component)} ";
        return (
            new()
            {
                ["events"] = result.Events.Count,
                ["events_without_magnitude"] = failed.Length,
                ["readings"] = readings,
                ["component"] = AmplitudeOptions.NameOf(result.Component),
                ["catalogue_offset"] = Json.Rounded(result.CatalogOffset, 3),
            },
            [
                ("Events", $"{result.Events.Count:N0} of {result.Events.Count + failed.Length:N0}, from {readings:N0} {kind}readings"),
                (
                    "Magnitudes",
                    $"{result.Events.Min(e => e.Magnitude):0.00} to {result.Events.Max(e => e.Magnitude):0.00}"
                        + (
                            result.CatalogOffset is double offset
                                ? $"; {Math.Round(offset, 2) + 0.0:+0.00;-0.00} from the catalogue's in the median"
                                : ""
                        )
                ),
            ]
        );
    }

    private AmplitudeReading Placed(AmplitudeReading reading, StationIndex index) =>
        Stations.Count > 0 && index.Find(reading.Channel, reading.Origin?.Time ?? DateTime.MaxValue) is Station station
            ? reading with
            {
                StationPosition = station.Position,
            }
            : reading;
}
