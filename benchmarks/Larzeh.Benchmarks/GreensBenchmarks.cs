using System.Globalization;
using Larzeh.Formats.Greens;
using Larzeh.Formats.Waveforms;
using Larzeh.MomentTensors;
using Larzeh.Numerics;
using Larzeh.Signals;
using Larzeh.Trials;

namespace Larzeh.Benchmarks;

/// <summary>Green's functions against those of two other programs.</summary>
internal static class GreensBenchmarks
{
    private static readonly int[] DepthsKm = [3, 6, 9, 12, 16, 20, 24, 28, 32, 36],
        DistancesKm = [100, 200, 300, 400, 500, 600, 700, 800];

    /// <summary>fk's file for each of Larzeh's functions, and its sign.</summary>
    private static readonly (char Ending, int Sign)[] Files =
    [
        ('0', 1),
        ('1', 1),
        ('3', -1),
        ('4', -1),
        ('5', -1),
        ('6', -1),
        ('7', -1),
        ('8', -1),
        ('a', 1),
        ('b', 1),
    ];

    public static void Agreement()
    {
        Markdown.Header("Case", "Band, Hz", "Misfit, median / worst", "Lowest correlation");
        foreach (bool isElastic in (bool[])[true, false])
        {
            var pairs = GreensReference.Pairs(isElastic);
            foreach (var band in GreensReference.Bands)
            {
                var scores = pairs.ConvertAll(pair => GreensReference.Compare(pair.Reference, pair.Own, band));
                Markdown.Row(
                    isElastic ? "elastic" : "with Q",
                    $"{band.LowHz} to {band.HighHz}",
                    Spread(scores.Select(s => s.Misfit)),
                    $"{scores.Min(s => s.Correlation):0.000000}"
                );
            }
        }
    }

    public static void BesideFk(string binaries) =>
        Speed.InScratch(folder =>
        {
            binaries = Path.GetFullPath(binaries);
            File.WriteAllLines(
                Path.Join(folder, "crust"),
                GreensReference.Model.Layers.Select(
                    (layer, i) =>
                        string.Create(
                            CultureInfo.InvariantCulture,
                            $"{GreensReference.Model.Layers.ElementAtOrDefault(i + 1)?.TopKm - layer.TopKm ?? 0} {layer.VsKmS} {layer.VpKmS} "
                                + $"{layer.DensityGCm3} {layer.Qs} {layer.Qp}"
                        )
                )
            );
            double peerS = DepthsKm.Sum(km =>
                ((string[])["-S2", "-S0"]).Sum(source =>
                    Timing
                        .Of(
                            folder,
                            "perl",
                            [
                                Path.Join(binaries, "fk.pl"),
                                $"-Mcrust/{km}",
                                "-N1024/0.5/1/0.15",
                                "-P0/1/15",
                                source,
                                .. DistancesKm.Select(r => $"{r}"),
                            ],
                            binaries
                        )
                        .CpuS
                )
            );
            string[] line =
            [
                "mt",
                "greens",
                "--model",
                Path.Join(GreensReference.Folder, "model.csv"),
                "--depths",
                string.Join(',', DepthsKm),
                "--distances",
                string.Join(',', DistancesKm),
                "--dt",
                "0.5",
                "--samples",
                "1024",
                "--threads",
                "1",
                "--out",
                "own",
            ];
            Timing bare = Timing.MedianOf(folder, Speed.Larzeh, [.. line, "--no-cache", "--no-report"]),
                whole = Timing.MedianOf(folder, Speed.Larzeh, [.. line, "--no-cache"]);
            Timing cached = Timing.MedianOf(folder, Speed.Larzeh, [.. line, "--cache", "cache", "--no-report"]);
            Markdown.Header("CPU, s: fk", "Larzeh", "Ratio", "With the report", "From the cache");
            Markdown.Row(
                $"{peerS:0.0}",
                $"{bare.CpuS:0.00}",
                $"{peerS / bare.CpuS:0}",
                $"{whole.CpuS:0.00} ({peerS / whole.CpuS:0})",
                $"{cached.CpuS:0.00}"
            );

            GreensStore store = GreensFile.Read(Path.Join(folder, "own", "greens.store"));
            Markdown.Header("Misfit to CPS, median / worst", "fk", "Larzeh");
            foreach (var band in GreensReference.Bands)
            {
                var misfits = (
                    from depth in (int[])[12, 32]
                    from km in (int[])[100, 300, 600]
                    let own = store.Series(depth, km, SourceFunction.Gaussian(1.5), -32)
                    from column in GreensReference.Columns($"anelastic/cps/greens_z{depth}_r{km:0000}.csv").Index()
                    let reference = column.Item[..480]
                    let peer = FromFk(
                        Path.Join(folder, $"crust_{depth}", $"{km}.grn.{Files[column.Index].Ending}"),
                        Files[column.Index].Sign
                    )
                    select (
                        Peer: GreensReference.Compare(reference, peer[..480], band).Misfit,
                        Own: GreensReference
                            .Compare(reference, [.. own.Functions[column.Index].Where((_, i) => i % 2 == 0).Take(480)], band)
                            .Misfit
                    )
                ).ToList();
                Markdown.Row($"{band.LowHz} to {band.HighHz} Hz", Spread(misfits.Select(m => m.Peer)), Spread(misfits.Select(m => m.Own)));
            }
        });

    private static string Spread(IEnumerable<double> misfits) =>
        $"{100 * Statistics.Median(misfits):0.00} % / {100 * misfits.Max():0.00} %";

    /// <summary>
    /// fk's impulse response, in 1e-20 cm per dyne cm, as the reference has it: for the Gaussian, a second apart, from -32 s.
    /// </summary>
    private static double[] FromFk(string path, int sign)
    {
        StoredTrace trace = WaveformFiles.Read(path, new() { Notify = _ => { } }).Single();
        double startS = trace.Start.SecondsSince(default);
        return
        [
            .. Enumerable
                .Range(-32, 512)
                .Select(timeS =>
                    sign
                    * 1e-15
                    / trace.RateHz
                    * trace
                        .Samples.Select(
                            (value, i) => value * MathNet.Numerics.Distributions.Normal.CDF(startS + (i / trace.RateHz), 1.5, timeS)
                        )
                        .Sum()
                ),
        ];
    }
}
