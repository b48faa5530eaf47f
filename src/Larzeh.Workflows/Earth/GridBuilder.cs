using Larzeh.TravelTimes;
using Larzeh.Workflows.Runs;
using static System.FormattableString;

namespace Larzeh.Workflows.Earth;

/// <summary>
/// Computes the travel-time grids of a plan, or maps them from the cache. What it says reaches only the terminal, so that results do
/// not depend on the state of the cache.
/// </summary>
internal static class GridBuilder
{
    private const double BytesPerMb = 1e6;

    /// <summary>The memory that the process may use.</summary>
    public static double MachineMemoryMb => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / BytesPerMb;

    /// <summary>Gives the size of grids that together have this many nodes.</summary>
    public static double SizeMb(double nodes) => nodes * sizeof(float) / BytesPerMb;

    /// <summary>Obtains all grids of a plan. The folder is that of the cache; null to hold them in memory.</summary>
    /// <exception cref="InvalidOptionException">They would not fit in memory or on the disk.</exception>
    public static GridTimes Build(Job job, GridPlan plan, string? folder)
    {
        int threads = job.Threads ?? Environment.ProcessorCount;
        job.Remark(CheckSize(plan, folder, threads));

        var cache = new GridCache(folder, plan.Shape);
        GridTimes times = job.WithProgress(
            "travel-time grids",
            done => (double)done / plan.GridCount,
            progress => plan.Build(cache.Obtain, threads, progress.Report, job.Cancellation)
        );
        foreach (Finding trouble in cache.Troubles)
            job.Aside(trouble);
        if (cache.Hits > 0)
            job.Remark(Invariant($"{cache.Hits:N0} of them are taken from the cache: {folder}"));
        return times;
    }

    /// <summary>Refuses grids that are too large, and otherwise says what they need.</summary>
    private static string CheckSize(GridPlan plan, string? folder, int threads)
    {
        var (x, y, z) = plan.Shape;
        double nodes = (double)x.Count * y.Count * z.Count;
        double gridsMb = SizeMb(plan.GridCount * nodes);

        // Mapped grids are paged in as they are needed, so with a cache only the solvers must fit in memory.
        double solversMb = nodes * plan.WorkingBytesPerNode(threads) / BytesPerMb;
        double memoryMb = folder is null ? solversMb + gridsMb : solversMb;

        string counts = plan.Shape.IsRadial ? Invariant($"{y.Count} × {z.Count}") : Invariant($"{x.Count} × {y.Count} × {z.Count}");
        string disk = folder is null ? "" : Invariant($" and {gridsMb:N0} MB of disk");
        string needs =
            Invariant($"{plan.GridCount:N0} travel-time grids of {counts} nodes, {z.StepKm} km apart, ")
            + Invariant($"need {memoryMb:N0} MB of memory{disk}");
        if (ExceededLimit(nodes, memoryMb, gridsMb, folder) is string limit)
        {
            throw new InvalidOptionException(
                $"{needs}, and {limit}. Give a larger --grid-step, a smaller --grid-region, or fewer --threads."
            );
        }

        return needs;
    }

    /// <summary>Names the limit that the grids exceed; null if they fit.</summary>
    private static string? ExceededLimit(double nodes, double memoryMb, double gridsMb, string? folder)
    {
        if (nodes > GridPlan.MostNodes)
            return Invariant($"a grid can have {GridPlan.MostNodes:N0} nodes");
        if (memoryMb > MachineMemoryMb)
            return Invariant($"the machine has {MachineMemoryMb:N0} MB");
        if (folder is null)
            return null;
        double roomMb = GridCache.RoomBytes(folder) / BytesPerMb;
        return gridsMb > roomMb ? Invariant($"{folder} has room for {roomMb:N0} MB") : null;
    }
}
