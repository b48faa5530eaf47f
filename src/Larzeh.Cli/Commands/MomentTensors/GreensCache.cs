using System.CommandLine;
using System.Security.Cryptography;
using Larzeh.Cli.Running;
using Larzeh.Earth;
using Larzeh.Formats;
using Larzeh.Formats.Greens;
using Larzeh.MomentTensors;

namespace Larzeh.Cli.Commands;

/// <summary>Keeps each computed store under the hash of its model and settings, so that the same work is never done twice.</summary>
internal sealed class GreensCache
{
    /// <summary>It rises when a change of the method makes earlier stores wrong.</summary>
    private const byte Revision = 1;

    private readonly CacheOptions cache = new("Green's functions");

    public Option[] All => cache.All;

    /// <summary>Says what is assumed of the model, and returns the way to its stores.</summary>
    public Func<GreensRequest, GreensStore> Open(ParseResult parsed, Job job, LayeredModel model)
    {
        LayeredModel completed = Arguments.Checked(() => GreensFunctions.Completed(model));
        foreach (Findings.Finding assumption in GreensFunctions.Assumptions(model))
            job.Warn(assumption.Message);
        string? root = cache.Folder(parsed);
        return request =>
            root is null
                ? Compute(job, completed, request)
                : Obtain(
                    job,
                    completed,
                    request,
                    Path.Join(
                        root,
                        $"{Convert.ToHexStringLower(SHA256.HashData([Revision, .. GreensFile.Head(completed, request)]))[..32]}.store"
                    )
                );
    }

    private static GreensStore Compute(Job job, LayeredModel model, GreensRequest request) =>
        Progress.Of(
            job,
            "per cent of the Green's functions",
            done => done / 100.0,
            progress => Arguments.Checked(() => GreensFunctions.Compute(model, request, job.Settings.Threads, progress, job.Cancellation))
        );

    /// <summary>What it says goes to the terminal alone, since results must not depend on the state of the cache.</summary>
    private static GreensStore Obtain(Job job, LayeredModel model, GreensRequest request, string path)
    {
        try
        {
            if (
                File.Exists(path)
                && GreensFile.Read(path) is var kept
                && GreensFile.Head(kept.Model, kept.Request).SequenceEqual(GreensFile.Head(model, request))
            )
            {
                if (!job.Settings.Quiet)
                    job.Terminal.Error.WriteLine($"Green's functions are taken from the cache: {path}");
                return kept;
            }
        }
        catch (InputException)
        {
            job.Terminal.Warn($"{path} in the cache cannot be used, and is computed again");
        }

        GreensStore store = Compute(job, model, request);
        if (!CacheOptions.Keep(path, stream => GreensFile.Write(stream, store)))
            job.Terminal.Warn($"the Green's functions cannot be kept as {path}; give --cache or --no-cache");
        return store;
    }
}
