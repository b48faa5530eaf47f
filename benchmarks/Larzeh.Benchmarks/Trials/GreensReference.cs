using System.Globalization;
using Larzeh.Earth;
using Larzeh.Formats;
using Larzeh.MomentTensors;
using Larzeh.Numerics;
using Larzeh.Signals;

namespace Larzeh.Trials;

/// <summary>Green's functions of CPS for a layered crust, and the measures by which others are set against them.</summary>
internal static class GreensReference
{
    public static (double LowHz, double HighHz)[] Bands { get; } = [(0.01, 0.03), (0.02, 0.1)];

    public static string Folder { get; } = Path.Join(Repository.Shared, "data", "greens");

    public static LayeredModel Model => SeismicFiles.ReadModel(Path.Join(Folder, "model.csv"));

    /// <summary>Each reference trace with Larzeh's, at default settings. They are a second apart.</summary>
    public static List<(double[] Reference, double[] Own)> Pairs(bool isElastic)
    {
        LayeredModel model = isElastic ? new(Model.Layers.Select(layer => layer with { Qp = null, Qs = null })) : Model;
        GreensStore store = GreensFunctions.Compute(model, new(isElastic ? [12] : [12, 32], [100, 300, 600, 1000], 1, 1024));
        return
        [
            .. store.Request.DepthsKm.SelectMany(depth =>
                store.Request.DistancesKm.SelectMany(km =>
                    Columns(FormattableString.Invariant($"{(isElastic ? "" : "an")}elastic/cps/greens_z{depth}_r{km:0000}.csv"))
                        .Zip(store.Series(depth, km, SourceFunction.Gaussian(1.5), -32).Functions, (reference, own) =>
                            (reference, own.ToArray())
                        )
                )
            ),
        ];
    }

    /// <summary>The columns after that of the time.</summary>
    public static double[][] Columns(string name)
    {
        double[][] rows =
        [
            .. File.ReadLines(Path.Combine(Folder, name))
                .Skip(1)
                .Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture))),
        ];
        return [.. Enumerable.Range(1, rows[0].Length - 1).Select(column => Array.ConvertAll(rows, row => row[column]))];
    }

    /// <summary>After a causal band-pass of order 4: the norm of the difference over that of the reference, and the correlation.</summary>
    public static (double Misfit, double Correlation) Compare(
        double[] reference,
        double[] own,
        (double LowHz, double HighHz) band,
        double rateHz = 1
    )
    {
        double[] a = Filtered(reference),
            b = Filtered(own);
        double energy = a.Sum(Statistics.Square);
        return (
            Math.Sqrt(a.Zip(b, (x, y) => Statistics.Square(x - y)).Sum() / energy),
            a.Zip(b, (x, y) => x * y).Sum() / Math.Sqrt(energy * b.Sum(Statistics.Square))
        );

        double[] Filtered(double[] samples) =>
            new Butterworth(4, band.LowHz, band.HighHz).Apply(new Trace<DisplacementM>(new(""), default, rateHz, samples)).Samples;
    }
}
