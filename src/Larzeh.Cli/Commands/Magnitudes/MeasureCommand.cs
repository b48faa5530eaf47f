using System.CommandLine;
using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Formats.Csv;
using Larzeh.Formats.Waveforms;
using Larzeh.Magnitudes;
using Larzeh.Magnitudes.Measuring;
using Larzeh.Reports.Magnitudes;
using Larzeh.Signals;

namespace Larzeh.Cli.Commands;

internal sealed class MeasureCommand() : JobCommand("ml measure", "Read Wood-Anderson amplitudes from raw waveforms.")
{
    private readonly Argument<string[]> waveforms = WaveformInputs.Waveforms();
    private readonly Option<string[]> events = Arguments.Paths(
        "--events",
        "Located events, with their picks if there are any",
        isRequired: true
    );
    private readonly Option<string[]> responses = WaveformInputs.Responses(isRequired: true);
    private readonly Option<string[]> stations = Arguments.Paths(
        "--stations",
        "Station positions [default: StationXML's, else the bulletin's distances]"
    );
    private readonly Option<string> model = Arguments.Text(
        "--model",
        "F",
        "Predicts the times that are not picked [default: a plain crust]"
    );
    private readonly Option<string> components = AmplitudeOptions.Components(
        "[default: the horizontals, or the vertical of a station without any]"
    );
    private readonly Option<string> convention = Arguments.Text(
        "--convention",
        "iaspei|seisan",
        "Damping 0.7 and the largest peak, or 0.8 and half the largest swing [default: iaspei]"
    );
    private readonly Option<string> damping = Arguments.Text("--damping", "X", "Overrules the convention's");
    private readonly Option<string> reading = Arguments.Text("--reading", "peak|half-swing", "Overrules the convention's");
    private readonly Option<string> band = Arguments.Text(
        "--band",
        "LOW,HIGH",
        "A band-pass in Hz, such as SEISAN's 1.25,20; its gain is corrected"
    );
    private readonly Option<string> window = Arguments.Text(
        "--window",
        "BEFORE,AFTER",
        "Seconds around the S time [default: grows with distance]"
    );
    private readonly Option<string> maxDistance = Arguments.Text(
        "--max-distance",
        "KM",
        "Leave out stations farther from the epicentre [default: 1000]"
    );
    private readonly Option<string> clip = Arguments.Text(
        "--clip-counts",
        "N",
        "The size at which traces are known to clip [default: 24 bits]"
    );

    protected override Argument Inputs => waveforms;

    protected override Option[] Options =>
        [events, responses, stations, model, components, convention, damping, reading, band, window, maxDistance, clip, ShardOption];

    protected override void Check(ParseResult parsed, CommonSettings settings) => ReadOptions(parsed, settings);

    protected override int Run(ParseResult parsed, Job job)
    {
        MeasurementOptions options = ReadOptions(parsed, job.Settings) with { Model = job.ReadModel(parsed, model) };
        List<SeismicEvent> catalog = job.ReadEvents(parsed.GetValue(events)!);
        SeismicEvent[] located = [.. job.Located(catalog).OrderBy(quake => quake.Origin!.Time)];
        var (responseSet, stationList) = job.ReadResponses(parsed.GetValue(responses)!, parsed.GetValue(stations));
        using WaveformArchive archive = job.OpenWaveforms(parsed.GetValue(waveforms)!);
        var meter = new AmplitudeMeter(archive, responseSet, new(stationList), options);

        var measured = job.Map(located, some => DrawnTraces.Thin(meter.Measure(located, some, job.Cancellation)));
        List<AmplitudeReading> readings = [];
        var drawn = new DrawnTraces();
        using (var csv = new CsvWriter(job.Folder.Create("amplitudes.csv"), AmplitudeTable.Header))
        {
            Progress.Show(job.Terminal, job.Settings.Quiet, "events", show =>
            {
                HashSet<string> begun = [];
                foreach (var (quake, measurement) in measured)
                {
                    if (begun.Add(quake.Id))
                        show(begun.Count, (double)begun.Count / located.Length);
                    if (measurement?.Reading is not AmplitudeReading made)
                    {
                        job.Refuse(quake, measurement?.Channel, measurement?.Problem?.Message ?? "no waveform covers the event");
                        continue;
                    }

                    if (measurement.Assumption is not null)
                        job.Warn(measurement.Assumption.Message);
                    AmplitudeTable.Write(csv, made, measurement);
                    readings.Add(made);
                    drawn.Offer(measurement);
                }
            });
        }

        job.Account(archive);
        Finish(job, options, catalog.Count, readings.Count > 0 ? readings : throw job.Exhausted("No amplitude could be read"), drawn.Items);
        return App.Success;
    }

    private static void Finish(
        Job job,
        MeasurementOptions options,
        int eventCount,
        List<AmplitudeReading> readings,
        IEnumerable<Measurement> drawn
    )
    {
        int measured = readings.DistinctBy(r => r.EventId).Count(),
            stationCount = readings.DistinctBy(r => (r.Channel.Network, r.Channel.Station)).Count();
        double least = new ReadingLimits().MinSignalToNoise;
        int noisy = readings.Count(r => r.SignalToNoise < least),
            unknown = readings.Count(r => r.SignalToNoise is null);
        job.Finish(
            "Wood-Anderson amplitudes",
            new()
            {
                ["events"] = eventCount,
                ["events_measured"] = measured,
                ["stations"] = stationCount,
                ["readings"] = readings.Count,
                ["noisy"] = noisy,
            },
            new()
            {
                ["components"] = AmplitudeOptions.NameOf(options.Component),
                ["damping"] = options.Instrument.Damping,
                ["reading"] = options.ReadsHalfSwing ? "half-swing" : "peak",
                ["band_hz"] = options.Band is var (low, high) ? Json.Numbers(low, high) : null,
                ["window_s"] = options.Window is var (before, after) ? Json.Numbers(before, after) : null,
                ["max_distance_km"] = options.MaxEpicentralKm,
                ["clip_counts"] = options.ClipCounts,
            },
            [
                ("Readings", $"{readings.Count:N0} at {stationCount:N0} stations, for {measured:N0} of {eventCount:N0} events"),
                ("Noise", $"{noisy:N0} have a signal-to-noise ratio below {least}; {unknown:N0} have no noise on record"),
            ],
            report => report.Figure(MeasurementFigures.Traces(drawn)).Figure(MeasurementFigures.Readings(readings))
        );
    }

    private MeasurementOptions ReadOptions(ParseResult parsed, CommonSettings settings)
    {
        bool isSeisan = parsed.Choice(convention) == 1;
        return new()
        {
            Component = AmplitudeOptions.Read(parsed, components),
            Instrument =
                parsed.Positive(damping) is double own ? new(own)
                : isSeisan ? WoodAnderson.Seisan
                : WoodAnderson.Iaspei,
            ReadsHalfSwing = parsed.Choice(reading) is int choice ? choice == 1 : isSeisan,
            Band = parsed.Band(band),
            Window = parsed.Numbers(window) switch
            {
                null => null,
                [>= 0 and <= 600 and var before, > 0 and <= 3600 and var after] => (before, after),
                _ => throw new UsageException("--window takes up to 600 s before S, and more than 0 and up to 3,600 s after it."),
            },
            MaxEpicentralKm = Math.Min(parsed.Positive(maxDistance) ?? 1000, 20_000),
            ClipCounts = parsed.Positive(clip),
            Threads = settings.Threads ?? Environment.ProcessorCount,
        };
    }
}
