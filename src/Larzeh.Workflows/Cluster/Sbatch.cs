using System.ComponentModel;
using System.Diagnostics;

namespace Larzeh.Workflows.Cluster;

/// <summary>One call of Slurm's sbatch, and its reply.</summary>
internal sealed record Sbatch(int ExitCode, string Output, string Error)
{
    public static Sbatch Run(string[] words, CancellationToken cancellation)
    {
        var start = new ProcessStartInfo("sbatch", ["--parsable", .. words])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using Process process = Process.Start(start)!;
            using CancellationTokenRegistration stop = cancellation.Register(process.Kill);
            Task<string> error = process.StandardError.ReadToEndAsync(CancellationToken.None);
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            cancellation.ThrowIfCancellationRequested();
            return new(process.ExitCode, output, error.Result);
        }
        catch (Win32Exception)
        {
            throw new NoResultException("There is no sbatch here. Run this where jobs are submitted, or give --dry-run for the scripts.");
        }
    }

    /// <summary>Rising numbers as Slurm takes them, such as 1-3,7.</summary>
    public static string Ranges(int[] numbers)
    {
        // Within a run of neighbours, a number and its place rise together.
        var runs = numbers.Index().GroupBy(own => own.Item - own.Index, own => own.Item);
        return string.Join(',', runs.Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));
    }

    /// <summary>The number of the job that was submitted.</summary>
    /// <exception cref="NoResultException">None was.</exception>
    public string Job() => ExitCode == 0 ? Output.Trim().Split(';')[0] : throw new NoResultException($"sbatch failed: {Error.Trim()}");
}
