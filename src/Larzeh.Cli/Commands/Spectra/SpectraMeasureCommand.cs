using System.CommandLine;
using System.Text.Json.Nodes;
using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Formats.Csv;
using Larzeh.Formats.Spectra;
using Larzeh.Formats.Text;
using Larzeh.Formats.Waveforms;
using Larzeh.Numerics;
using Larzeh.Reports.Spectra;
using Larzeh.Signals;
using Larzeh.Spectra;

namespace Larzeh.Cli.Commands;

internal sealed class SpectraMeasureCommand()
    : JobCommand("spectra measure", "Measure S-wave spectra, kappa and H/V from accelerograms or raw waveforms.")
{
    private readonly Argument<string[]> waveforms = WaveformInputs.Waveforms();
    private readonly Option<string[]> events = Arguments.Paths(
        "--events",
        "Located events, with any picks [default: those of the files' headers]"
    );
    private readonly Option<string[]> responses = WaveformInputs.Responses(isRequired: false);
    private readonly Option<string[]> stations = Arguments.Paths(
        "--stations",
        "Station positions [default: StationXML's, else the headers']"
    );
    private readonly Option<bool> figures = Arguments.Switch("--figures", "Draw each record's window, Husid curve, envelope and spectrum");
    private readonly SpectrumArguments processing = new();

    protected override Argument Inputs => waveforms;

    protected override Option[] Options => [events, responses, stations, .. processing.All, figures, ShardOption];

    protected override void Check(ParseResult parsed, CommonSettings settings) => processing.Read(parsed, settings);

    protected override int Run(ParseResult parsed, Job job)
    {
        SpectrumOptions options = processing.Read(parsed, job) with { KeepsTraces = parsed.GetValue(figures) };
        var (responseSet, stationList) = job.ReadResponses(parsed.GetValue(responses) ?? [], parsed.GetValue(stations));
        if (options.Unit is not null && !responseSet.IsEmpty)
            throw new UsageException("Give --unit or --responses, not both.");
        using WaveformArchive archive = job.OpenWaveforms(parsed.GetValue(waveforms)!);
        List<SeismicEvent> catalog =
            parsed.GetValue(events) is [_, ..] paths ? job.Located(job.ReadEvents(paths))
            : HeaderEvents.From(archive.Headers, Times.Id) is [_, ..] own ? own
            : throw new UsageException("No file's header gives an event's time, epicentre and depth; give --events.");
        var meter = new SpectrumMeter(archive, responseSet, new(stationList), options);
        ILookup<string, AccelerogramFile> files = MeasurementReview.ByEvent(archive.Accelerograms, catalog, stray =>
            job.Warn(stray.Message)
        );
        IEnumerable<SeismicEvent> inOrder = catalog.OrderBy(quake => quake.Origin!.Time);

        List<RecordSpectra> records = [];
        Progress.Show(job.Terminal, job.Settings.Quiet, "events", show =>
        {
            HashSet<string> begun = [];
            var drawn = new UniqueNames();
            foreach (var (quake, record) in job.Map(inOrder, some => meter.Measure(some, files, job.Cancellation)))
            {
                if (begun.Add(quake.Id))
                    show(begun.Count, (double)begun.Count / catalog.Count);
                if (Accept(job, quake, record, options, drawn))
                    records.Add(record! with { Traces = null });
            }
        });
        job.Account(archive);
        Finish(job, options, records.Count > 0 ? records : throw job.Exhausted("No spectrum could be measured"));
        return App.Success;
    }

    private static bool Accept(Job job, SeismicEvent quake, RecordSpectra? record, SpectrumOptions options, UniqueNames drawn)
    {
        if (record is null)
            job.Refuse(quake, null, "no waveform covers the event");
        record?.LeftOut().ForEach(omitted => job.Refuse(quake, omitted.Channel, omitted.Message));
        if (record is not { Problem: null })
            return false;

        record.Assumptions.ForEach(assumption => job.Warn(assumption.Message));
        if (record.Traces is not null)
        {
            string name = OutputFolder.Safe($"{quake.Id}-{record.Name}");
            job.Folder.Write($"records/{drawn.Take(name)}.svg", RecordFigures.Record(name, record, options.FrequenciesHz).ToSvg());
        }

        return true;
    }

    private static void Finish(Job job, SpectrumOptions options, List<RecordSpectra> records)
    {
        var digest = new SiteDigest(records);
        SeismicEvent[] measured = [.. records.Select(record => record.Event).DistinctBy(quake => quake.Id)];
        Stations.Station[] sites =
        [
            .. records.Select(record => record.Station).OfType<Stations.Station>().DistinctBy(station => station.Code),
        ];
        job.Folder.Write("spectra.csv", stream => MeasuredTables.WriteSpectra(stream, records, options.FrequenciesHz));
        job.Folder.Write("records.csv", stream => MeasuredTables.WriteRecords(stream, records, options.FrequenciesHz));
        job.Folder.Write("hv.csv", stream => SpectralTables.WriteTerms(stream, "station", "hv", digest.Ratios, options.FrequenciesHz));
        job.Folder.Write("events.csv", stream => EventTable.Write(stream, measured));
        job.Folder.Write("stations.csv", stream => StationTable.Write(stream, sites, hasVs30: true));

        int triggered = records.Count(record => record.NoiseLengthS == 0),
            stationCount = records.DistinctBy(record => record.Name).Count();
        foreach (Findings.Finding finding in MeasurementReview.Of(records))
            job.Warn(finding.Message);
        double? removed = options.Denoises ? Statistics.Median(records.Select(record => record.RemovedEnergy!.Value)) : null;
        JsonObject results = new()
        {
            ["records"] = records.Count,
            ["events"] = measured.Length,
            ["stations"] = stationCount,
            ["records_without_noise"] = triggered,
            ["kappa0_s"] = Json.Rounded(digest.Horizontal?.Intercept, 5),
            ["kappa0_error_s"] = Json.Rounded(digest.Horizontal?.InterceptError, 5),
            ["kappa_slope_s_km"] = Json.Significant(digest.Horizontal?.Slope),
            ["vertical_kappa0_s"] = Json.Rounded(digest.Vertical?.Intercept, 5),
            ["vertical_kappa0_error_s"] = Json.Rounded(digest.Vertical?.InterceptError, 5),
            ["median_removed_energy_share"] = Json.Rounded(removed, 4),
        };
        job.Finish("S-wave spectra", results, SpectrumArguments.Describe(options), SpectralHeadlines.OfRecords(records, digest), report =>
            RecordFigures.AddTo(report, records, digest, options.FrequenciesHz)
        );
    }
}
