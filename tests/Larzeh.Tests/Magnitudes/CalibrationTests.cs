using Larzeh.Findings;
using Larzeh.Magnitudes;
using Larzeh.Numerics;
using Larzeh.Trials;
using MathNet.Numerics.LinearAlgebra;

namespace Larzeh.Tests.Magnitudes;

public class CalibrationTests
{
    private static readonly CalibrationOptions KeepAll = new() { RejectSigma = 0, Resamples = 0 };

    [Fact]
    public void Exact_readings_give_the_papers_scale_and_sign()
    {
        var trial = new AlborzTrial(1, scatter: 0);
        CalibrationResult result = Calibrate(trial.Readings, KeepAll);
        var curve = (ParametricCurve)result.Scale.Curve;
        Assert.Equal(1113, trial.Readings.Count);
        Assert.Equal([1.986, 0.00452, 3], [curve.N, curve.KPerKm, curve.LevelAt100Km], (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Equal(0.375 + (0.117 / 23), result.Scale.CorrectionOf(new("871"))!.Correction, 1e-9);
        Assert.All(result.Magnitudes.Events, quake => Assert.Equal(trial.Magnitudes[quake.EventId], quake.Magnitude, 1e-9));
    }

    [Fact]
    public void A_bad_reading_is_a_warning_and_a_chosen_limit_is_a_note()
    {
        List<AmplitudeReading> readings = [.. new AlborzTrial(1).Readings];
        readings.Add(readings[0] with { AmplitudeMm = -1 });
        readings.Add(readings[0] with { SignalToNoise = 1 });
        Finding[] omitted = [.. Calibrate(readings, KeepAll).Magnitudes.Omitted.Take(2).Select(reading => reading.ToFinding())];
        Assert.Equal([FindingCodes.ImpossibleAmplitude, FindingCodes.NoisyAmplitude], omitted.Select(finding => finding.Code));
        Assert.Equal([Severity.Warning, Severity.Note], omitted.Select(finding => finding.Code.Severity));
        Assert.All(omitted, finding => Assert.Equal(readings[0].EventId, finding.EventId));
    }

    [Fact]
    public void An_implausible_curve_and_magnitudes_far_from_the_catalogues_are_doubts()
    {
        var trial = new AlborzTrial(1, scatter: 0);
        Assert.Empty(DoubtsWith(r => r with { CatalogMagnitude = trial.Magnitudes[r.EventId] }));
        Assert.Equal(
            [FindingCodes.MagnitudesFarFromCatalogue],
            DoubtsWith(r => r with { CatalogMagnitude = trial.Magnitudes[r.EventId], AmplitudeMm = r.AmplitudeMm / 2080 })
        );
        Assert.Equal(
            [FindingCodes.NegativeScaleAttenuation],
            DoubtsWith(r => r with { CatalogMagnitude = null, AmplitudeMm = r.AmplitudeMm * double.Exp10(0.01 * r.DistanceKm) })
        );

        IEnumerable<FindingCode> DoubtsWith(Func<AmplitudeReading, AmplitudeReading> change) =>
            Calibrate([.. trial.Readings.Select(change)], KeepAll)
                .Magnitudes.Findings.Select(finding => finding.Code)
                .Where(code => code.Severity == Severity.Doubt);
    }

    [Fact]
    public void The_solution_and_its_errors_are_those_of_the_whole_dense_system()
    {
        CalibrationResult result = Calibrate(
            [.. new AlborzTrial(2).Readings.Where(r => r.EventId.Length < 12 || r.EventId[^1] == '0' || r.EventId[^1] == '1')],
            KeepAll
        );
        var rows = result.Magnitudes.Events.SelectMany((quake, i) => quake.Stations.Select(m => (Event: i, m.Reading))).ToList();
        string[] codes = [.. result.Stations.Select(station => station.Correction.Station)];
        int firstEvent = 1 + codes.Length;

        // The last station's correction is minus the sum of the others.
        Matrix<double> design = Matrix<double>.Build.Dense(rows.Count, firstEvent + result.Magnitudes.Events.Count, (i, j) => j == 0
                ? -Math.Log10(rows[i].Reading.DistanceKm / 100)
            : j == 1 ? 100 - rows[i].Reading.DistanceKm
            : j >= firstEvent
                ? j - firstEvent == rows[i].Event ? 1
                    : 0
            : rows[i].Reading.Channel.Station == codes[^1] ? 1
            : rows[i].Reading.Channel.Station == codes[j - 2] ? -1
            : 0);
        Vector<double> data = Vector<double>.Build.DenseOfEnumerable(rows.Select(row => Math.Log10(row.Reading.AmplitudeMm) + 3)),
            solved = design.QR().Solve(data);
        double sigma = (data - (design * solved)).L2Norm() / Math.Sqrt(design.RowCount - design.ColumnCount);
        Vector<double> errors = sigma * design.TransposeThisAndMultiply(design).Inverse().Diagonal().PointwiseSqrt();
        var curve = (ParametricCurve)result.Scale.Curve;
        Assert.Equal(
            [solved[0], solved[1], solved[2], solved[firstEvent], sigma, errors[0], errors[1], errors[2], errors[firstEvent]],
            [
                curve.N,
                curve.KPerKm,
                result.Stations[0].Correction.Correction,
                result.Magnitudes.Events[0].Magnitude,
                result.Sigma,
                result.Formal.N!.Value,
                result.Formal.KPerKm!.Value,
                result.Stations[0].FormalError,
                result.Magnitudes.Events[0].Error,
            ],
            (a, b) => Math.Abs(a - b) < 1e-8
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void The_errors_hold_the_truth_as_often_as_they_say(double rejectSigma)
    {
        var runs = Enumerable
            .Range(1, 80)
            .Select(seed => new AlborzTrial(seed))
            .Select(trial =>
                (
                    Trial: trial,
                    Result: Calibrate(
                        trial.Readings,
                        new()
                        {
                            RejectSigma = rejectSigma,
                            RejectAgainstFit = true,
                            Resamples = 40,
                        }
                    )
                )
            )
            .ToList();

        // The rms of 80 scores has a standard deviation of 0.08.
        Assert.InRange(
            Rms(runs.Select(r => (((ParametricCurve)r.Result.Scale.Curve).N - AlborzTrial.N) / r.Result.Bootstrap!.N!.Value)),
            0.76,
            1.24
        );
        Assert.InRange(
            Rms(
                runs.Select(r => (((ParametricCurve)r.Result.Scale.Curve).KPerKm - AlborzTrial.KPerKm) / r.Result.Bootstrap!.KPerKm!.Value)
            ),
            0.76,
            1.24
        );
        Assert.InRange(Rms(runs.SelectMany(r => AlborzTrial.CorrectionScores(r.Result.Scale))), 0.85, 1.15);
        Assert.InRange(
            Rms(runs.SelectMany(r => r.Result.Magnitudes.Events.Select(e => (e.Magnitude - r.Trial.Magnitudes[e.EventId]) / e.Error))),
            0.85,
            1.15
        );
        Assert.InRange(
            Rms(
                runs.Zip(runs.Skip(1))
                    .SelectMany(pair =>
                        LocalMagnitude
                            .Apply(pair.Second.Trial.Readings, pair.First.Result.Scale, cancellation: TestContext.Current.CancellationToken)
                            .Events.Select(e => (e.Magnitude - pair.Second.Trial.Magnitudes[e.EventId]) / e.Error)
                    )
            ),
            0.85,
            1.15
        );

        static double Rms(IEnumerable<double> scores) => Math.Sqrt(scores.Average(Statistics.Square));
    }

    [Fact]
    public void Holding_n_at_one_leaves_a_trend_with_distance()
    {
        List<AmplitudeReading> readings = new AlborzTrial(3, scatter: 0.1).Readings;
        CalibrationResult free = Calibrate(readings, KeepAll),
            held = Calibrate(readings, KeepAll with { FixedN = 1 });
        Assert.Equal((1, 0), (((ParametricCurve)held.Scale.Curve).N, held.Formal.N));
        Assert.Equal(free.WithNOfOne!.Sigma, held.Sigma, 1e-12);
        Assert.InRange(((ParametricCurve)held.Scale.Curve).KPerKm, 0.012, 0.018);
        Assert.All(free.Bins, bin => Assert.InRange(bin.Mean / bin.Error, -3, 3));
        Assert.True(
            held.Bins[0].Mean > 4 * held.Bins[0].Error
                && held.Bins[^1].Mean > 0
                && held.Bins.Skip(4).Take(8).Average(bin => bin.Mean) < -0.01
        );
    }

    [Fact]
    public void Anchors_move_the_level_and_nothing_else()
    {
        List<AmplitudeReading> readings = new AlborzTrial(4).Readings;
        CalibrationResult usual = Calibrate(readings, KeepAll),
            near = Calibrate(readings, KeepAll with { AnchorKm = 17 });
        EventMagnitude first = usual.Magnitudes.Events[0];
        CalibrationResult held = Calibrate(
            readings,
            KeepAll with
            {
                HeldMagnitudes = new Dictionary<string, double> { [first.EventId] = first.Magnitude + 0.4, ["absent"] = 3 },
            }
        );
        Assert.Equal(2, near.Scale.Curve.MinusLogA0(17), 1e-9);
        Assert.Equal(0, near.Formal.At(17), 1e-6);
        Assert.Equal(usual.Sigma, near.Sigma, 1e-9);
        Assert.Equal(3.4, held.Scale.Curve.MinusLogA0(100), 1e-9);
        Assert.EndsWith(": absent", held.Magnitudes.Findings.Single(finding => finding.Code == FindingCodes.HeldEventUnused).Message);
    }

    [Fact]
    public void The_papers_selection_names_each_reading_that_it_leaves_out()
    {
        List<AmplitudeReading> readings = new AlborzTrial(5, scatter: 0.05).Readings;
        int slip = readings.FindIndex(r =>
            readings.Count(other => other.EventId == r.EventId) > 10 && r.Channel.Station == "FIR" && r.EpicentralKm < 60
        );
        readings[slip] = readings[slip] with { AmplitudeMm = 30 * readings[slip].AmplitudeMm };
        AmplitudeReading zero = readings[0] with { AmplitudeMm = 0 },
            rare = readings[slip + 1] with { Channel = new("RARE") };
        readings.AddRange([zero, rare]);
        CalibrationResult result = Calibrate(
            readings,
            new()
            {
                Resamples = 0,
                AboveMagnitude = 1.5,
                Limits = new() { MaxEpicentralKm = 60 },
            }
        );
        Assert.Equal(readings.Count, result.Magnitudes.Omitted.Count + result.Magnitudes.Events.Sum(quake => quake.UsedCount));
        Assert.Contains("Hutton and Boore's curve is over 2", ReasonOf(readings[slip]));
        Assert.Equal("the amplitude is zero", ReasonOf(zero));
        Assert.DoesNotContain(result.Stations, station => station.Correction.Station == "RARE" || station.Correction.Readings < 5);
        Assert.All(readings.Where(r => r.EpicentralKm > 60 && r != zero), far => Assert.Contains("beyond 60 km", ReasonOf(far)));

        string ReasonOf(AmplitudeReading reading) =>
            result.Magnitudes.Omitted.Single(omitted => ReferenceEquals(omitted.Reading, reading)).Reason;
    }

    [Fact]
    public void Stations_that_share_no_event_with_the_rest_are_named_and_give_no_magnitudes()
    {
        List<AmplitudeReading> main = new AlborzTrial(6).Readings;
        var island = main.Where(r => r.Channel.Station is "FIR" or "LAS")
            .Select(r => r with { EventId = $"far-{r.EventId}", Channel = new($"X{r.Channel.Station}") });
        CalibrationResult result = Calibrate([.. island, .. main], KeepAll);
        Assert.Contains(result.Magnitudes.Warnings, warning => warning.EndsWith("left out: (XFIR, XLAS)", StringComparison.Ordinal));
        Assert.DoesNotContain(result.Magnitudes.Events, quake => quake.EventId.StartsWith("far", StringComparison.Ordinal));
        Assert.Equal(Calibrate(main, KeepAll).Sigma, result.Sigma, 1e-12);
    }

    [Fact]
    public void What_the_readings_cannot_determine_is_refused()
    {
        List<AmplitudeReading> readings = new AlborzTrial(7).Readings;
        Assert.Contains(
            "cannot tell n and k",
            Refusal(readings.ConvertAll(r => r with { DistanceKm = 10 + (r.Channel.Station.Sum(c => c) % 50) }), KeepAll)
        );
        Assert.Contains("nodes at 200 km", Refusal(readings, KeepAll with { NodesKm = [0, 30, 100, 200] }));
        Assert.Contains("fewer than 2 stations", Refusal([.. readings.DistinctBy(r => r.EventId)], KeepAll));
        Assert.Throws<InvalidOptionException>(() => Calibrate(readings, KeepAll with { NodesKm = [0, 30, 80] }));
        Assert.True(Calibrate(readings, KeepAll with { NodesKm = [0, 30, 100, 200], Smoothing = 1 }).Sigma < 0.25);

        static string Refusal(List<AmplitudeReading> given, CalibrationOptions options) =>
            Assert.Throws<NoResultException>(() => Calibrate(given, options)).Message;
    }

    [Fact]
    public void A_change_of_gain_is_found_and_dated()
    {
        DateTime change = DateTime.UnixEpoch.AddYears(38).AddDays(120);
        CalibrationResult result = Calibrate(
            new AlborzTrial(8).Readings.ConvertAll(r =>
                r.Channel.Station == "FIR" && r.Origin!.Time >= change ? r with { AmplitudeMm = 4 * r.AmplitudeMm } : r
            ),
            KeepAll
        );
        StationFit stepped = Assert.Single(result.Stations, station => station.Step is not null);
        Assert.Equal("FIR", stepped.Correction.Station);
        Assert.InRange(stepped.Step!.Value, 0.35, 0.65);
        Assert.Equal(change, stepped.StepTime!.Value, TimeSpan.FromDays(6));
    }

    [Fact]
    public void A_stations_horizontals_count_once_and_its_vertical_not_at_all()
    {
        List<AmplitudeReading> plain = new AlborzTrial(9).Readings;
        var channels = plain.SelectMany(r =>
            new[] { ("HHN", "", 2.0), ("HHE", "IR", 0.5), ("HHZ", "IR", 0.1) }.Select(c =>
                r with
                {
                    Channel = new(r.Channel.Station, c.Item2, "", c.Item1),
                    AmplitudeMm = c.Item3 * r.AmplitudeMm,
                }
            )
        );
        CalibrationResult own = Calibrate([.. channels], KeepAll),
            expected = Calibrate(plain, KeepAll);
        Assert.Equal(Component.Horizontal, own.Scale.Component);
        Assert.Equal(expected.Formal.N!.Value, own.Formal.N!.Value, 1e-9);
        Assert.Equal(expected.Magnitudes.Events[0].Magnitude, own.Magnitudes.Events[0].Magnitude, 1e-9);
    }

    [Fact]
    public void The_published_scales_give_their_defining_values()
    {
        Assert.Equal(3, Magnitude(PublishedScales.HuttonBoore, "ANY", 100, 1), 1e-12);
        Assert.Equal(3, Magnitude(PublishedScales.HuttonBoore, "ANY", 17, 10), 0.012);
        Assert.Equal(
            2 + (1.11 * Math.Log10(250)) + (0.00189 * 250) - 2.09,
            Magnitude(PublishedScales.Iaspei, "ANY", 250, 100 * 2080e-6),
            1e-12
        );
        Assert.Equal(3 - 0.238, Magnitude(PublishedScales.Alborz, "ala", 100, 1), 1e-12);
        Assert.Equal(0.40, Magnitude(PublishedScales.HuttonBoore, "ANY", 50, 1) - Magnitude(PublishedScales.Alborz, "ANY", 50, 1), 0.005);

        static double Magnitude(MagnitudeScale scale, string station, double km, double mm) =>
            LocalMagnitude
                .Apply(
                    [
                        new()
                        {
                            EventId = "1",
                            Channel = new(station),
                            DistanceKm = km,
                            AmplitudeMm = mm,
                        },
                    ],
                    scale
                )
                .Events[0]
                .Magnitude;
    }

    private static CalibrationResult Calibrate(List<AmplitudeReading> readings, CalibrationOptions options) =>
        LocalMagnitude.Calibrate(readings, options, null, TestContext.Current.CancellationToken);
}
