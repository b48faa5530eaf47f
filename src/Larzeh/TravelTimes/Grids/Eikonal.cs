using System.Runtime.CompilerServices;
using Larzeh.Geodesy;
using Larzeh.Numerics;

namespace Larzeh.TravelTimes;

/// <summary>
/// First arrivals through a grid by fast marching on the factored eikonal equation (Fomel, Luo and Zhao 2009; Treister and Haber 2016).
/// The time is the straight distance r times a mean slowness τ, which is smooth at the source; τ is differenced to second order.
/// One thread's workspace.
/// </summary>
internal sealed unsafe class Eikonal(GridShape shape)
{
    public const int BytesPerNode = 16;

    /// <summary>Nodes that are never reached surround the grid, so that no step needs a test of its bounds.</summary>
    private const int Rim = 2;

    private readonly int rimX = shape.IsRadial ? 0 : Rim,
        alongY = shape.Z.Count + (2 * Rim),
        alongX = (shape.Y.Count + (2 * Rim)) * (shape.Z.Count + (2 * Rim));
    private readonly MaxHeap front = new();
    private Node[] nodes = [];
    private LocalPoint source;

    /// <summary>τ in s/km at each node, from the slowness there, with <see cref="TimeGrid.Slack"/> values to spare.</summary>
    [MethodImpl(Lanes.Kernel)]
    public float[] Solve(float[] slownessSKm, LocalPoint from, CancellationToken cancellation)
    {
        (source, nodes) = (from, nodes.Length > 0 ? nodes : new Node[alongX * (shape.X.Count + (2 * rimX))]);
        nodes.AsSpan().Fill(new() { TimeS = float.PositiveInfinity, TrialS = float.PositiveInfinity });
        for (int i = 0, at = 0; i < shape.X.Count; i++)
        {
            for (int j = 0; j < shape.Y.Count; j++)
            {
                for (int k = 0, first = IndexOf(i, j, 0); k < shape.Z.Count; k++)
                    nodes[first + k].SlownessSKm = slownessSKm[at++];
            }
        }

        front.Reset(1 << 12);
        fixed (Node* all = nodes)
        {
            Start(all, slownessSKm);
            for (int step = 0; front.Count > 0; step++)
            {
                int index = front.TopItem;
                front.Pop();
                if ((step & 0xFFFF) == 0)
                    cancellation.ThrowIfCancellationRequested();
                if (all[index].TimeS < float.PositiveInfinity)
                    continue;
                all[index].TimeS = all[index].TrialS;
                Spread(all, index);
            }
        }

        float[] means = GC.AllocateArray<float>(slownessSKm.Length + TimeGrid.Slack, pinned: true);
        for (int column = 0, at = 0; column < shape.X.Count * shape.Y.Count; column++)
        {
            for (int k = 0, first = IndexOf(column / shape.Y.Count, column % shape.Y.Count, 0); k < shape.Z.Count; k++)
                means[at++] = nodes[first + k].Mean;
        }

        return means;
    }

    /// <summary>One direction's derivative of the time as a τ − b, from the earlier of its two neighbours.</summary>
    [MethodImpl(Lanes.Inline)]
    private static (double A, double B) Upwind(Node* node, int stride, double offsetKm, double r, double inverseR, double stepKm)
    {
        bool isBehind = node[-stride].TimeS < node[stride].TimeS;
        Node* near = node + (isBehind ? -stride : stride),
            far = near + (near - node);
        double slope = offsetKm * inverseR,
            scale = r / stepKm;

        // Beside the source's plane neither neighbour is earlier, yet the distance still slopes.
        return near->TimeS == float.PositiveInfinity ? (Math.Abs(offsetKm) < stepKm ? Math.Abs(slope) : 0, 0)
            : far->TimeS <= near->TimeS ? ((isBehind ? slope : -slope) + (1.5 * scale), scale * ((2.0 * near->Mean) - (0.5 * far->Mean)))
            : ((isBehind ? slope : -slope) + scale, scale * near->Mean);
    }

    /// <summary>The τ for which the derivatives that are not negative have the slowness as their length.</summary>
    [MethodImpl(Lanes.Inline)]
    private static double Root((double A, double B) p, (double A, double B) q, (double A, double B) r, double slownessSKm)
    {
        for (int pass = 0; ; pass++)
        {
            // The discriminant in Lagrange's form, which keeps its digits far from the source.
            double aa = (p.A * p.A) + (q.A * q.A) + (r.A * r.A),
                ab = (p.A * p.B) + (q.A * q.B) + (r.A * r.B);
            double pq = (p.A * q.B) - (q.A * p.B),
                pr = (p.A * r.B) - (r.A * p.B),
                qr = (q.A * r.B) - (r.A * q.B);
            double square = (aa * slownessSKm * slownessSKm) - (pq * pq) - (pr * pr) - (qr * qr),
                mean = (ab + Math.Sqrt(double.MaxNative(0, square))) / aa;
            if (pass == 2 || (square >= 0 && p.A * mean >= p.B && q.A * mean >= q.B && r.A * mean >= r.B))
                return mean;

            // The latest neighbour goes; but a term without a neighbour goes before the last that has one.
            double bare = square < 0 || (p.B != 0 ? 1 : 0) + (q.B != 0 ? 1 : 0) + (r.B != 0 ? 1 : 0) < 2 ? double.MaxValue : 0;
            double latestP = Lateness(p, bare),
                latestQ = Lateness(q, bare),
                latestR = Lateness(r, bare);
            if (latestP >= latestQ && latestP >= latestR)
                p = default;
            else if (latestQ >= latestR)
                q = default;
            else
                r = default;
        }

        static double Lateness((double A, double B) term, double bare) =>
            term.A <= 0 ? 0
            : term.B == 0 ? bare
            : term.B / term.A;
    }

    private int IndexOf(int i, int j, int k) => ((i + rimX) * alongX) + ((j + Rim) * alongY) + k + Rim;

    /// <summary>The corners of the source's cell are reached along straight lines.</summary>
    private void Start(Node* all, float[] slownessSKm)
    {
        var (i, j, k) = (shape.X.Place(source.EastKm).Node, shape.Y.Place(source.NorthKm).Node, shape.Z.Place(source.DepthKm).Node);
        List<int> corners = [];
        fixed (float* values = slownessSKm)
        {
            double own = TimeGrid.Interpolate(shape, values, source);
            for (int corner = 0; corner < (shape.IsRadial ? 4 : 8); corner++)
            {
                var (x, y, z) = (i + (corner >> 2), j + ((corner >> 1) & 1), k + (corner & 1));
                double dx = shape.X.At(x) - source.EastKm,
                    dy = shape.Y.At(y) - source.NorthKm,
                    dz = shape.Z.At(z) - source.DepthKm;
                Node* node = all + IndexOf(x, y, z);
                node->Mean = (float)((own + node->SlownessSKm) / 2);
                node->TimeS = (float)(node->Mean * Math.Sqrt((dx * dx) + (dy * dy) + (dz * dz)));
                corners.Add(IndexOf(x, y, z));
            }
        }

        foreach (int corner in corners)
            Spread(all, corner);
    }

    [MethodImpl(Lanes.Kernel)]
    private void Spread(Node* all, int index)
    {
        var (i, rest) = Math.DivRem(index, alongX);
        var (j, k) = Math.DivRem(rest, alongY);
        double x = shape.X.At(i - rimX) - source.EastKm,
            y = shape.Y.At(j - Rim) - source.NorthKm,
            z = shape.Z.At(k - Rim) - source.DepthKm;
        for (int side = -1; side <= 1; side += 2)
        {
            if (IsOpen(all + index + side))
                Update(all, index + side, x, y, z + (side * shape.Z.StepKm));
            if (IsOpen(all + index + (side * alongY)))
                Update(all, index + (side * alongY), x, y + (side * shape.Y.StepKm), z);
            if (rimX > 0 && IsOpen(all + index + (side * alongX)))
                Update(all, index + (side * alongX), x + (side * shape.X.StepKm), y, z);
        }

        static bool IsOpen(Node* node) => node->TimeS == float.PositiveInfinity && node->SlownessSKm > 0;
    }

    [MethodImpl(Lanes.Kernel)]
    private void Update(Node* all, int index, double x, double y, double z)
    {
        Node* node = all + index;
        double r = Math.Sqrt((x * x) + (y * y) + (z * z)),
            inverse = 1 / r;
        double mean = Root(
            rimX > 0 ? Upwind(node, alongX, x, r, inverse, shape.X.StepKm) : default,
            Upwind(node, alongY, y, r, inverse, shape.Y.StepKm),
            Upwind(node, 1, z, r, inverse, shape.Z.StepKm),
            node->SlownessSKm
        );
        float timeS = (float)(mean * r);
        if (timeS < node->TrialS)
            front.PushGrowing(-timeS, index);

        // The latest estimate has the most neighbours behind it, so it holds even where it is the later.
        if (timeS < float.PositiveInfinity)
            (node->TrialS, node->Mean) = (timeS, (float)mean);
    }

    /// <summary>The time is infinite until it is final.</summary>
    private struct Node
    {
        public float TimeS,
            Mean,
            SlownessSKm,
            TrialS;
    }
}
