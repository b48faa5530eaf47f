using System.Collections.Concurrent;
using Larzeh.Formats.Volumes;
using Larzeh.TravelTimes;

namespace Larzeh.Cli.Running;

/// <summary>
/// Computes a plan's grids, or maps them from the cache. What it says goes to the terminal alone, so results do not depend on the cache.
/// </summary>
internal static class GridBuilder
{
    private const long MostNodes = 400_000_000;

    public static GridTimes Build(Job job, GridPlan plan, string? folder)
    {
        int threads = job.Settings.Threads ?? Environment.ProcessorCount,
            cached = 0;
        Announce(job, plan, folder, threads);
        ConcurrentDictionary<string, bool> remarks = [];
        GridTimes? times = null;
        Progress.Show(job.Terminal, job.Settings.Quiet, "travel-time grids", show =>
            times = plan.Build(Obtain, threads, done => show(done, (double)done / plan.GridCount), job.Cancellation)
        );
        foreach (string remark in remarks.Keys.Order(StringComparer.Ordinal))
            job.Terminal.Warn(remark);
        if (cached > 0 && !job.Settings.Quiet)
            job.Terminal.Error.WriteLine($"{cached:N0} of them are taken from the cache: {folder}");
        return times!;

        FloatBlock Obtain(byte[] key, Func<float[]> compute)
        {
            if (folder is null)
                return new(compute());
            string path = Path.Join(folder, $"{Convert.ToHexStringLower(key)[..32]}.times");
            if (File.Exists(path))
            {
                if (Open() is FloatBlock kept)
                {
                    Interlocked.Increment(ref cached);
                    return kept;
                }

                remarks[$"{path} in the cache is damaged or stale, and is computed again"] = true;
            }

            float[] values = compute();
            if (CacheOptions.Keep(path, stream => TimeGridFile.Write(stream, key, values)) && Open() is FloatBlock mapped)
                return mapped;
            remarks[$"travel times cannot be kept in {folder}; give --cache or --no-cache"] = true;
            return new(values);

            FloatBlock? Open()
            {
                try
                {
                    return TimeGridFile.Open(path, key, plan.Shape.Count + TimeGrid.Slack);
                }
                catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
                {
                    return null;
                }
            }
        }
    }

    /// <summary>Mapped grids are paged in as they are needed, so only the solvers must fit in memory.</summary>
    private static void Announce(Job job, GridPlan plan, string? folder, int threads)
    {
        var (x, y, z) = plan.Shape;
        double nodes = (double)x.Count * y.Count * z.Count,
            gridsMb = plan.GridCount * 4e-6 * nodes;
        double memoryMb = (1e-6 * nodes * plan.WorkingBytesPerNode(threads)) + (folder is null ? gridsMb : 0),
            freeMb = 1e-6 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        string size =
            $"{plan.GridCount:N0} travel-time grids of {(plan.Shape.IsRadial ? "" : $"{x.Count} × ")}"
            + $"{y.Count} × {z.Count} nodes, {z.StepKm} km apart, ";
        size += $"need {memoryMb:N0} MB of memory{(folder is null ? "" : $" and {gridsMb:N0} MB of disk")}";
        string? fault =
            nodes > MostNodes ? $"a grid can have {MostNodes:N0} nodes"
            : memoryMb > freeMb ? $"the machine has {freeMb:N0} MB"
            : folder is not null && RoomMb(folder) is var roomMb && gridsMb > roomMb ? $"{folder} has room for {roomMb:N0} MB"
            : null;
        if (fault is not null)
            throw new UsageException($"{size}, and {fault}. Give a larger --grid-step, a smaller --grid-region, or fewer --threads.");
        if (!job.Settings.Quiet)
            job.Terminal.Error.WriteLine(size);
    }

    /// <summary>The grids that the folder holds count as room, since they may be the ones that are wanted.</summary>
    private static double RoomMb(string folder)
    {
        var nearest = new DirectoryInfo(folder);
        double heldBytes = nearest.Exists
            ? nearest.EnumerateFiles("*.times", new EnumerationOptions()).Sum(file => (double)file.Length)
            : 0;
        while (!nearest.Exists && nearest.Parent is not null)
            nearest = nearest.Parent;
        return 1e-6 * (heldBytes + new DriveInfo(nearest.FullName).AvailableFreeSpace);
    }
}
