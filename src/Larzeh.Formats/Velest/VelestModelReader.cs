using Larzeh.Earth;
using Larzeh.Formats.Text;

namespace Larzeh.Formats.Velest;

/// <summary>
/// Reads VELEST's model file: a title, then for P and optionally for S a count of layers and each one's velocity, top and damping.
/// </summary>
internal static class VelestModelReader
{
    public static FileFormat Format { get; } = new("velest-model", file => IndexOfCount(file.Head) >= 0) { Model = Read };

    /// <summary>Finds the count of P layers, which follows the title unless that is blank. It returns -1 if there is none.</summary>
    private static int IndexOfCount(List<Line> lines)
    {
        for (int i = 0; i <= 1 && i + 1 < lines.Count; i++)
        {
            if (IsCount(lines[i]) && IsLayer(lines[i + 1]))
                return i;
        }

        return -1;
    }

    private static bool IsCount(Line line) =>
        line.Words() is [var count, .. var rest] && Numbers.IsDigits(count) && !Numbers.IsNumber(rest.FirstOrDefault());

    private static bool IsLayer(Line line) =>
        line.Words() is [var velocity, var top, ..] && Numbers.IsNumber(velocity) && Numbers.IsNumber(top);

    private static LayeredModel? Read(TextFile file)
    {
        List<Line> lines = [.. file.Lines().Where(line => !line.IsBlank)];
        int pStart = IndexOfCount(lines);
        List<WaveLayer> pLayers = ReadLayers(file, lines, pStart);
        int sStart = pStart + 1 + pLayers.Count;
        List<WaveLayer> sLayers = sStart < lines.Count ? ReadLayers(file, lines, sStart) : [];

        // P and S may have different interfaces; the model gets them all.
        var draft = new ModelDraft(file);
        foreach (var (line, topKm, _) in pLayers.Concat(sLayers).DistinctBy(layer => layer.TopKm).OrderBy(layer => layer.TopKm))
            draft.Add(line, new(topKm, VelocityAt(pLayers, topKm), sLayers.Count > 0 ? VelocityAt(sLayers, topKm) : double.NaN));
        return draft.Build();
    }

    /// <summary>Reads the count at <paramref name="start"/> and the layers that follow it.</summary>
    private static List<WaveLayer> ReadLayers(TextFile file, List<Line> lines, int start)
    {
        Line heading = lines[start];
        int count = file.Require(heading.Number, () => Numbers.ParseInteger(heading.Words()[0], "count of layers"));
        int following = lines.Count - start - 1;
        if (count < 1 || count > following)
            throw file.Error(heading.Number, $"{count} layers are announced, and {following} lines follow");
        List<WaveLayer> layers = [];
        foreach (Line line in lines.GetRange(start + 1, count))
        {
            WaveLayer layer = file.Require(line.Number, () => ReadLayer(line));
            if (layers.Count > 0 && layer.TopKm <= layers[^1].TopKm)
                throw file.Error(line.Number, "the top is not below the one before; list layers downwards, each once");
            layers.Add(layer);
        }

        return layers;
    }

    private static WaveLayer ReadLayer(Line line)
    {
        string[] words = line.Words(2, "velocity, top");
        return new(line.Number, Numbers.Parse(words[1], "top"), Numbers.Parse(words[0], "velocity"));
    }

    /// <summary>The first layer also stands for all above it.</summary>
    private static double VelocityAt(List<WaveLayer> layers, double depthKm) =>
        layers[Math.Max(0, layers.FindLastIndex(layer => layer.TopKm <= depthKm))].VelocityKmS;

    private sealed record WaveLayer(int Line, double TopKm, double VelocityKmS);
}
