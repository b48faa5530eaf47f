using System.Security.Cryptography;
using Larzeh.Earth;
using Larzeh.Formats;
using Larzeh.Formats.Greens;
using Larzeh.MomentTensors;
using Larzeh.Workflows.Runs;

namespace Larzeh.Workflows.MomentTensors;

/// <summary>Computes the stores of one model, and keeps each under the hash of its model and request for later runs.</summary>
/// <remarks>What it says of the cache reaches the terminal alone, since results must not depend on the state of the cache.</remarks>
internal sealed class GreensCache
{
    /// <summary>It rises when a change of the method makes earlier stores wrong.</summary>
    private const byte Revision = 1;

    /// <summary>A file is named by this many digits of the hash. Its head is compared too, so a collision does no harm.</summary>
    private const int NameDigits = 32;

    private readonly Job job;
    private readonly LayeredModel model;
    private readonly string? folder;

    private GreensCache(Job job, LayeredModel model, string? folder)
    {
        this.job = job;
        this.model = model;
        this.folder = folder;
    }

    /// <summary>Completes a model with the densities that it lacks, and tells what is assumed of it.</summary>
    public static GreensCache Open(Job job, CacheSettings settings, LayeredModel model)
    {
        LayeredModel completed = GreensFunctions.Completed(model);
        job.Tell(GreensFunctions.Assumptions(model));
        return new(job, completed, settings.Resolve());
    }

    /// <summary>Takes a store from the cache, or else computes it and keeps it there.</summary>
    public GreensStore Obtain(GreensRequest request)
    {
        if (folder is null)
            return Compute(request);

        byte[] head = GreensFile.Head(model, request);
        string hash = Convert.ToHexStringLower(SHA256.HashData([Revision, .. head]));
        string path = Path.Join(folder, $"{hash[..NameDigits]}.store");
        if (ReadKept(path, head) is GreensStore kept)
        {
            job.Remark($"Green's functions are taken from the cache: {path}");
            return kept;
        }

        GreensStore store = Compute(request);
        if (!CacheSettings.Keep(path, stream => GreensFile.Write(stream, store)))
            job.Aside(FindingCodes.UnwritableCache.With($"the Green's functions cannot be kept as {path}; give --cache or --no-cache"));
        return store;
    }

    /// <summary>Returns null if the file is absent or damaged, or holds other functions.</summary>
    private GreensStore? ReadKept(string path, byte[] head)
    {
        if (!File.Exists(path))
            return null;
        try
        {
            GreensStore kept = GreensFile.Read(path);
            return GreensFile.Head(kept.Model, kept.Request).SequenceEqual(head) ? kept : null;
        }
        catch (InputException)
        {
            job.Aside(FindingCodes.DamagedCache.With($"{path} in the cache cannot be used, and is computed again"));
            return null;
        }
    }

    private GreensStore Compute(GreensRequest request) =>
        job.WithProgress(
            "per cent of the Green's functions",
            percent => percent / 100.0,
            progress => GreensFunctions.Compute(model, request, job.Threads, progress, job.Cancellation)
        );
}
