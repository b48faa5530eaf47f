using System.Diagnostics;
using Larzeh.Cli;

namespace Larzeh.Tests.Support;

/// <summary>Other processes, and the command as one.</summary>
internal static class Programs
{
    public static string[] Larzeh { get; } = ["dotnet", typeof(App).Assembly.Location];

    /// <summary>The path of a program that a test needs. Without it the test skips; in CI it fails.</summary>
    public static string Require(string name)
    {
        string? path = $"{Environment.GetEnvironmentVariable("PATH")}{Path.PathSeparator}/usr/sbin"
            .Split(Path.PathSeparator)
            .Select(folder => Path.Join(folder, name))
            .FirstOrDefault(File.Exists);
        SharedData.Need(path is not null, $"{name} is not installed.");
        return path!;
    }

    public static Process Start(string[] line, params (string Name, string Value)[] variables)
    {
        var start = new ProcessStartInfo(line[0], line[1..]) { RedirectStandardOutput = true, RedirectStandardError = true };
        Array.ForEach(variables, variable => start.Environment[variable.Name] = variable.Value);
        return Process.Start(start)!;
    }

    /// <summary>The exit code, and all that was printed.</summary>
    public static async Task<(int Code, string Text)> Run(string[] line, params (string Name, string Value)[] variables)
    {
        using Process process = Start(line, variables);
        return await End(process);
    }

    public static async Task<(int Code, string Text)> End(Process process)
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        string[] texts = await Task.WhenAll(
            process.StandardOutput.ReadToEndAsync(cancellation),
            process.StandardError.ReadToEndAsync(cancellation)
        );
        await process.WaitForExitAsync(cancellation);
        return (process.ExitCode, string.Concat(texts));
    }
}
