using Larzeh.Earth;
using Larzeh.Formats.Text;
using Larzeh.Geodesy;
using Larzeh.Numerics;

namespace Larzeh.Formats.Volumes;

/// <summary>
/// The models of SIMULPS, tomoDD and hypoDD: a spacing and the counts of nodes, their x, y and z in km, lines of whole numbers for fixed
/// nodes, Vp with x fastest, and perhaps Vp/Vs. The file does not say where it lies.
/// </summary>
internal static class SimulpsReader
{
    public static FileFormat Format { get; } = new("simulps", Recognises) { Volume = Read };

    private static bool Recognises(TextFile file) =>
        file.Head is [var first, var second, _, _, ..]
        && first.Words() is [var spacing, var x, var y, var z, ..]
        && Numbers.TryParse(spacing) is > 0 and <= 1
        && ((string[])[x, y, z]).All(count => Numbers.IsDigits(count) && Numbers.TryParse(count) is >= 2 and <= 2000)
        && Knots.Rise([.. second.Words().Select(word => Numbers.TryParse(word) ?? double.NaN)]);

    private static VelocityVolume Read(TextFile file, Projection? plane)
    {
        int[] counts = [.. file.Head[0].Words()[1..4].Select(word => Numbers.ParseInteger(word, "count"))];
        using IEnumerator<Line> lines = file.Lines().Where(line => !line.IsBlank).Skip(1).GetEnumerator();
        double[][] axes = Array.ConvertAll(counts, count =>
        {
            List<double> nodes = [];
            while (nodes.Count < count && lines.MoveNext())
                nodes.AddRange(Values(lines.Current, "position"));
            return nodes.Count == count && Knots.Rise(nodes)
                ? nodes.ToArray()
                : throw file.Error(lines.Current?.Number ?? 0, $"{count} rising positions of nodes are needed here");
        });
        List<double> values = [];
        while (lines.MoveNext())
        {
            if (
                values.Count > 0
                || lines.Current.Words() is not { Length: 3 or 6 } words
                || !Array.TrueForAll(words, word => Numbers.IsDigits(word))
            )
            {
                values.AddRange(Values(lines.Current, "velocity"));
            }
        }

        long size = (long)counts[0] * counts[1] * counts[2];
        if (values.Count != size && values.Count != 2 * size)
            throw file.Error(0, $"it has {values.Count} values, and its nodes need {size} of Vp, or as many again of Vp/Vs");
        int[] order =
        [
            .. from i in Enumerable.Range(0, counts[0])
            from j in Enumerable.Range(0, counts[1])
            from k in Enumerable.Range(0, counts[2])
            select (((k * counts[1]) + j) * counts[0]) + i,
        ];
        return VolumeDraft.Build(
            file,
            plane ?? throw file.Error(0, "a SIMULPS model does not say where it lies; give --model-origin"),
            axes[0],
            axes[1],
            axes[2],
            Array.ConvertAll(order, at => (float)values[at]),
            values.Count == size ? null : Array.ConvertAll(order, at => (float)(values[at] / values[order.Length + at]))
        );

        double[] Values(Line line, string what) =>
            file.Require(line.Number, () => Array.ConvertAll(line.Words(), word => Numbers.Parse(word, what)));
    }
}
