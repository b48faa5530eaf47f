using System.CommandLine;
using System.Text.Json.Nodes;
using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Formats.Csv;
using Larzeh.Formats.Text;
using Larzeh.Formats.Waveforms;
using Larzeh.Magnitudes;
using Larzeh.NetworkDesign;
using Larzeh.Numerics;
using Larzeh.Stations;

namespace Larzeh.Cli.Commands;

/// <summary>The scale and the noise that say which stations record an event.</summary>
internal sealed class NoiseArguments
{
    private readonly Option<string> scale = ScaleSettings.Option(isRequired: false);
    private readonly Option<string> noise = Arguments.Text(
        "--noise",
        "F|NM",
        "A table of station,noise_nm, or one level for all: the peak on a Wood-Anderson trace"
    );
    private readonly Option<string[]> waveforms = Arguments.Paths("--waveforms", "Measure the noise from these, with --responses");
    private readonly Option<string[]> responses = WaveformInputs.Responses(isRequired: false);
    private readonly Option<string> ratio = Arguments.Text("--snr", "X", "The signal-to-noise ratio that a reading needs [default: 3]");

    public Option[] All => [scale, noise, waveforms, responses, ratio];

    public static JsonObject Describe(Sensitivity? sensitivity) =>
        new() { ["scale"] = sensitivity?.Scale.Name, ["snr"] = sensitivity?.SignalToNoise };

    public void Check(ParseResult parsed)
    {
        var sources = (parsed.GetValue(noise), parsed.GetValue(waveforms) ?? [], parsed.GetValue(responses) ?? []);
        if (sources is not ((not null, [], []) or (null, [_, ..], [_, ..])))
            throw new UsageException("Give --noise, or --waveforms with --responses.");
        if (CommonLevelNm(parsed) <= 0)
            throw new UsageException("--noise must be positive.");
        parsed.Positive(ratio);
    }

    /// <summary>Writes the levels that the stations got. Any other site gets their median.</summary>
    public Sensitivity Read(ParseResult parsed, Job job, IReadOnlyList<Station> stations)
    {
        MagnitudeScale own = parsed.GetValue(scale) is string name ? job.ReadScale(name) : PublishedScales.HuttonBoore;
        string? text = parsed.GetValue(noise);
        double? allNm = CommonLevelNm(parsed);
        Dictionary<StationName, double> levels =
            text is null ? Measure(parsed, job)
            : allNm is null ? NoiseTable.Read(new(text, job.Reading))
            : [];
        if (text is not null && allNm is null)
            job.AddInput("noise", text, NoiseTable.FormatName);
        double usualNm = allNm ?? Statistics.Median(levels.Values);
        string[] unknown = [.. stations.Where(station => allNm is null && Find(station) is null).Select(station => station.Name)];
        if (unknown.Length == stations.Count)
            throw new UsageException("None of the stations has a noise level; check their codes.");
        if (unknown.Length > 0)
            job.Warn($"these stations have no noise level, and get the median of {usualNm:G3} nm: {NameList.Of(unknown)}");
        job.Folder.Write("noise.csv", stream => NoiseTable.Write(
                stream,
                stations.Select(station =>
                    (
                        station,
                        Find(station) ?? usualNm,
                        unknown.Contains(station.Name) ? "median"
                        : text is null ? "measured"
                        : "given"
                    )
                )
            ));
        return new()
        {
            Scale = own,
            NoiseNm = station => Find(station) ?? usualNm,
            SignalToNoise = parsed.Positive(ratio) ?? 3,
        };

        double? Find(Station station) =>
            levels.TryGetValue(StationName.Of(station.Code, station.Network).Match(levels.Keys, name => name), out double nm) ? nm : null;
    }

    /// <summary>The geometric mean of a sensor's horizontals, or else its vertical.</summary>
    private static double SensorNm(IEnumerable<(ChannelId Id, double Nm)> channels) =>
        Math.Exp(channels.GroupBy(own => own.Id.Channel.EndsWith('Z')).MinBy(kind => kind.Key)!.Average(own => Math.Log(own.Nm)));

    private double? CommonLevelNm(ParseResult parsed) =>
        parsed.GetValue(noise) is string text && !File.Exists(text) ? Numbers.TryParse(text) : null;

    /// <summary>A station has the noise of its quietest sensor.</summary>
    private Dictionary<StationName, double> Measure(ParseResult parsed, Job job)
    {
        using WaveformArchive archive = job.OpenWaveforms(parsed.GetValue(waveforms)!);
        var meter = new NoiseMeter(archive, job.ReadResponses(parsed.GetValue(responses)!, null).Responses);
        List<(ChannelId Id, double Nm)> channels = [];
        foreach (var spans in archive.Spans)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            try
            {
                channels.Add((spans.Key, meter.NoiseNm(spans.Key, spans)));
            }
            catch (NoResultException refusal)
            {
                job.Skips.Add(new("trace", refusal.Reason) { Station = spans.Key.Station, Channel = spans.Key });
            }
        }

        job.Account(archive);
        meter.Assumptions.Select(assumption => assumption.Message).ToList().ForEach(job.Warn);
        return channels.Count == 0
            ? throw job.Exhausted("No noise could be measured")
            : channels
                .GroupBy(own => StationName.Of(own.Id.Station, own.Id.Network))
                .ToDictionary(
                    station => station.Key,
                    station => station.GroupBy(own => (own.Id.Location, own.Id.Channel is [.. var sensor, _] ? sensor : "")).Min(SensorNm)
                );
    }
}
