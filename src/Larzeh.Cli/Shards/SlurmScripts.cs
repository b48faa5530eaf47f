using System.Text;
using Larzeh.Cli.Running;

namespace Larzeh.Cli.Shards;

/// <summary>The batch scripts of a sharded run: a job array, and its gather.</summary>
/// <param name="Words">The command line that is shared out.</param>
/// <param name="Count">Of shards.</param>
/// <param name="Settings">Its folder is that of the results.</param>
/// <param name="Directives">Further options of sbatch, for both scripts.</param>
internal sealed record SlurmScripts(string[] Words, int Count, CommonSettings Settings, string[] Directives)
{
    /// <summary>It holds the scripts, the logs and a folder for each shard.</summary>
    public string Folder { get; } = Path.GetFullPath(Path.Join(Settings.Folder, "shards"));

    public string ArrayPath => Path.Join(Folder, "array.sh");

    public string GatherPath => Path.Join(Folder, "gather.sh");

    public string GatherLog => Path.Join(Folder, "gather.log");

    /// <summary>This program, which may be running under the dotnet command.</summary>
    private static string[] Program =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, Path.Join(AppContext.BaseDirectory, $"{typeof(App).Assembly.GetName().Name}.dll")]
            : [Environment.ProcessPath!];

    private int Threads => Settings.Threads ?? 1;

    public string FolderOf(int index) => Path.Join(Folder, NameOf($"{index}"));

    public void Write()
    {
        const string Index = "$SLURM_ARRAY_TASK_ID";
        string[] shardManner = (Settings with { Threads = Threads, Report = false }).Manner;
        using var folder = new OutputFolder(Folder);
        folder.Write(
            Path.GetFileName(ArrayPath),
            Script(
                "larzeh-shard",
                "%a.log",
                [$"--array=1-{Count}"],
                $"{ShellWords.Join([.. Program, .. Words, .. shardManner])} --shard \"{Index}/{Count}\" "
                    + $"--out {ShellWords.Join([Folder])}/\"{NameOf(Index)}\""
            )
        );

        // Shards of an earlier run with another count may lie there too.
        folder.Write(
            Path.GetFileName(GatherPath),
            Script(
                "larzeh-gather",
                Path.GetFileName(GatherLog),
                [],
                $"{ShellWords.Join([.. Program, "gather", Folder])}/{NameOf("*")} "
                    + ShellWords.Join(["--out", Path.GetDirectoryName(Folder)!, .. (Settings with { Threads = Threads }).Manner])
            )
        );
        folder.Commit([]);
    }

    private string NameOf(string index) => $"{index}-of-{Count}";

    private string Script(string name, string log, string[] own, string line)
    {
        var text = new StringBuilder("#!/bin/sh\n");
        string output = $"--output=\"{Path.Join(Folder.Replace("%", "%%", StringComparison.Ordinal), log)}\"";
        foreach (string directive in (string[])[$"--job-name={name}", $"--cpus-per-task={Threads}", output, .. own, .. Directives])
            text.Append("#SBATCH ").Append(directive).Append('\n');
        return $"{text}set -eu\ncd {ShellWords.Join([Environment.CurrentDirectory])}\nexec {line}\n";
    }
}
