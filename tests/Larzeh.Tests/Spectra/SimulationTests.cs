using Larzeh.Formats.Csv;
using Larzeh.Formats.Spectra;
using Larzeh.Numerics;
using Larzeh.Signals;
using Larzeh.Spectra;
using Larzeh.Trials;

namespace Larzeh.Tests.Spectra;

public sealed class SimulationTests : CommandTest
{
    [Fact]
    public void AWellRecordedNetworkGivesBackTheTruth()
    {
        var trial = QomTrial.WellRecorded(1);
        SpectralResult result = trial.Run();
        Assert.Equal(1, result.Quality!.Law.Q0 / 130, 0.15);
        Assert.Equal(0.7, result.Quality.Law.Exponent, 0.1);
        Assert.Equal(1, result.Sources.StressDropPa!.Value / 8.1e6, 0.3);
        Assert.InRange(trial.Magnitudes(result).Average(own => Math.Abs(own.Miss)), 0, 0.1);
        Assert.InRange(trial.Sites(result).Average(own => Math.Abs(own.Miss) <= 2 * own.Error ? 1.0 : 0), 0.85, 1);
    }

    [Fact]
    public void TheCommandsPassRecordsOnToAModelThatServesNewEvents()
    {
        string model = Save(stream => RegionalModelFile.Write(stream, QomNetwork.Model(1)));
        string stations = Save(stream => StationTable.Write(stream, QomNetwork.Stations, hasVs30: true));
        Assert.Equal(
            0,
            Run(
                "spectra",
                "simulate",
                "--model",
                model,
                "--events",
                Save(stream => EventTable.Write(stream, QomNetwork.Events)),
                "--stations",
                stations,
                "--dt",
                "0.02",
                "--periods",
                "1",
                "--out",
                PathOf("made")
            )
        );
        Assert.Equal(0, Run("spectra", "measure", PathOf("made/accelerograms"), "--konno-ohmachi", "40", "--out", PathOf("measured")));
        Assert.Equal(0, Run("spectra", "invert", PathOf("measured"), "--reference", "vs30", "--kappa0", "0.045", "--out", PathOf("found")));
        Assert.Equal(130, (double)Summary("found")["q0"]!, 20.0);
        Assert.Equal("SUL", (string)Summary("found")["settings"]!["reference"]![0]!);

        Assert.Equal(
            0,
            Run(
                "spectra",
                "simulate",
                "--model",
                model,
                "--mw",
                "4.5",
                "--distance",
                "60",
                "--site",
                "KHD",
                "--format",
                "sac",
                "--out",
                PathOf("new")
            )
        );
        Assert.Equal(1, Run("spectra", "measure", PathOf("new/accelerograms"), "--out", PathOf("unknown")));
        Assert.Contains("the unit of the trace is unknown", Errors, StringComparison.Ordinal);
        Assert.Equal(0, Run("spectra", "measure", PathOf("new/accelerograms"), "--unit", "m/s2", "--out", PathOf("again")));
        Assert.Equal(0, Run("spectra", "apply", PathOf("again"), "--model", PathOf("found"), "--out", PathOf("applied")));
        Assert.Equal(4.5, Rows("applied/sources.csv").Average(row => Number(row["mw"])), 0.12);
    }

    [Fact]
    public void RecordsHaveTheEnergyOfTheClosedFormSpectrum()
    {
        var method = new StochasticMethod(RegionalModel.Qom, new() { Mw = 5, DistanceKm = 40 });
        double momentNm = Math.Pow(10, 16.6),
            cornerHz = 0.4906 * 3500 * Math.Cbrt(8.1e6 / momentNm);
        double expected =
            2
            * 0.01
            * Enumerable
                .Range(1, 10_000)
                .Select(i => 0.01 * i)
                .Sum(hz =>
                    Statistics.Square(
                        0.55
                            * Math.Sqrt(2)
                            / (4 * Math.PI * 2800 * Math.Pow(3500, 3) * 40_000)
                            * momentNm
                            * Statistics.Square(Math.Tau * hz)
                            / (1 + Statistics.Square(hz / cornerHz))
                            * Math.Exp(-Math.PI * hz * (0.045 + (40 / 3.5 / (130 * Math.Pow(hz, 0.7)))))
                    )
                );
        Assert.Equal(
            1,
            Enumerable.Range(0, 100).Average(seed => 0.005 * method.Simulate(seed, "").SamplesMS2.Sum(Statistics.Square)) / expected,
            0.05
        );
    }

    [Fact]
    public void AnOscillatorAtResonanceGainsOneOverTwiceItsDamping()
    {
        double[] sine = [.. Enumerable.Range(0, 20_000).Select(i => Math.Sin(Math.Tau * i * 0.005))];
        Assert.Equal(10, Oscillator.PseudoAcceleration(sine, 0.005, 1, 0.05), 0.02);
        Assert.Equal(1, Oscillator.PseudoAcceleration(sine, 0.005, 0.01, 0.05), 0.01);
    }

    [Fact]
    public void DenoisingTakesTheNoiseAndLeavesThePulse()
    {
        var random = new RandomStream(1);
        double[] clean = [.. Enumerable.Range(0, 4000).Select(i => Math.Sin(0.2 * i) * Math.Exp(-Statistics.Square((i - 2500) / 150.0)))];
        double[] left = Wavelets.Denoised(Array.ConvertAll(clean, value => value + (0.05 * random.Normal())), 1500);
        Assert.InRange(Math.Sqrt(left.Zip(clean, (a, b) => Statistics.Square(a - b)).Average()), 0, 0.025);
        Assert.Equal(1, Dense.Dot(left, clean) / Dense.Dot(clean, clean), 0.05);
    }
}
