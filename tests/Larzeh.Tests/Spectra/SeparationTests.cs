using Larzeh.Formats;
using Larzeh.Formats.Spectra;
using Larzeh.Numerics;
using Larzeh.Spectra;
using static System.FormattableString;

namespace Larzeh.Tests.Spectra;

/// <summary>Synthetic spectra from the closed form: sources of 10¹⁵ N m and 3 Hz, 1/R, and a site of 1 + j/4 at station j.</summary>
public sealed class SeparationTests : CommandTest
{
    private const string Header = "event_id,station,distance_km,frequency_hz,amplitude_m_s\n";

    [Fact]
    public void ExactSpectraWithDifferentBandsComeBackExactly()
    {
        Assert.Equal(0, Invert(Table(isUsable: (quake, station, hz) => hz > 0.3 * ((quake + station) % 4))));
        Assert.Equal((200, 0.5), (Math.Round((double)Summary("out")["q0"]!, 2), Math.Round((double)Summary("out")["q_exponent"]!, 4)));
        Assert.All(Rows("out/sources.csv"), row => Assert.Equal((3.933, 3), (Number(row["mw"]), Math.Round(Number(row["corner_hz"]), 3))));
        Assert.All(Rows("out/sites.csv").Where(row => row["station"] == "S4" && row["amplification"] != ""), row =>
            Assert.Equal(2, Number(row["amplification"]), 1e-4)
        );
        Assert.Equal(
            1,
            Number(Rows("out/sources.csv")[0]["energy_j"]) / (Math.PI * Math.PI * 1e30 * 27 / (5 * 2800 * Math.Pow(3500, 5))),
            0.03
        );
    }

    [Fact]
    public void AGivenAmplificationScalesTheSources()
    {
        Assert.Equal(0, Invert(Table(), "--reference-amplification", Save("frequency_hz,amplification\n0.1,2\n50,2\n")));
        Assert.Equal(5e14, Number(Rows("out/sources.csv")[0]["moment_nm"]), 1e11);
        Assert.Equal(2, Invert(Table(), "--reference-amplification", Save("frequency_hz,amplification\n1,2\n50,2\n")));
        Assert.Contains("no positive value at 0.4 Hz", Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void NodesFindThePathWithoutAssumingIt()
    {
        Assert.Equal(0, Invert(Table(km: random => 20 * (1 + (int)random.Uniform(0, 6))), "--nodes", "20:120:20"));
        Assert.All(Rows("out/path.csv"), row =>
            Assert.Equal(
                -Math.Log(Number(row["distance_km"]))
                    - (Math.PI * Math.Sqrt(Number(row["frequency_hz"])) * (Number(row["distance_km"]) - 20) / 700),
                Number(row["ln_attenuation"]),
                1e-4
            )
        );
    }

    [Fact]
    public void ANodeWithoutRecordsIsLeftEmptyByTheSvd()
    {
        Assert.Equal(0, Invert(Table(), "--nodes", "10,50,150,200,300"));
        Assert.True((bool)Summary("out")["used_svd"]!);
        Assert.Contains("solved by SVD", Errors, StringComparison.Ordinal);
        Assert.All(Rows("out/path.csv"), row => Assert.Equal(Number(row["distance_km"]) > 150, row["attenuation"] == ""));
    }

    [Fact]
    public void PruningIsRepeatedAndListed()
    {
        Assert.Equal(0, Invert(Table() + "X,S0,30,0.4,1e-4\nX,LONE,40,0.4,1e-4\n"));
        Assert.Equal(
            ["the station has fewer than two records", "the event has fewer than two stations"],
            Rows("out/skipped.csv").Select(row => row["reason"])
        );
    }

    [Fact]
    public void WhatCannotBeKnownIsRefused()
    {
        Refused(Table(), "has no usable record", "--reference", "NONE");
        Refused(Table() + "X,A,30,0.4,1e-4\nX,B,40,0.4,1e-4\nY,A,50,0.4,1e-4\nY,B,90,0.4,1e-4\n", "not connected", "--reference", "A");
        Refused(Table(km: random => random.Uniform(50, 55)), "too narrow", "--reference", "S0");
        Refused(Table(q0: -200), "1/Q is negative", "--reference", "S0");

        void Refused(string table, string message, params string[] options)
        {
            Assert.Equal(1, Run(["spectra", "invert", Save(table), "--spreading", "1", "--out", PathOf("out"), .. options]));
            Assert.Contains(message, Errors, StringComparison.Ordinal);
            Assert.False(File.Exists(PathOf("out/summary.json")));
        }
    }

    [Fact]
    public void AnUnknownUnitIsBadInput()
    {
        Assert.Equal(2, Invert(Table(), "--unit", "counts"));
        Assert.Contains("the unit 'counts' is unknown", Errors, StringComparison.Ordinal);
        Assert.Equal(2, Invert(Table().Replace("amplitude_m_s", "amplitude_counts", StringComparison.Ordinal)));
        Assert.Contains("lacks the column amplitude_m_s", Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void ResultsDoNotDependOnThreads()
    {
        string table = Table(scatter: 0.2);
        Assert.Equal(0, Invert(table, "--threads", "1"));
        var one = Contents("out").Where(file => file.Key.EndsWith(".csv", StringComparison.Ordinal)).ToDictionary();
        Assert.Equal(0, Invert(table, "--threads", "3"));
        Assert.All(one, file => Assert.Equal(file.Value, Contents("out")[file.Key]));
    }

    [Fact]
    public void AModelComesBackWhole()
    {
        RegionalModel model = SpectralInversion
            .Invert(
                SeismicFiles.ReadSpectra(Save(Table(scatter: 0.1))),
                new() { References = ["S0"], NodesKm = [10, 50, 150, 200] },
                cancellation: TestContext.Current.CancellationToken
            )
            .Model;
        string first = Save(stream => RegionalModelFile.Write(stream, model));
        Assert.Equivalent(model.LnAttenuation, RegionalModelFile.Read(first).LnAttenuation);
        Assert.Equal(
            File.ReadAllText(first),
            File.ReadAllText(Save(stream => RegionalModelFile.Write(stream, RegionalModelFile.Read(first))))
        );
    }

    [Fact]
    public void BothLayoutsOfTableGiveTheSameRecords()
    {
        SpectralSet wide = SeismicFiles.ReadSpectra(Save("event;station;distance;0,5 Hz;2 Hz\n1;A;10,5;3;\n1;A;10,5;4;5\n"), 0.01, Reading);
        SpectralSet tall = SeismicFiles.ReadSpectra(
            Save(
                "event,station,distance_km,frequency_hz,amplitude_cm_s,usable\n"
                    + "1,A,10.5,2,9,0\n1,A,10.5,0.5,3,1\n1,A,10.5,0.5,4,1\n1,A,10.5,2,5,1\n"
            )
        );
        Assert.Equal(wide.FrequenciesHz, tall.FrequenciesHz);
        Assert.All([wide, tall], set =>
            Assert.Equal([0.03, double.NaN, 0.04, 0.05], set.Records.SelectMany(record => record.AmplitudesMS))
        );
    }

    private static string Table(
        double q0 = 200,
        double scatter = 0,
        Func<RandomStream, double>? km = null,
        Func<int, int, double, bool>? isUsable = null
    )
    {
        var random = new RandomStream(1);
        return Header
            + string.Concat(
                from quake in Enumerable.Range(0, 12)
                from station in Enumerable.Range(0, 6)
                let r = km?.Invoke(random) ?? random.Uniform(10, 150)
                from hz in Knots.LogSpaced(0.4, 15, 20)
                where isUsable?.Invoke(quake, station, hz) != false
                let source = 0.55
                    * Math.Sqrt(2)
                    / (4 * Math.PI * 2800 * Math.Pow(3500, 3) * 1000)
                    * Statistics.Square(Math.Tau * hz)
                    * 1e15
                    / (1 + (hz * hz / 9))
                let path = Math.Exp((scatter * random.Normal()) - (Math.PI * Math.Sqrt(hz) * r / 3.5 / q0)) / r
                select Invariant($"E{quake},S{station},{r},{hz},{source * path * (1 + (station / 4.0))}\n")
            );
    }

    private int Invert(string table, params string[] options) =>
        Run(["spectra", "invert", Save(table, "spectra.csv"), "--reference", "S0", "--spreading", "1", "--out", PathOf("out"), .. options]);
}
