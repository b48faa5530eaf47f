using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Larzeh.Earth;
using Larzeh.Formats.Text;
using Larzeh.Formats.Volumes;
using Larzeh.Geodesy;
using Larzeh.TravelTimes;

namespace Larzeh.Formats.NonLinLoc;

/// <summary>
/// A NonLinLoc grid: a .hdr file with its nodes, its kind, a time grid's station and the projection, and a .buf file of floats with
/// depth fastest. A model's values belong to the middles of its cells, and times to the nodes.
/// </summary>
internal sealed class GridFile
{
    private const int MostNodes = 500_000_000;

    private readonly TextFile file;
    private readonly string kind;

    public GridFile(TextFile file)
    {
        string[] w = Recognises(file) ? file.Head[0].Words() : throw file.Error(0, "this is not the header of a NonLinLoc grid");
        (this.file, kind) = (file, w[9]);
        Shape = file.Require(file.Head[0].Number, () => new GridShape(Axis(0), Axis(1), Axis(2)));
        if (
            w is [.., "DOUBLE"]
            || file.Head.Exists(line => line.StartsWith("CASCADING_GRID"))
            || (double)Shape.X.Count * Shape.Y.Count * Shape.Z.Count > MostNodes
        )
        {
            throw file.Error(0, "grids of doubles, cascading grids and grids of over 500 million nodes are not read");
        }

        Plane = file.Head.Find(line => line.StartsWith("TRANSFORM")) is Line line
            ? file.Require(line.Number, () => Transform.Read(line.Words()[1..]))
            : null;

        GridAxis Axis(int i) =>
            new(
                Numbers.Parse(w[3 + i], "origin"),
                Numbers.InRange(Numbers.Parse(w[6 + i], "spacing"), 1e-6, 1e4, "spacing"),
                (int)Numbers.InRange(Numbers.ParseInteger(w[i], "number of nodes"), i == 0 ? 1 : 2, 1e6, "number of nodes")
            );
    }

    public static FileFormat Format { get; } =
        new("nlloc-grid", Recognises) { Volume = (file, plane) => new GridFile(file).ReadModel(plane) };

    public GridShape Shape { get; }

    /// <summary>Null if the header names none.</summary>
    public Projection? Plane { get; }

    /// <summary>The place of a time grid's station.</summary>
    public LocalPoint Station =>
        file.Head is [_, var line, ..] && kind is "TIME" or "TIME2D"
            ? file.Require(line.Number, () => PointOf(line.Words(4, "label, x, y, z")))
            : throw file.Error(0, $"it holds {kind}, not a station's travel times");

    public string BufferPath => Path.ChangeExtension(file.Path, ".buf");

    public TimeGrid ReadTimes()
    {
        GridShape shape = kind == "TIME2D" ? new(new(0, 1, 1), Shape.Y with { FirstKm = 0 }, Shape.Z) : Shape;
        float[] timesS = Values(shape.Count);
        return !MemoryMarshal.Cast<float, uint>(timesS).ContainsAnyExceptInRange(0u, BitConverter.SingleToUInt32Bits(1e5f))
            ? TimeGrid.OfTimes(shape, Station, timesS)
            : throw new InputException(BufferPath, 0, "it holds values that are no travel times");
    }

    private static LocalPoint PointOf(string[] words) =>
        new(Numbers.Parse(words[1], "x"), Numbers.Parse(words[2], "y"), Numbers.Parse(words[3], "z"));

    private static bool Recognises(TextFile file) =>
        file.Head is [var first, ..]
        && first.Words() is { Length: 10 or 11 } w
        && w[..9].All(word => Numbers.IsNumber(word))
        && w[9] is "VELOCITY" or "VELOCITY_METERS" or "SLOWNESS" or "VEL2" or "SLOW2" or "SLOW2_METERS" or "SLOW_LEN" or "TIME" or "TIME2D";

    /// <summary>Vs comes from the grid of the same name with S for P, if there is one. Two nodes in x mean a profile.</summary>
    private VelocityVolume ReadModel(Projection? given)
    {
        string other = file.Path.EndsWith(".P.mod.hdr", StringComparison.Ordinal) ? $"{file.Path[..^10]}.S.mod.hdr" : "";
        GridFile? shear = File.Exists(other) ? new(new(other, file.Options)) : null;
        if (shear is not null && shear.Shape != Shape)
            throw shear.file.Error(0, "its nodes differ from those of the grid of P");
        if (file.Path.EndsWith(".S.mod.hdr", StringComparison.Ordinal))
            throw file.Error(0, "this is the grid of S; name that of P, and this one is read with it");
        float[] vp = Velocities();
        float[]? vs = shear?.Velocities();
        int count = Shape.Z.Count;
        if (Shape.X.Count > 2)
        {
            Projection plane = Plane ?? given ?? throw file.Error(0, "it has no TRANSFORM line; give --model-origin");
            return VolumeDraft.Build(file, plane, Middles(Shape.X), Middles(Shape.Y), Middles(Shape.Z), vp, vs) with
            {
                Rim = Shape.X.StepKm / 2,
            };
        }

        return vp.Index().All(node => node.Item == vp[node.Index % count])
            ? VolumeDraft.Build(file, null, [0], [0], Middles(Shape.Z), vp[..count], vs?[..count])
            : throw file.Error(0, "a grid of two nodes in x must vary only with depth");

        static double[] Middles(GridAxis axis) => [.. Enumerable.Range(0, axis.Count).Select(i => axis.At(i) + (axis.StepKm / 2))];
    }

    private float[] Velocities()
    {
        Converter<float, float> kmS = kind switch
        {
            "VELOCITY" => value => value,
            "VELOCITY_METERS" => value => value / 1000,
            "SLOWNESS" => value => 1 / value,
            "SLOW_LEN" => value => (float)Shape.X.StepKm / value,
            "VEL2" => MathF.Sqrt,
            "SLOW2" => value => 1 / MathF.Sqrt(value),
            "SLOW2_METERS" => value => 0.001f / MathF.Sqrt(value),
            _ => throw file.Error(0, "it holds travel times, not velocities; such grids are used through locate --control"),
        };
        return Array.ConvertAll(Values(Shape.Count)[..^TimeGrid.Slack], kmS);
    }

    /// <summary>In the byte order under which more of them have a likely size.</summary>
    private float[] Values(long count)
    {
        using FileStream stream = InputStream.Open(BufferPath);
        if (stream.Length != sizeof(float) * Shape.Count)
            throw new InputException(BufferPath, 0, $"it has {stream.Length} bytes, and its header needs {sizeof(float) * Shape.Count}");
        float[] values = GC.AllocateArray<float>((int)count + TimeGrid.Slack, pinned: true);
        stream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan(0, (int)count)));
        Span<int> bits = MemoryMarshal.Cast<float, int>(values.AsSpan());
        int lead = 0;
        for (int i = 0; i < count; i += 1 + (int)(count / 1000))
            lead += IsLikely(bits[i]) - IsLikely(BinaryPrimitives.ReverseEndianness(bits[i]));
        if (lead < 0)
            BinaryPrimitives.ReverseEndianness(bits, bits);
        return values;

        static int IsLikely(int word) => BitConverter.Int32BitsToSingle(word) is > 1e-9f and < 1e5f ? 1 : 0;
    }
}
