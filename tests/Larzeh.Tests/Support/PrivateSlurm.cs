using Larzeh.Trials;

namespace Larzeh.Tests.Support;

/// <summary>A real cluster of one node for a test, so that none is submitted to that the machine may belong to.</summary>
internal sealed class PrivateSlurm : IAsyncDisposable
{
    private static readonly string Script = Path.Join(Repository.Root, "tests", "one-node-slurm");

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("larzeh-slurm-");

    /// <summary>The variable that points clients to it.</summary>
    public (string Name, string Value) Configuration => ("SLURM_CONF", Path.Join(folder.FullName, "slurm.conf"));

    public static async Task<PrivateSlurm> Start()
    {
        Array.ForEach(["slurmctld", "slurmd", "munged", "sbatch", "ss"], name => Programs.Require(name));
        var cluster = new PrivateSlurm();
        var (code, text) = await Programs.Run(["bash", Script, "start", cluster.folder.FullName]);
        Assert.True(code == 0, text);
        return cluster;
    }

    public async ValueTask DisposeAsync()
    {
        await Programs.Run(["bash", Script, "stop", folder.FullName]);
        folder.Delete(recursive: true);
    }
}
