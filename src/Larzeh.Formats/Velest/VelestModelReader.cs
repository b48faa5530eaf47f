using Larzeh.Earth;
using Larzeh.Formats.Text;

namespace Larzeh.Formats.Velest;

/// <summary>VELEST's model file: a title, then for P and optionally for S a count of layers and their velocity, top and damping.</summary>
internal static class VelestModelReader
{
    public static FileFormat Format { get; } = new("velest-model", file => CountLine(file.Head) >= 0) { Model = Read };

    /// <summary>Where the count of P layers stands: after the title, unless that is blank.</summary>
    private static int CountLine(List<Line> lines) =>
        Enumerable
            .Range(0, Math.Clamp(lines.Count - 1, 0, 2))
            .FirstOrDefault(
                i =>
                    IsCount(lines[i])
                    && lines[i + 1].Words() is [var velocity, var top, ..]
                    && Numbers.IsNumber(velocity)
                    && Numbers.IsNumber(top),
                -1
            );

    private static bool IsCount(Line line) =>
        line.Words() is [var count, .. var rest] && Numbers.IsDigits(count) && !Numbers.IsNumber(rest.FirstOrDefault());

    private static LayeredModel? Read(TextFile file)
    {
        List<Line> lines = [.. file.Lines().Where(line => !line.IsBlank)];
        int next = CountLine(lines);
        List<(int Line, double TopKm, double KmS)> p = Block(),
            s = next < lines.Count ? Block() : [];

        // P and S may have different interfaces; the model gets them all.
        var draft = new ModelDraft(file);
        foreach (var (line, topKm, _) in p.Concat(s).DistinctBy(layer => layer.TopKm).OrderBy(layer => layer.TopKm))
            draft.Add(line, new(topKm, At(p, topKm), s.Count > 0 ? At(s, topKm) : double.NaN));
        return draft.Build();

        static double At(List<(int Line, double TopKm, double KmS)> layers, double depthKm) =>
            layers[Math.Max(0, layers.FindLastIndex(layer => layer.TopKm <= depthKm))].KmS;

        List<(int Line, double TopKm, double KmS)> Block()
        {
            Line head = lines[next++];
            int count = file.Require(head.Number, () => Numbers.ParseInteger(head.Words()[0], "count of layers"));
            if (count < 1 || count > lines.Count - next)
                throw file.Error(head.Number, $"{count} layers are announced, and {lines.Count - next} lines follow");
            var layers = new List<(int Line, double TopKm, double KmS)>();
            foreach (Line line in lines.GetRange(next, count))
            {
                layers.Add(file.Require(line.Number, () =>
                    {
                        string[] words = line.Words(2, "velocity, top");
                        return (line.Number, Numbers.Parse(words[1], "top"), Numbers.Parse(words[0], "velocity"));
                    }));
                if (layers.Count > 1 && layers[^1].TopKm <= layers[^2].TopKm)
                    throw file.Error(line.Number, "the top is not below the one before; list layers downwards, each once");
            }

            next += count;
            return layers;
        }
    }
}
