using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Formats;
using Larzeh.Formats.MiniSeed;
using Larzeh.Formats.Sac;
using Larzeh.Magnitudes;
using Larzeh.Reports;
using Larzeh.Signals;
using Larzeh.Trials;

namespace Larzeh.Tests.Magnitudes;

/// <summary>The public way from waveform files to amplitudes, and from a result to its tables and its report.</summary>
public class MagnitudeLibraryTests : CommandTest
{
    private const double CountsPerMetrePerSecond = 1e9;

    private static readonly DateTime Start = Utc("2020-06-01T00:00:00");
    private static readonly ChannelId North = new("SYN", "XX", "", "HHN");
    private static readonly ChannelId East = new("SYN", "XX", "", "HHE");

    private readonly List<ReadNote> notes = [];

    private ReadOptions Listening => new() { Notify = notes.Add };

    [Fact]
    public void A_waveform_file_is_read_into_traces()
    {
        StoredTrace written = Wave(North);
        Waveform read = Assert.Single(SeismicFiles.ReadWaveforms(Write("one.mseed", written)));
        Assert.Equal((North, Start, 100), (read.Id, read.Start, read.RateHz));
        Assert.Equal(written.Samples, read.Samples);
    }

    [Fact]
    public void Responses_are_read_from_a_folder_and_evaluated()
    {
        Save(Response(North), "responses/north.pz");
        Save("not a response", "responses/notes.txt");
        ResponseSet responses = SeismicFiles.ReadResponses([PathOf("responses")], Listening);
        Assert.Equal([North], responses.Channels);
        Assert.Equal(FindingCodes.UnreadableResponseFile, Assert.Single(notes).Code);
        Assert.Equal(Math.Tau * 2 * CountsPerMetrePerSecond, responses.CountsPerMetre(North, Start, 2).Imaginary, 1e-3);
        Assert.Equal(FindingCodes.NoResponse, Assert.Throws<NoResultException>(() => responses.CountsPerMetre(East, Start, 2)).Code);
    }

    [Fact]
    public void A_stray_file_is_an_error_if_it_is_named_or_if_nobody_listens()
    {
        Write("waves/north", Wave(North));
        string stray = Save("not a waveform", "waves/notes.txt");
        Assert.Throws<InputException>(() => SeismicFiles.OpenWaveforms([stray], Listening));
        Assert.Throws<InputException>(() => SeismicFiles.OpenWaveforms([PathOf("waves")]));
        SeismicFiles.OpenWaveforms([PathOf("waves")], Listening).Dispose();
        Assert.Equal((FindingCodes.UnreadableWaveformFile, stray), (Assert.Single(notes).Code, notes[0].File));
    }

    [Fact]
    public void A_damaged_record_is_noted_when_it_is_read()
    {
        Write("waves/north", Wave(North));
        string path = Write("waves/east", Wave(East));
        byte[] bytes = File.ReadAllBytes(path);
        bytes[72] ^= 1;
        File.WriteAllBytes(path, bytes);
        Measure();
        Assert.Equal(FindingCodes.DamagedWaveformRecord, Assert.Single(notes).Code);
    }

    [Fact]
    public void Measuring_gives_the_table_of_the_command_and_a_finding_for_all_that_is_left_out()
    {
        Write("waves/north", Wave(North));
        Write("waves/east", Wave(East) with { Samples = Array.ConvertAll(Wave(East).Samples, x => Math.Clamp(x, -50_000, 50_000)) });
        AmplitudeResult result = Measure();
        Assert.Equal(North, Assert.Single(result.Readings).Channel);
        Assert.Equal(
            [(FindingCodes.ClippedTrace, "recorded", East), (FindingCodes.NoWaveform, "later", null)],
            result.Findings.Select(finding => (finding.Code, finding.EventId, finding.Channel))
        );
        Assert.Contains("clipped-trace", MethodReports.OfAmplitudes(result).ToHtml());

        ResultTables.WriteAmplitudes(File.Create(PathOf("amplitudes.csv")), result);
        string[] inputs = ["--events", PathOf("events.csv"), "--stations", PathOf("stations.csv"), "--responses", PathOf("responses.pz")];
        Assert.Equal(0, Run(["ml", "measure", PathOf("waves"), "--out", PathOf("out"), .. inputs]));
        Assert.Equal(File.ReadAllText(PathOf("out/amplitudes.csv")), File.ReadAllText(PathOf("amplitudes.csv")));
    }

    [Fact]
    public void Bad_options_a_run_without_readings_and_a_cancelled_one_throw()
    {
        Write("waves/north", Wave(North));
        Assert.Throws<InvalidOptionException>(() => Measure(new() { Band = (20, 1) }));
        Assert.Throws<InvalidOptionException>(() => Measure(new() { Damping = 0 }));
        Assert.Throws<NoResultException>(() => Measure(new() { MaxEpicentralKm = 5 }));
        Assert.Throws<OperationCanceledException>(() => Measure(isCancelled: true));
    }

    [Fact]
    public void A_calibration_gives_the_tables_and_the_figures_of_the_command()
    {
        List<AmplitudeReading> readings = [.. new AlborzTrial(1).Readings];
        readings.Add(readings[0] with { EventId = "alone" });
        IEnumerable<string> rows = readings.Select(r =>
            FormattableString.Invariant($"{r.EventId},{r.Channel.Station},{r.DistanceKm},{r.AmplitudeMm}")
        );
        string table = Save($"event_id,station,distance_km,amplitude_mm\n{string.Join('\n', rows)}\n");
        Assert.Equal(0, Run(["ml", "calibrate", table, "--out", PathOf("out")]));

        CalibrationResult result = LocalMagnitude.Calibrate(
            SeismicFiles.ReadAmplitudes(table),
            cancellation: TestContext.Current.CancellationToken
        );
        MethodReports.OfCalibration(result).Save(PathOf("own"));
        ResultTables.WriteMagnitudes(File.Create(PathOf("own/events.csv")), result.Magnitudes);
        ResultTables.WriteStationMagnitudes(File.Create(PathOf("own/station-magnitudes.csv")), result.Magnitudes);
        ResultTables.WriteMagnitudeCorrections(File.Create(PathOf("own/stations.csv")), result);
        foreach (string name in (string[])["events.csv", "station-magnitudes.csv", "stations.csv", "figures/curves.svg"])
            Assert.Equal(File.ReadAllText(PathOf($"out/{name}")), File.ReadAllText(PathOf($"own/{name}")));
        Assert.Equal(3, MethodReports.OfMagnitudes(result.Magnitudes).Files().Count());
    }

    /// <summary>A burst of 2 Hz that peaks 46 s after the start, which is 16 s after the origin.</summary>
    private static StoredTrace Wave(ChannelId channel)
    {
        IEnumerable<double> times = Enumerable.Range(0, 12_000).Select(i => i / 100.0);
        double[] counts = [.. times.Select(t => Math.Round(1e5 * Math.Sin(12.5 * t) * Math.Exp(-(t - 46) * (t - 46) / 8)))];
        return new(channel, Instant.Of(Start), 100, counts);
    }

    private static string Response(ChannelId channel) => PoleZeroWriter.Text(channel, [0], [], CountsPerMetrePerSecond);

    private string Write(string name, StoredTrace trace)
    {
        Save(stream => MiniSeedWriter.Write(stream, trace), name);
        return PathOf(name);
    }

    private AmplitudeResult Measure(MeasurementOptions? options = null, bool isCancelled = false)
    {
        string events = Save(
            "event_id,time,latitude,longitude,depth_km\nrecorded,2020-06-01T00:00:30,35.3,51,10\nlater,2020-06-02T00:00:00,35.3,51,10\n",
            "events.csv"
        );
        var stations = SeismicFiles.ReadStations(Save("station,latitude,longitude\nSYN,35,51\n", "stations.csv"));
        ResponseSet responses = SeismicFiles.ReadResponses([Save(Response(North) + Response(East), "responses.pz")]);
        using WaveformSource waveforms = SeismicFiles.OpenWaveforms([PathOf("waves")], Listening);
        return LocalMagnitude.Measure(SeismicFiles.ReadEvents(events), waveforms, responses, stations, options, null, new(isCancelled));
    }
}
