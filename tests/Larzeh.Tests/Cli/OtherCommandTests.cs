using System.Diagnostics;
using System.Text.Json.Nodes;
using Larzeh.Cli;

namespace Larzeh.Tests.Cli;

public class OtherCommandTests : CommandTest
{
    [Fact]
    public void The_demo_runs_the_study_finds_the_fault_and_says_that_it_is_synthetic()
    {
        Assert.Equal(0, Run("demo", "--out", PathOf("demo"), "--events", "150"));
        Assert.EndsWith(Path.Join(PathOf("demo"), "report.html"), Output.TrimEnd());
        Assert.Contains("Synthetic", File.ReadAllText(PathOf("demo/report.html")));
        Assert.Equal(150, (int)Summary("demo/locate")["located"]!);
        Assert.Matches(@"median (0\.[7-9]|1\.\d)\d km in the starting model, 0\.[2-6]\d km in the new", Output);
        Assert.Equal(58, (double)Summary("demo/sections")["strike_deg"]!, 2.0);
        Assert.Equal(70, (double)Summary("demo/sections")["dip_deg"]!, 3.0);
        Assert.Contains("(true 58°, 70°)", Output);
        Assert.InRange((double)Summary("demo/tensor")["kagan_deg"]!, 0, 5);
        Assert.Equal(1.986, (double)Summary("demo/scale")["n"]!, 3 * (double)Summary("demo/scale")["n_bootstrap_error"]!);
        Assert.All(
            ["merge", "first", "select", "wadati", "invert", "locate", "compare", "sections", "amplitudes", "scale", "magnitudes",
                "tensor"],
            step => Assert.Contains("<svg", File.ReadAllText(PathOf($"demo/{step}/report.html"))));
        Assert.Equal(Rows("demo/input/synthetic-truth.csv").Select(row => row["event_id"]),
            Rows("demo/locate/events.csv").Select(row => row["event_id"]));
    }

    [Fact]
    public void Inspect_gives_the_format_and_the_contents()
    {
        Assert.Equal(0, Run("inspect", Save("# 2021 5 1 1 1 0.5 35 51 8 2.5 0 0 0 7\nA 1.5 1 P\nB x 1 P\n"), "--json"));
        JsonNode file = JsonNode.Parse(Output)!, quake = file["events"]![0]!;
        Assert.Equal(
            ("hypodd-phases", "2021-05-01T01:01:00.500000Z", 1), ((string)file["format"]!, (string)quake["time"]!, (int)quake["picks"]!));
        Assert.Equal(3, (int)file["skipped"]![0]!["line"]!);

        Assert.Equal(0, Run("inspect", Save("GTSRCE ABC LATLON 35.5 51.25 0 1.2\nLAYER 0 6 0 3.5 0\n")));
        Assert.Matches(@"format: nlloc-control\s+stations: 1\s+station .*\s+ABC +35\.5 +51\.25 +1200 .*\s+layers: 1", Output);
    }

    [Fact]
    public void Inspect_refuses_what_it_does_not_know()
    {
        Assert.Equal(2, Run("inspect", Save("Dear colleague,\nhere are the picks.\n")));
        Assert.Contains("line 1: not a pick, station or model file", Errors);
    }

    [Fact]
    public void Help_and_version_succeed_and_no_command_is_bad_usage()
    {
        Assert.Equal(0, Run("locate", "--help"));
        Assert.Contains("--model-error-fraction", Output);
        Assert.Equal(0, Run("--version"));
        Assert.Equal(2, Run());
    }

    [Fact]
    public async Task A_signal_ends_the_process_and_leaves_no_half_file()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The signal is sent with kill.");
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        Run("demo", "--out", PathOf("demo"), "--events", "150", "--no-report");
        Dictionary<string, string> before = Contents("demo/locate");
        string[] arguments = [
            typeof(App).Assembly.Location, "locate", PathOf("demo/input/synthetic-picks.csv"), "--stations",
                PathOf("demo/input/stations.csv"),
            "--model", PathOf("demo/input/synthetic-model.csv"), "--out", PathOf("demo/locate"), "--samples", "1000000", "--threads", "1"];
        using Process process = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardError = true })!;
        while (!process.HasExited && Directory.GetFiles(PathOf("demo/locate"), ".events.csv*").Length == 0)
            await Task.Delay(20, cancellation);

        // A shell has its background jobs ignore SIGINT, so this sends the other signal that the same handler takes.
        await Process.Start("sh", ["-c", $"kill -TERM {process.Id}"]).WaitForExitAsync(cancellation);
        Assert.Contains("interrupted", await process.StandardError.ReadToEndAsync(cancellation));
        await process.WaitForExitAsync(cancellation);
        Assert.Equal(130, process.ExitCode);
        Assert.Equal(before, Contents("demo/locate"));
    }
}
