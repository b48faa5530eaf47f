using System.CommandLine;
using System.CommandLine.Parsing;
using System.ComponentModel;
using System.Diagnostics;
using Larzeh.Cli.Running;
using Larzeh.Formats;

namespace Larzeh.Cli.Shards;

/// <summary><c>larzeh slurm</c>: submits the shards of a command that are not done yet as a job array, and their gather after it.</summary>
internal sealed class SlurmCommand
{
    private readonly Argument<string[]> line = Arguments.Files(
        "COMMAND",
        "After --: locate, ml measure, spectra measure or mt invert, with its arguments"
    );
    private readonly Option<string> count = Arguments.Text("--shards", "N", "The size of the job array").Required();
    private readonly Option<string[]> directives = new("--sbatch")
    {
        HelpName = "OPTION",
        Description = "An option for both scripts, as in --sbatch=--time=2:00:00; may be repeated",
    };
    private readonly Option<bool> wait = Arguments.Switch("--wait", "Wait for the gather, print its log, and end as it did");
    private readonly Option<bool> dryRun = Arguments.Switch("--dry-run", "Write the scripts, and submit nothing");
    private readonly CommonOptions common = new("larzeh-slurm", "1 for each shard", hasSeed: false);

    public Command Build(Invocation invocation)
    {
        var command = new Command("slurm", "Share a command's events among a Slurm job array, and gather them.") { line };
        Array.ForEach([count, directives, wait, dryRun, .. common.All], command.Add);
        command.SetAction(parsed =>
        {
            SlurmScripts scripts = Read(parsed, invocation);
            scripts.Write();
            if (!parsed.GetValue(dryRun))
                return Submit(scripts, parsed.GetValue(wait), invocation);
            invocation.Terminal.Say($"Wrote {scripts.ArrayPath} and {scripts.GatherPath}.");
            return App.Success;
        });
        return command;
    }

    private static int Submit(SlurmScripts scripts, bool waits, Invocation invocation)
    {
        int[] open = Unfinished(scripts);
        string? array = open.Length == 0 ? null : JobOf(Sbatch([$"--array={Ranges(open)}", scripts.ArrayPath], invocation.Cancellation));
        Say(
            array is null
                ? $"All {scripts.Count} shards are done already."
                : $"Job {array} runs shards {Ranges(open)} of {scripts.Count}; their logs are in {scripts.Folder}."
        );

        // The gather runs however the shards end: after a failure it names the missing ones, where it would otherwise wait for ever.
        List<string> words = array is null ? [] : [$"--dependency=afterany:{array}"];
        File.Delete(scripts.GatherLog);
        var gather = Sbatch([.. waits ? [.. words, "--wait"] : words, scripts.GatherPath], invocation.Cancellation);
        if (!waits || !File.Exists(scripts.GatherLog))
        {
            Say($"Job {JobOf(gather)} then gathers them into {scripts.Settings.Folder}; its log is {scripts.GatherLog}.");
            return App.Success;
        }

        (gather.Code == 0 ? invocation.Terminal.Output : invocation.Terminal.Error).Write(File.ReadAllText(scripts.GatherLog));
        return gather.Code == 0
            ? App.Success
            : throw new NoResultException(
                $"The gather failed. Each shard's log is in {scripts.Folder}; the same command runs only the missing shards again."
            );

        void Say(string text)
        {
            if (!scripts.Settings.Quiet)
                invocation.Terminal.Say(text);
        }
    }

    /// <summary>The shards that are not whole, or whose command line or inputs are no longer the same.</summary>
    private static int[] Unfinished(SlurmScripts scripts)
    {
        Dictionary<string, string?> hashes = [];
        ArchiveListing? listing = null;
        return [.. Enumerable.Range(1, scripts.Count).Where(index => !IsDone(index))];

        bool IsDone(int index)
        {
            try
            {
                return SavedShard.Open(scripts.FolderOf(index))?.Manifest is ShardManifest saved
                    && saved.Command.SequenceEqual(scripts.Words)
                    && saved.Directory == Environment.CurrentDirectory
                    && saved.Archive.Sha256 == (listing ??= ArchiveListing.Of(saved.Archive.Arguments)).Sha256
                    && saved.Inputs.Concat(saved.Waveforms.Read).All(input => HashOf(input.Path) == input.Sha256);
            }
            catch (InputException)
            {
                return false;
            }
        }

        string? HashOf(string path) =>
            hashes.TryGetValue(path, out string? known) ? known : hashes[path] = File.Exists(path) ? InputFile.HashOf(path) : null;
    }

    /// <summary>Rising numbers as Slurm takes them, such as 1-3,7.</summary>
    private static string Ranges(int[] numbers) =>
        string.Join(
            ',',
            numbers
                .Index()
                .GroupBy(own => own.Item - own.Index, own => own.Item)
                .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}")
        );

    private static string JobOf((int Code, string Output, string Error) reply) =>
        reply.Code == 0 ? reply.Output.Trim().Split(';')[0] : throw new NoResultException($"sbatch failed: {reply.Error.Trim()}");

    private static (int Code, string Output, string Error) Sbatch(string[] words, CancellationToken cancellation)
    {
        try
        {
            using Process process = Process.Start(
                new ProcessStartInfo("sbatch", ["--parsable", .. words]) { RedirectStandardOutput = true, RedirectStandardError = true }
            )!;

            // Ending sbatch ends only the waiting: the jobs stay in the queue.
            using CancellationTokenRegistration stop = cancellation.Register(process.Kill);
            Task<string> error = process.StandardError.ReadToEndAsync(CancellationToken.None);
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            cancellation.ThrowIfCancellationRequested();
            return (process.ExitCode, output, error.Result);
        }
        catch (Win32Exception)
        {
            throw new NoResultException("There is no sbatch here. Run this where jobs are submitted, or give --dry-run for the scripts.");
        }
    }

    /// <summary>A faulty command line is refused here, and not in every job.</summary>
    private SlurmScripts Read(ParseResult parsed, Invocation invocation)
    {
        var (given, settings, options) = (parsed.GetValue(line)!, common.Read(parsed), parsed.GetValue(directives) ?? []);
        int shards = parsed.Integer(count, 1, Shard.MostCount)!.Value;
        ParseResult inner = App.Parse(given, invocation);
        if (!inner.CommandResult.Command.Options.Any(option => option.Name == "--shard"))
            throw new UsageException("Only locate, ml measure, spectra measure and mt invert can be shared out.");
        if (Array.Find(CommandWords.Manner, name => inner.GetResult(name) is OptionResult { Implicit: false }) is string own)
            throw new UsageException(own == "--shard" ? "Give --shards before --, in place of --shard." : $"Give {own} before --.");
        string[] words = CommandWords.Of(inner);
        App.Invoke([.. words, "--shard", $"{new Shard(1, shards)}"], invocation with { OnlyChecks = true });
        string folder = Path.GetFullPath(settings.Folder);
        if (words.Where(Directory.Exists).FirstOrDefault(word => InputPaths.IsWithin(folder, word)) is string around)
            throw new UsageException($"--out lies in the input folder {around}, where shards would read each other's results.");
        return folder.Contains('"', StringComparison.Ordinal) || options.Append(folder).Any(text => text.Any(char.IsControl))
            ? throw new UsageException("Slurm's scripts cannot hold a line break, or a quotation mark in --out.")
            : new(words, shards, settings, options);
    }
}
