using System.Text.Json.Nodes;

namespace Larzeh.Tests.Cli;

public class OtherCommandTests : CommandTest
{
    [Fact]
    public void Inspect_gives_the_format_and_the_contents()
    {
        Assert.Equal(0, Run("inspect", Save("# 2021 5 1 1 1 0.5 35 51 8 2.5 0 0 0 7\nA 1.5 1 P\nB x 1 P\n"), "--json"));
        JsonNode file = JsonNode.Parse(Output)!,
            quake = file["events"]![0]!;
        Assert.Equal(
            ("hypodd-phases", "2021-05-01T01:01:00.500000Z", 1),
            ((string)file["format"]!, (string)quake["time"]!, (int)quake["picks"]!)
        );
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
}
