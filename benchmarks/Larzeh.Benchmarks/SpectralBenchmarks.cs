using System.Diagnostics;
using System.Globalization;
using Larzeh.Formats;
using Larzeh.Formats.Csv;
using Larzeh.Numerics;
using Larzeh.Spectra;
using Larzeh.Trials;

namespace Larzeh.Benchmarks;

/// <summary>How well the spectral inversion finds a synthetic truth, and what it costs.</summary>
internal static class SpectralBenchmarks
{
    /// <summary>
    /// Times only the solves, with the matrix built and its columns scaled. It writes the seconds, and the last frequency's 1/Q.
    /// </summary>
    private const string Lsqr = """
        import time, numpy as np, scipy.sparse as sp
        from scipy.sparse.linalg import lsqr
        rows = np.loadtxt('spectra.csv', delimiter=',', skiprows=1).reshape(-1, 20, 5)
        event, station, km, n = rows[:, 0, 0].astype(int), rows[:, 0, 1].astype(int), rows[:, 0, 2], np.arange(len(rows))
        G = sp.hstack([sp.csr_matrix((n * 0 + 1., (n, event))), sp.csr_matrix((n * 0 + 1., (n, station)))[:, 1:], sp.csr_matrix(-np.pi * km[:, None] / 3.5)]).tocsr()
        scale = 1 / np.sqrt(np.asarray(G.power(2).sum(0)).ravel())
        G, runs = (G @ sp.diags(scale)).tocsr(), []
        for run in range(5):
            start = time.perf_counter()
            for i in range(20):
                x = lsqr(G, np.log(rows[:, i, 4] * km), atol=1e-10, btol=1e-10)[0]
            runs.append(time.perf_counter() - start)
        print(np.median(runs), x[-1] * scale[-1] / rows[0, -1, 3], file=open('lsqr.txt', 'w'))
        """;

    public static void Recovery()
    {
        Markdown.Header(
            "Network",
            "Solved",
            "Q0",
            "Exponent",
            "Stress drop, bar",
            "Mw error",
            "One stated error holds: Q0, exponent, stress drop, Mw, sites",
            "Two hold"
        );
        Row("40 events, 14 stations", 20, QomTrial.WellRecorded);
        Row("The paper's 9 events and 39 records", 200, QomTrial.Paper);

        static void Row(string name, int seeds, Func<int, QomTrial> make)
        {
            var runs = Enumerable
                .Range(1, seeds)
                .Select(make)
                .Select(trial => (Trial: trial, Own: Try(trial)!))
                .Where(run => run.Own?.Quality is not null)
                .ToList();
            (double Miss, double Error)[][] kinds =
            [
                [.. runs.Select(r => (Math.Log(r.Own.Quality!.Law.Q0 / 130), r.Own.Quality.Errors.LnQ0))],
                [.. runs.Select(r => (r.Own.Quality!.Law.Exponent - 0.7, r.Own.Quality.Errors.Exponent))],
                [
                    .. runs.Where(r => r.Own.Sources.StressDropPa is not null)
                        .Select(r => (Math.Log(r.Own.Sources.StressDropPa!.Value / 8.1e6), r.Own.Sources.LnStressDropError!.Value)),
                ],
                [.. runs.SelectMany(r => r.Trial.Magnitudes(r.Own))],
                [.. runs.SelectMany(r => r.Trial.Sites(r.Own))],
            ];
            Markdown.Row(
                name,
                $"{runs.Count} of {seeds}",
                Spread(0, miss => 130 * Math.Exp(miss), "0"),
                Spread(1, miss => 0.7 + miss, "0.00"),
                Spread(2, miss => 81 * Math.Exp(miss), "0"),
                Spread(3, miss => miss, "0.00"),
                Holds(1),
                Holds(2)
            );

            string Spread(int kind, Func<double, double> value, string layout) =>
                string.Format(
                    CultureInfo.InvariantCulture,
                    $"{{0:{layout}}} ({{1:{layout}}} to {{2:{layout}}})",
                    [
                        .. ((double[])[0.5, 0.05, 0.95]).Select(share =>
                            (object)value(Statistics.Quantile(kinds[kind].Select(one => one.Miss), share))
                        ),
                    ]
                );

            string Holds(int errors) =>
                string.Join(
                    ", ",
                    kinds.Select(kind => $"{100 * kind.Average(one => Math.Abs(one.Miss) <= errors * one.Error ? 1.0 : 0):0} %")
                );
        }

        static SpectralResult? Try(QomTrial trial)
        {
            try
            {
                return trial.Run();
            }
            catch (NoResultException)
            {
                return null;
            }
        }
    }

    public static void BesideSciPy(string python) =>
        Speed.InScratch(folder =>
        {
            Markdown.Header("Synthetic records", "Events", "Stations", "CPU, s", "Elapsed, s", "Peak memory, MB");
            foreach (int events in (int[])[1000, 10_000])
            {
                Speed.Write(folder, "spectra.csv", stream => WriteSpectra(stream, events, 200));
                Timing whole = Timing.MedianOf(
                    folder,
                    Speed.Larzeh,
                    "spectra",
                    "invert",
                    "spectra.csv",
                    "--reference",
                    "0",
                    "--spreading",
                    "1"
                );
                Markdown.Row($"{10 * events:N0}", $"{events:N0}", "200", $"{whole.CpuS:0.0}", $"{whole.WallS:0.0}", $"{whole.PeakMb:0}");
            }

            Speed.Write(folder, "spectra.csv", stream => WriteSpectra(stream, 800, 200));
            Timing.Of(folder, python, ["-c", Lsqr]);
            double[] peer = Array.ConvertAll(File.ReadAllText(Path.Join(folder, "lsqr.txt")).Split(' '), text =>
                double.Parse(text, CultureInfo.InvariantCulture)
            );
            SpectralSet spectra = SeismicFiles.ReadSpectra(Path.Join(folder, "spectra.csv"));
            var options = new SpectralOptions
            {
                References = ["0"],
                Spreading = new(1),
                Resamples = 0,
                Threads = 1,
            };
            double inverseQ = 0,
                ownS = Statistics.Median(
                    Enumerable
                        .Range(0, 5)
                        .Select(_ =>
                        {
                            long start = Stopwatch.GetTimestamp();
                            var graph = new RecordGraph(spectra.Records);
                            inverseQ = FrequencyFit
                                .SolveAll(graph, spectra.FrequenciesHz, graph.FindReferences(options.References), options, default)
                                .Fits[^1]
                                .InverseQ;
                            return Stopwatch.GetElapsedTime(start).TotalSeconds;
                        })
                );
            Markdown.Header("LSQR, s", "Larzeh, s", "Ratio", "Difference in 1/Q");
            Markdown.Row($"{peer[0]:0.000}", $"{ownS:0.000}", $"{peer[0] / ownS:0.0}", $"{Math.Abs((inverseQ / peer[1]) - 1):0e0}");
        });

    /// <summary>Each event at ten stations of its neighbourhood, along a line of them.</summary>
    private static void WriteSpectra(Stream stream, int events, int stations)
    {
        var random = new RandomStream(1);
        using var csv = new CsvWriter(stream, "event_id,station,distance_km,frequency_hz,amplitude_m_s");
        for (int quake = 0; quake < events; quake++)
        {
            var source = BruneSource.OfStressDrop(double.Exp10(random.Uniform(14, 17)), 8.1e6, SourceRock.Usual);
            foreach (int station in Enumerable.Range(quake, 40).Select(i => i % stations).OrderBy(_ => random.Uniform()).Take(10))
            {
                double km = random.Uniform(10, 200);
                foreach (double hz in Knots.LogSpaced(0.4, 15, 20))
                {
                    double ln =
                        source.Rock.LnRadiated(hz)
                        - (Math.PI * hz * km / 3.5 / RegionalModel.Qom.Quality!.Value.At(hz))
                        + (0.5 * Math.Sin(station * hz))
                        + (0.3 * random.Normal());
                    csv.Number(quake, 0)
                        .Number(station, 0)
                        .Number(km, 3)
                        .Significant(hz)
                        .Significant(Math.Exp(ln) * source.MomentRateNm(hz) / km)
                        .EndRow();
                }
            }
        }
    }
}
