using Larzeh.Earth;
using Larzeh.Formats.Text;
using Larzeh.Geodesy;
using Larzeh.Numerics;

namespace Larzeh.Formats.Volumes;

/// <summary>
/// Reads the models of SIMULPS, tomoDD and hypoDD: a spacing and the counts of nodes, their x, y and z in km, lines of whole numbers for
/// fixed nodes, Vp with x fastest, and perhaps Vp/Vs. The file does not say where it lies.
/// </summary>
internal static class SimulpsReader
{
    /// <summary>The format has no signature, so a count beyond any tomographic grid's is taken to mean some other file.</summary>
    private const int MostNodesPerAxis = 2000;

    public static FileFormat Format { get; } = new("simulps", Recognises) { Volume = Read };

    private static bool Recognises(TextFile file) =>
        file.Head is [var first, var second, _, _, ..]
        && first.Words() is [var spacing, var x, var y, var z, ..]
        && Numbers.TryParse(spacing) is > 0 and <= 1
        && ((string[])[x, y, z]).All(count => Numbers.IsDigits(count) && Numbers.TryParse(count) is >= 2 and <= MostNodesPerAxis)
        && Knots.Rise([.. second.Words().Select(word => Numbers.TryParse(word) ?? double.NaN)]);

    private static VelocityVolume Read(TextFile file, Projection? plane)
    {
        int[] counts = [.. file.Head[0].Words()[1..4].Select(word => Numbers.ParseInteger(word, "count"))];
        using IEnumerator<Line> lines = file.Lines().Where(line => !line.IsBlank).Skip(1).GetEnumerator();
        double[] x = ReadAxis(file, lines, counts[0]);
        double[] y = ReadAxis(file, lines, counts[1]);
        double[] depthsKm = ReadAxis(file, lines, counts[2]);
        List<double> values = ReadValues(file, lines);

        long size = (long)x.Length * y.Length * depthsKm.Length;
        if (values.Count != size && values.Count != 2 * size)
            throw file.Error(0, $"it has {values.Count} values, and its nodes need {size} of Vp, or as many again of Vp/Vs");
        if (plane is null)
            throw file.Error(0, "a SIMULPS model does not say where it lies; give --model-origin");

        // The file has x varying fastest, and a volume has depth.
        int[] order =
        [
            .. from i in Enumerable.Range(0, x.Length)
            from j in Enumerable.Range(0, y.Length)
            from k in Enumerable.Range(0, depthsKm.Length)
            select (((k * y.Length) + j) * x.Length) + i,
        ];
        float[] vp = Array.ConvertAll(order, at => (float)values[at]);
        float[]? vs = values.Count == size ? null : Array.ConvertAll(order, at => (float)(values[at] / values[order.Length + at]));
        return VolumeDraft.Build(file, plane, x, y, depthsKm, vp, vs);
    }

    /// <summary>Reads the positions of the nodes along one axis, which may run over several lines.</summary>
    private static double[] ReadAxis(TextFile file, IEnumerator<Line> lines, int count)
    {
        List<double> nodes = [];
        while (nodes.Count < count && lines.MoveNext())
            nodes.AddRange(NumbersOf(file, lines.Current, "position"));
        if (nodes.Count != count || !Knots.Rise(nodes))
            throw file.Error(lines.Current?.Number ?? 0, $"{count} rising positions of nodes are needed here");
        return [.. nodes];
    }

    /// <summary>Reads the rest of the file, but for the lines of fixed or linked nodes that come before the first value.</summary>
    private static List<double> ReadValues(TextFile file, IEnumerator<Line> lines)
    {
        List<double> values = [];
        while (lines.MoveNext())
        {
            if (values.Count == 0 && NamesNodes(lines.Current))
                continue;
            values.AddRange(NumbersOf(file, lines.Current, "velocity"));
        }

        return values;
    }

    private static bool NamesNodes(Line line)
    {
        string[] words = line.Words();
        return words.Length is 3 or 6 && Array.TrueForAll(words, word => Numbers.IsDigits(word));
    }

    private static double[] NumbersOf(TextFile file, Line line, string what) =>
        file.Require(line.Number, () => Array.ConvertAll(line.Words(), word => Numbers.Parse(word, what)));
}
