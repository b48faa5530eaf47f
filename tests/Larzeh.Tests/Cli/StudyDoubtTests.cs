using System.Net;
using System.Text.Json.Nodes;
using Larzeh.Formats.Csv;
using Larzeh.Trials;

namespace Larzeh.Tests.Cli;

public sealed class StudyDoubtTests : CommandTest
{
    private const string Inputs = """
        [inputs]
        picks = 'picks.csv'
        stations = 'stations.csv'
        model = 'model.csv'
        [errors]
        step = 0.1

        """;

    /// <summary>One iteration cannot converge, which makes [invert] doubtful.</summary>
    private const string HastyInversion = "[invert]\nstarts = 1\niterations = 1\n";

    private const string Cause = "velocity-not-converged";
    private const string Carried = "doubtful-input";

    public StudyDoubtTests()
    {
        Save(stream => PickTable.Write(stream, TiltedMedium.Events(40, 0.02)), "picks.csv");
        Save(stream => StationTable.Write(stream, TiltedMedium.Stations), "stations.csv");
        Save("top_km,vp_km_s,vs_km_s\n0,5.2,3\n8,5.9,3.4\n", "model.csv");
    }

    private string Reason => MessageOf("results/invert", Cause)!.TrimEnd('.');

    [Fact]
    public void A_doubt_reaches_the_steps_that_use_the_result_and_no_others()
    {
        Assert.Equal(0, RunStudy(HastyInversion));

        // [compare] reads nothing of [invert], and has the doubt by way of [locate].
        foreach (string step in "locate compare errors".Split(' '))
        {
            Assert.Contains("[invert]", MessageOf($"results/{step}", Carried), StringComparison.Ordinal);
            Assert.Contains(Reason, MessageOf($"results/{step}", Carried), StringComparison.Ordinal);
            Assert.Contains(Reason, FirstLineOfPage($"results/{step}"), StringComparison.Ordinal);
            Assert.Equal("doubtful", (string?)Summary($"results/{step}")["verdict"]);
            Assert.Equal("doubtful", VerdictOf(step));
        }

        foreach (string step in "first select wadati invert".Split(' '))
            Assert.Null(MessageOf($"results/{step}", Carried));
        Assert.Equal("sound", VerdictOf("select"));
        Assert.Null(VerdictOf("tensors"));
    }

    [Fact]
    public void The_study_gives_each_reason_once_under_the_step_that_found_it()
    {
        Assert.Equal(0, RunStudy(HastyInversion));
        Assert.Equal("doubtful", (string?)Summary("results")["verdict"]);
        Assert.Equal($"[invert] {MessageOf("results/invert", Cause)}", MessageOf("results", Cause));
        Assert.Null(MessageOf("results", Carried));
        Assert.Contains("Doubtful:", FirstLineOfPage("results"), StringComparison.Ordinal);
        Assert.Contains($"[invert] {Reason}", Page("results"), StringComparison.Ordinal);
        Assert.Contains($"doubtful: [invert] {Reason}", Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void A_step_that_is_unchanged_still_passes_its_doubt_on()
    {
        Assert.Equal(0, RunStudy(HastyInversion));
        Assert.Equal(0, RunStudy(HastyInversion + "[locate]\nmethod = 'gaussian'\n"));
        Assert.Contains("[invert] is unchanged", Output, StringComparison.Ordinal);
        Assert.Contains("[errors] is unchanged", Output, StringComparison.Ordinal);
        Assert.Contains("[locate] larzeh ", Output, StringComparison.Ordinal);
        Assert.Contains(Reason, MessageOf("results/locate", Carried), StringComparison.Ordinal);
        Assert.Equal("doubtful", VerdictOf("errors"));
        Assert.Contains($"doubtful: [invert] {Reason}", Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void A_step_that_is_given_another_model_is_free_of_the_doubt()
    {
        Assert.Equal(0, RunStudy("model = 'model.csv'\n" + HastyInversion));
        Assert.Null(MessageOf("results/errors", Carried));
        Assert.Equal("sound", VerdictOf("errors"));
        Assert.Equal("doubtful", VerdictOf("locate"));
    }

    [Fact]
    public void The_doubt_goes_with_its_step_although_that_folder_stays()
    {
        Assert.Equal(0, RunStudy(HastyInversion));
        Assert.Equal(0, RunStudy("[invert]\nskip = true\n"));
        Assert.NotNull(MessageOf("results/invert", Cause));
        Assert.Null(MessageOf("results", Cause));
        Assert.Null(MessageOf("results/locate", Carried));
        Assert.Null(MessageOf("results/errors", Carried));
    }

    /// <summary>The text follows the keys of the table [errors].</summary>
    private int RunStudy(string rest) => Run("run", Save(Inputs + rest, "study.toml"));

    private string? MessageOf(string folder, string code) => (string?)Find(Summary(folder)["findings"], "code", code)?["message"];

    private string? VerdictOf(string step) => (string?)Find(Summary("results")["steps"], "step", step)!["verdict"];

    private string Page(string folder) => WebUtility.HtmlDecode(File.ReadAllText(PathOf($"{folder}/report.html")));

    private string FirstLineOfPage(string folder) => Page(folder).Split("</h1>\n")[1].Split('\n')[0];

    private static JsonNode? Find(JsonNode? list, string key, string value) =>
        list!.AsArray().SingleOrDefault(item => (string?)item![key] == value);
}
