using System.Collections.Concurrent;
using Larzeh.Formats.Volumes;
using Larzeh.TravelTimes;
using Larzeh.Workflows.Runs;

namespace Larzeh.Workflows.Earth;

/// <summary>Keeps travel-time grids in files named by the hash of all that they depend on. Several threads may use it at once.</summary>
/// <param name="folder">Where the files are; null to keep nothing.</param>
/// <param name="shape">The nodes of each grid.</param>
internal sealed class GridCache(string? folder, GridShape shape)
{
    private const string Extension = ".times";

    /// <summary>Half of the hash makes a name unique. The file holds all of it, which is checked on opening.</summary>
    private const int NameLength = 32;

    private readonly ConcurrentQueue<Finding> troubles = [];
    private int hits;

    /// <summary>The number of grids that did not have to be computed.</summary>
    public int Hits => hits;

    /// <summary>The files that were damaged or could not be written, in an order that does not depend on the threads.</summary>
    public IEnumerable<Finding> Troubles => troubles.Distinct().OrderBy(trouble => trouble.Message, StringComparer.Ordinal);

    /// <summary>Gives the free space for a folder. The grids that it holds count as free, since they may be the ones wanted.</summary>
    public static double RoomBytes(string folder)
    {
        var nearest = new DirectoryInfo(folder);
        double heldBytes = 0;
        if (nearest.Exists)
            heldBytes = nearest.EnumerateFiles($"*{Extension}", new EnumerationOptions()).Sum(file => (double)file.Length);
        while (!nearest.Exists && nearest.Parent is not null)
            nearest = nearest.Parent;
        return heldBytes + new DriveInfo(nearest.FullName).AvailableFreeSpace;
    }

    /// <summary>Maps the grid of a hash from its file, which is computed and written first if need be.</summary>
    public FloatBlock Obtain(byte[] key, Func<float[]> compute)
    {
        if (folder is null)
            return new(compute());

        string path = Path.Join(folder, Convert.ToHexStringLower(key)[..NameLength] + Extension);
        if (File.Exists(path))
        {
            if (TryOpen(path, key) is FloatBlock kept)
            {
                Interlocked.Increment(ref hits);
                return kept;
            }

            troubles.Enqueue(FindingCodes.DamagedCache.With($"{path} in the cache is damaged or stale, and is computed again"));
        }

        float[] values = compute();
        bool isKept = CacheSettings.Keep(path, stream => TimeGridFile.Write(stream, key, values));
        if (isKept && TryOpen(path, key) is FloatBlock mapped)
            return mapped;
        troubles.Enqueue(FindingCodes.UnwritableCache.With($"travel times cannot be kept in {folder}; give --cache or --no-cache"));
        return new(values);
    }

    private FloatBlock? TryOpen(string path, byte[] key)
    {
        try
        {
            return TimeGridFile.Open(path, key, shape.Count + TimeGrid.Slack);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
