using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Larzeh.Cli.Output;
using Larzeh.Findings;
using Larzeh.Formats.Csv;
using Larzeh.Trials;
using Larzeh.Workflows.Catalogs;
using Larzeh.Workflows.Results;

namespace Larzeh.Tests.Workflows;

public sealed class FindingTests : CommandTest
{
    [Fact]
    public void Ten_thousand_events_with_one_unknown_station_give_one_line_with_its_count()
    {
        const int Events = 10_000;
        var known = TiltedMedium.Events(1, 0.02)[0];
        var stranger = known.Picks[0] with { Channel = new("STRAY") };
        var events = Enumerable.Range(0, Events).Select(i => known with { Id = $"e{i}", Picks = [.. known.Picks, stranger] });
        string picks = Save(stream => PickTable.Write(stream, [.. events]), "picks.csv");
        string stations = Save(stream => StationTable.Write(stream, TiltedMedium.Stations), "stations.csv");
        string model = Save("top_km,vp_km_s,vs_km_s\n0,5.2,3\n8,5.9,3.4\n", "model.csv");

        Assert.Equal(0, Run("locate", picks, "--stations", stations, "--model", model, "--method", "linear", "--out", PathOf("out")));

        Assert.Contains("10,000", Assert.Single(Errors.Split('\n'), line => line.Contains("STRAY")));
        string page = File.ReadAllText(PathOf("out/report.html"));
        Assert.Contains("10,000", Assert.Single(page.Split('\n'), line => line.Contains("STRAY")));
        JsonNode? finding = Assert.Single(Summary("out")["findings"]!.AsArray(), own => $"{own!["code"]}" == "unknown-station");
        Assert.Equal(("warning", Events), ($"{finding!["severity"]}", (int)finding["count"]!));
        Assert.Equal(Events, Rows("out/skipped.csv").Count(row => row["code"] == "unknown-station"));
    }

    [Fact]
    public void A_doubt_comes_first_on_the_terminal_and_the_page_and_gives_the_verdict()
    {
        var random = new Random(3);
        IEnumerable<string> ball = Enumerable
            .Range(0, 200)
            .Select(i =>
                FormattableString.Invariant(
                    $"e{i},2020-01-01T00:{i / 60:00}:{i % 60:00},{36 + Near(0.09)},{54 + Near(0.11)},{12 + Near(10)}"
                )
            );
        string catalogue = Save($"event_id,time,latitude,longitude,depth_km\n{string.Join('\n', ball)}\n", "ball.csv");

        Assert.Equal(0, Run("catalog", "sections", catalogue, "--out", PathOf("out")));

        Assert.Matches(@"^doubtful: .*\[hypocentres-not-planar\]", Errors);
        Assert.Matches("^Verdict: +doubtful", Output);
        Assert.Matches("</h1>\n<p class=\"doubt\">", File.ReadAllText(PathOf("out/report.html")));
        Assert.Equal("doubtful", $"{Summary("out")["verdict"]}");

        double Near(double width) => width * (random.NextDouble() - 0.5);
    }

    [Fact]
    public void A_workflow_runs_from_its_record_and_notes_leave_it_sound()
    {
        string catalogue = Save(
            "event_id,time,latitude,longitude,depth_km\na,2020-01-01T00:00:00,36,54,5\nb,2020-01-02T00:00:00,36,54,25\n",
            "two.csv"
        );

        RunResult result = new SelectSettings { Catalogs = [catalogue], DepthRange = new(0, 10) }.Run(new() { Folder = PathOf("out") });

        Assert.Equal(Verdict.Sound, result.Verdict);
        Assert.Equal((FindingCodes.OutsideSelection, 1), Assert.Single(result.Findings.Select(group => (group.Code, group.Count))));
        Assert.Equal("a", Assert.Single(Rows("out/events.csv"))["event_id"]);
    }

    [Fact]
    public void Debug_adds_the_stack_trace()
    {
        Assert.Equal(2, Run("inspect", PathOf("absent.csv")));
        Assert.DoesNotContain(" at Larzeh.", Errors);
        Assert.Equal(2, Run("catalog", "select", PathOf("absent.csv"), "--debug", "--out", PathOf("out")));
        Assert.Contains(" at Larzeh.Workflows.", Errors);
    }

    [Fact]
    public void An_argument_exception_is_a_bug_and_not_the_users_mistake()
    {
        using var errors = new StringWriter();
        Assert.Equal(1, Failures.Report(new ArgumentException("Index 7 is out of range"), new(TextWriter.Null, errors)));
        Assert.Matches("this is a bug.*Index 7.*--debug.*open an issue", $"{errors}");
    }

    [Theory]
    [InlineData("Larzeh")]
    [InlineData("Larzeh.Formats")]
    [InlineData("Larzeh.Reports")]
    [InlineData("Larzeh.Workflows")]
    [InlineData("Larzeh.Cli")]
    public void No_code_branches_on_a_message_or_on_help(string project)
    {
        const string Text = @"\b(Message|[Rr]eason|Description|HelpName|Shape|Meaning)[!?]?";
        const string Test = @"(\.(Contains|StartsWith|EndsWith|IndexOf)\(| (==|!=|is|is not) \$?"")";
        Assert.Empty(
            SourceGraph
                .Sources(project)
                .SelectMany(source => Regex.Matches(source.Text, Text + Test).Select(match => $"{source.Path}: {match.Value}"))
        );
    }
}
