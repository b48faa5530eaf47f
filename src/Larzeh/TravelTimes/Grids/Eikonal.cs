using System.Runtime.CompilerServices;
using Larzeh.Geodesy;
using Larzeh.Numerics;

namespace Larzeh.TravelTimes;

/// <summary>
/// Computes first arrivals through a grid by fast marching on the factored eikonal equation (Fomel, Luo and Zhao 2009; Treister and Haber
/// 2016). The time is the straight distance r times a mean slowness τ, which is smooth at the source; τ is differenced to second order.
/// Each thread needs its own.
/// </summary>
internal sealed unsafe class Eikonal(GridShape shape)
{
    public const int BytesPerNode = 4 * sizeof(float);

    /// <summary>The front starts with room for this many nodes, and grows.</summary>
    private const int FirstFrontSize = 1 << 12;

    /// <summary>Cancellation is looked at once in this many steps, which take milliseconds.</summary>
    private const int StepsPerCheck = 1 << 16;

    /// <summary>Nodes that are never reached surround the grid, so that no step needs a test of its bounds.</summary>
    private const int Rim = 2;

    private readonly int rimX = shape.IsRadial ? 0 : Rim;
    private readonly int strideY = shape.Z.Count + (2 * Rim);
    private readonly int strideX = (shape.Y.Count + (2 * Rim)) * (shape.Z.Count + (2 * Rim));
    private readonly MaxHeap front = new();
    private Node[] nodes = [];
    private LocalPoint source;

    /// <summary>Returns τ in s/km at each node, from the slowness there, with <see cref="TimeGrid.Slack"/> values to spare.</summary>
    public float[] Solve(float[] slownessSKm, LocalPoint from, CancellationToken cancellation)
    {
        source = from;
        Load(slownessSKm);
        March(slownessSKm, cancellation);
        return CopyMeans(slownessSKm.Length);
    }

    /// <summary>One direction's derivative of the time as a τ − b, from the earlier of its two neighbours.</summary>
    [MethodImpl(Lanes.Inline)]
    private static (double A, double B) Upwind(Node* node, int stride, double offsetKm, double r, double inverseR, double stepKm)
    {
        bool isBehind = node[-stride].TimeS < node[stride].TimeS;
        Node* near = node + (isBehind ? -stride : stride);
        Node* far = near + (near - node);
        double slope = offsetKm * inverseR;
        double scale = r / stepKm;

        // Beside the source's plane neither neighbour is earlier, yet the distance still slopes.
        if (near->TimeS == float.PositiveInfinity)
            return (Math.Abs(offsetKm) < stepKm ? Math.Abs(slope) : 0, 0);

        // The difference is of second order where a second, earlier node lies behind the first.
        double awaySlope = isBehind ? slope : -slope;
        if (far->TimeS <= near->TimeS)
            return (awaySlope + (1.5 * scale), scale * ((2.0 * near->Mean) - (0.5 * far->Mean)));
        return (awaySlope + scale, scale * near->Mean);
    }

    /// <summary>The τ for which the derivatives that are not negative have the slowness as their length.</summary>
    [MethodImpl(Lanes.Inline)]
    private static double Root((double A, double B) p, (double A, double B) q, (double A, double B) r, double slownessSKm)
    {
        for (int pass = 0; ; pass++)
        {
            // The discriminant in Lagrange's form, which keeps its digits far from the source.
            double aa = (p.A * p.A) + (q.A * q.A) + (r.A * r.A);
            double ab = (p.A * p.B) + (q.A * q.B) + (r.A * r.B);
            double pq = (p.A * q.B) - (q.A * p.B);
            double pr = (p.A * r.B) - (r.A * p.B);
            double qr = (q.A * r.B) - (r.A * q.B);
            double discriminant = (aa * slownessSKm * slownessSKm) - (pq * pq) - (pr * pr) - (qr * qr);
            double mean = (ab + Math.Sqrt(double.MaxNative(0, discriminant))) / aa;
            if (pass == 2 || (discriminant >= 0 && p.A * mean >= p.B && q.A * mean >= q.B && r.A * mean >= r.B))
                return mean;

            // The latest neighbour goes; but a term without a neighbour goes before the last that has one.
            int withNeighbour = (p.B != 0 ? 1 : 0) + (q.B != 0 ? 1 : 0) + (r.B != 0 ? 1 : 0);
            double latenessWithout = discriminant < 0 || withNeighbour < 2 ? double.MaxValue : 0;
            double latestP = Lateness(p, latenessWithout);
            double latestQ = Lateness(q, latenessWithout);
            double latestR = Lateness(r, latenessWithout);
            if (latestP >= latestQ && latestP >= latestR)
                p = default;
            else if (latestQ >= latestR)
                q = default;
            else
                r = default;
        }

        static double Lateness((double A, double B) term, double latenessWithout)
        {
            if (term.A <= 0)
                return 0;
            return term.B == 0 ? latenessWithout : term.B / term.A;
        }
    }

    private int IndexOf(int i, int j, int k) => ((i + rimX) * strideX) + ((j + Rim) * strideY) + k + Rim;

    /// <summary>Marks every node as not reached, and gives those inside the rim their slowness.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Load(float[] slownessSKm)
    {
        if (nodes.Length == 0)
            nodes = new Node[strideX * (shape.X.Count + (2 * rimX))];
        nodes.AsSpan().Fill(new() { TimeS = float.PositiveInfinity, TrialS = float.PositiveInfinity });
        int at = 0;
        for (int i = 0; i < shape.X.Count; i++)
        {
            for (int j = 0; j < shape.Y.Count; j++)
            {
                int first = IndexOf(i, j, 0);
                for (int k = 0; k < shape.Z.Count; k++)
                    nodes[first + k].SlownessSKm = slownessSKm[at++];
            }
        }
    }

    /// <summary>Makes the earliest node of the front final and updates its neighbours, until none is left.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void March(float[] slownessSKm, CancellationToken cancellation)
    {
        front.Reset(FirstFrontSize);
        fixed (Node* all = nodes)
        {
            Start(all, slownessSKm);
            for (uint step = 0; front.Count > 0; step++)
            {
                if (step % StepsPerCheck == 0)
                    cancellation.ThrowIfCancellationRequested();
                int index = front.TopItem;
                front.Pop();

                // A node enters the front again each time that its trial time falls, so it may be final already.
                if (all[index].TimeS < float.PositiveInfinity)
                    continue;
                all[index].TimeS = all[index].TrialS;
                Spread(all, index);
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private float[] CopyMeans(int count)
    {
        float[] means = GC.AllocateArray<float>(count + TimeGrid.Slack, pinned: true);
        int at = 0;
        for (int i = 0; i < shape.X.Count; i++)
        {
            for (int j = 0; j < shape.Y.Count; j++)
            {
                int first = IndexOf(i, j, 0);
                for (int k = 0; k < shape.Z.Count; k++)
                    means[at++] = nodes[first + k].Mean;
            }
        }

        return means;
    }

    /// <summary>The corners of the source's cell are reached along straight lines.</summary>
    private void Start(Node* all, float[] slownessSKm)
    {
        int i = shape.X.Place(source.EastKm).Node;
        int j = shape.Y.Place(source.NorthKm).Node;
        int k = shape.Z.Place(source.DepthKm).Node;
        List<int> corners = [];
        fixed (float* values = slownessSKm)
        {
            double atSource = TimeGrid.Interpolate(shape, values, source);
            for (int corner = 0; corner < (shape.IsRadial ? 4 : 8); corner++)
            {
                int x = i + (corner >> 2);
                int y = j + ((corner >> 1) & 1);
                int z = k + (corner & 1);
                double dx = shape.X.At(x) - source.EastKm;
                double dy = shape.Y.At(y) - source.NorthKm;
                double dz = shape.Z.At(z) - source.DepthKm;
                Node* node = all + IndexOf(x, y, z);
                node->Mean = (float)((atSource + node->SlownessSKm) / 2);
                node->TimeS = (float)(node->Mean * Math.Sqrt((dx * dx) + (dy * dy) + (dz * dz)));
                corners.Add(IndexOf(x, y, z));
            }
        }

        foreach (int corner in corners)
            Spread(all, corner);
    }

    /// <summary>Updates the neighbours of a node that has become final.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Spread(Node* all, int index)
    {
        var (i, rest) = Math.DivRem(index, strideX);
        var (j, k) = Math.DivRem(rest, strideY);
        double x = shape.X.At(i - rimX) - source.EastKm;
        double y = shape.Y.At(j - Rim) - source.NorthKm;
        double z = shape.Z.At(k - Rim) - source.DepthKm;
        for (int side = -1; side <= 1; side += 2)
        {
            if (IsOpen(all + index + side))
                Update(all, index + side, x, y, z + (side * shape.Z.StepKm));
            if (IsOpen(all + index + (side * strideY)))
                Update(all, index + (side * strideY), x, y + (side * shape.Y.StepKm), z);
            if (rimX > 0 && IsOpen(all + index + (side * strideX)))
                Update(all, index + (side * strideX), x + (side * shape.X.StepKm), y, z);
        }

        static bool IsOpen(Node* node) => node->TimeS == float.PositiveInfinity && node->SlownessSKm > 0;
    }

    /// <summary>Solves for the trial time of a node at an offset from the source.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Update(Node* all, int index, double x, double y, double z)
    {
        Node* node = all + index;
        double r = Math.Sqrt((x * x) + (y * y) + (z * z));
        double inverse = 1 / r;
        double mean = Root(
            rimX > 0 ? Upwind(node, strideX, x, r, inverse, shape.X.StepKm) : default,
            Upwind(node, strideY, y, r, inverse, shape.Y.StepKm),
            Upwind(node, 1, z, r, inverse, shape.Z.StepKm),
            node->SlownessSKm
        );
        float timeS = (float)(mean * r);
        if (timeS < node->TrialS)
            front.PushGrowing(-timeS, index);

        // The latest estimate has the most neighbours behind it, so it holds even where it is the later.
        if (timeS < float.PositiveInfinity)
        {
            node->TrialS = timeS;
            node->Mean = (float)mean;
        }
    }

    /// <summary>A node of the grid. Its time is infinite until it is final, and its mean is τ.</summary>
    private struct Node
    {
        public float TimeS;
        public float Mean;
        public float SlownessSKm;
        public float TrialS;
    }
}
