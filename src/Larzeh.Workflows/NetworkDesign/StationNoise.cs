using System.Text.Json.Nodes;
using Larzeh.Catalogs;
using Larzeh.Formats.Csv;
using Larzeh.Formats.Waveforms;
using Larzeh.Magnitudes;
using Larzeh.NetworkDesign;
using Larzeh.Numerics;
using Larzeh.Stations;
using Larzeh.Workflows.Magnitudes;
using Larzeh.Workflows.Runs;
using Larzeh.Workflows.Settings;
using static System.FormattableString;

namespace Larzeh.Workflows.NetworkDesign;

/// <summary>Gives each station its noise level: one for all, from a table, or measured from waveforms.</summary>
internal static class StationNoise
{
    /// <summary>Gives the settings as they were used, for summary.json.</summary>
    public static JsonObject Describe(Sensitivity? sensitivity) =>
        new() { ["scale"] = sensitivity?.Scale.Name, ["snr"] = sensitivity?.SignalToNoise };

    /// <summary>Reads the scale and the levels, and writes noise.csv. A station or site without a level gets the median.</summary>
    public static Sensitivity Read(Job job, NoiseSettings settings, IReadOnlyList<Station> stations)
    {
        MagnitudeScale scale = settings.Scale is FileOr<string> named ? job.ReadScale(named) : PublishedScales.HuttonBoore;
        Dictionary<StationName, double> levels = ReadLevels(job, settings);
        double usualNm = settings.CommonLevelNm ?? Statistics.Median(levels.Values);
        var sensitivity = new Sensitivity { Scale = scale, NoiseNm = station => LevelOf(station, levels) ?? usualNm };

        Station[] unknown = settings.CommonLevelNm is null ? [.. stations.Where(station => LevelOf(station, levels) is null)] : [];
        if (unknown.Length == stations.Count)
            throw new InvalidOptionException("None of the stations has a noise level; check their codes.");
        Finding assumed = FindingCodes.AssumedNoiseLevel.With(
            Invariant($"stations without a noise level get the median of {usualNm:G3} nm")
        );
        job.Tell(unknown.Select(station => assumed with { Station = station.Name }));

        string source = settings.Noise is null ? "measured" : "given";
        var rows = stations.Select(station => (station, sensitivity.NoiseNm(station), unknown.Contains(station) ? "median" : source));
        job.Folder.Write("noise.csv", stream => NoiseTable.Write(stream, rows));
        return sensitivity with { SignalToNoise = settings.Snr ?? sensitivity.SignalToNoise };
    }

    private static double? LevelOf(Station station, Dictionary<StationName, double> levels)
    {
        StationName listed = StationName.Of(station.Code, station.Network).Match(levels.Keys, name => name);
        return levels.TryGetValue(listed, out double nm) ? nm : null;
    }

    /// <summary>Gives the stations' own levels, of which there are none if one level holds for all.</summary>
    private static Dictionary<StationName, double> ReadLevels(Job job, NoiseSettings settings)
    {
        if (settings.Noise is not FileOr<double> given)
            return Measure(job, settings);
        if (given.File is not InputPath table)
            return [];
        Dictionary<StationName, double> levels = NoiseTable.Read(new(table.Path, job.Reading));
        job.AddInput("noise", table.Path, NoiseTable.FormatName);
        return levels;
    }

    private static Dictionary<StationName, double> Measure(Job job, NoiseSettings settings)
    {
        using WaveformArchive archive = job.OpenWaveforms(settings.Waveforms);
        var meter = new NoiseMeter(archive, job.ReadResponses(settings.Responses, []).Responses);
        List<ChannelNoise> channels = [];
        foreach (var spans in archive.Spans)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            try
            {
                channels.Add(new(spans.Key, meter.NoiseNm(spans.Key, spans)));
            }
            catch (NoResultException refusal)
            {
                job.Tell(refusal.Finding with { SkippedItem = "trace", Station = spans.Key.Station, Channel = spans.Key });
            }
        }

        job.Account(archive);
        job.Tell(meter.Assumptions);
        if (channels.Count == 0)
            throw job.Exhausted("No noise could be measured");
        return channels.GroupBy(channel => channel.Station).ToDictionary(station => station.Key, QuietestSensorNm);
    }

    private static double QuietestSensorNm(IEnumerable<ChannelNoise> channels) => channels.GroupBy(channel => channel.Sensor).Min(SensorNm);

    /// <summary>Gives the geometric mean of a sensor's horizontals, on which ML is read, or else its vertical.</summary>
    private static double SensorNm(IEnumerable<ChannelNoise> channels)
    {
        ChannelNoise[] horizontals = [.. channels.Where(channel => !channel.IsVertical)];
        IEnumerable<ChannelNoise> read = horizontals.Length > 0 ? horizontals : channels;
        return Math.Exp(read.Average(channel => Math.Log(channel.Nm)));
    }

    private sealed record ChannelNoise(ChannelId Id, double Nm)
    {
        public StationName Station => StationName.Of(Id.Station, Id.Network);

        /// <summary>The channels of one sensor share their location code, and all but the last letter of their own.</summary>
        public (string Location, string Code) Sensor => (Id.Location, Id.Channel.Length > 0 ? Id.Channel[..^1] : "");

        public bool IsVertical => Id.Channel.EndsWith('Z');
    }
}
