using Larzeh.Findings;
using Larzeh.Formats;
using Larzeh.Stations;

namespace Larzeh.Tests.Formats;

public class YamlTests : Scratch
{
    private const string Block = """
        ABC:
        - starttime: '2001-01-01T00:00:00'
          endtime: null
          latitude: 35.5
          longitude: 51.25
          elevation: 1250.0
        007:
        - latitude: 36
          longitude: 51.25
          elevation: 80

        """;

    private const string First = "starttime: 2001-01-01, latitude: 35.5, longitude: 51.25, elevation: 1250";
    private const string Second = "latitude: 36, longitude: 51.25, elevation: 80";

    [Theory]
    [InlineData($"ABC: [{{{First}}}]\n007: [{{{Second}}}]\n")]
    [InlineData($"{{ABC: [{{{First}}}], '007': {{{Second}}}}}")]
    [InlineData($"# Stations\nABC:\n  - {{{First}, endtime: ~}}\nOLD:\n007:\n  - {{{Second}, channels: [BHZ, BHN]}}\n")]
    [InlineData($"%YAML 1.2\n---\nABC: {{{First}}}\n...\n---\n007: {{{Second}}}\n")]
    [InlineData($"ABC: &site {{{First}}}\n007: {{latitude: 36, elevation: 80, starttime: null, <<: *site}}\n")]
    [InlineData($"ABC: !<System.IO.FileInfo> {{{First}}}\n007: !!python/object:obspy.Station {{{Second}}}\n")]
    [InlineData(
        """
            {
              "ABC": [{"starttime": "2001-01-01", "latitude": "35.5", "longitude": 51.25, "elevation": 1250, "note": "a # b: c"}],
              "007": [{"latitude": 36, "longitude": 51.25, "elevation": 80}]
            }
            """
    )]
    public void Every_style_gives_the_same_stations(string text)
    {
        Assert.Equal(Read(Block), Read(text));
        Assert.Equal(["ABC", "007"], Read(text).Select(station => station.Code));
        Assert.All(Notes, note => Assert.Matches("^the key '(channels|note)' is not used", note.Message));
    }

    [Theory]
    [InlineData("  ")]
    [InlineData("\t")]
    public void A_misspelt_key_is_reported_once_with_its_line(string indent)
    {
        string text = Block.Replace("endtime", "endtme", StringComparison.Ordinal) + "  endtme: 2010-01-01\n";
        Assert.Equal(2, Read(text.Replace("  ", indent, StringComparison.Ordinal)).Count);
        Assert.Equal((FindingCodes.UnusedKey, 3), (Assert.Single(Notes).Code, Notes[0].Line));
        Assert.Contains("'endtme'", Notes[0].Message);
    }

    [Theory]
    [InlineData("  ", "\t")]
    [InlineData("  longitude", "   longitude")]
    [InlineData("latitude: ", "latitude:")]
    [InlineData("  ", "")]
    [InlineData(":00'", ":00")]
    public void A_list_that_editing_has_made_invalid_is_still_read(string right, string edited)
    {
        Assert.Equal(Read(Block), Read(Block.Replace(right, edited, StringComparison.Ordinal)));
        Assert.Empty(Notes);
    }

    [Theory]
    [InlineData("  moved in May")]
    [InlineData("    moved in May")]
    public void A_stray_line_costs_only_itself(string stray)
    {
        Assert.Equal(Read(Block), Read(Block.Replace("007:", $"{stray}\n007:", StringComparison.Ordinal)));
        Assert.Equal((FindingCodes.UnreadableLine, 7), (Assert.Single(Notes).Code, Notes[0].Line));
    }

    [Fact]
    public void Joined_lists_keep_every_epoch_of_a_repeated_code() =>
        Assert.Equal([35.5, 36], Read($"ABC: [{{{First}}}]\nABC: [{{{Second}}}]\n").Select(station => station.Position.LatitudeDeg));

    [Theory]
    [InlineData("latitude: north")]
    [InlineData("endtime: [2001, 1, 1]")]
    public void A_bad_epoch_is_left_out_with_its_line(string entry)
    {
        Assert.Single(Read($"```yaml\nABC:\n- {{{First}}}\n\n- {{{Second}, {entry}}}\n```\n"));
        Assert.Equal((5, "station"), (Assert.Single(Notes).Line, Notes[0].SkippedItem));
    }

    [Theory]
    [InlineData($"DEF: {{{Second}]", "not valid YAML")]
    [InlineData("DEF: *nowhere", "no anchor")]
    [InlineData("DEF: &self [*self]", "no anchor")]
    [InlineData($"DEF: [{{{Second}}}, 7]", "needs the keys")]
    public void A_fault_that_would_hide_a_station_is_an_error_at_its_line(string line, string cause)
    {
        InputException fault = Assert.Throws<InputException>(() => Read($"{Block}{line}\n"));
        Assert.Equal(11, fault.Line);
        Assert.Contains(cause, fault.Cause);
    }

    [Fact]
    public void Damage_to_flow_style_gives_a_result_or_a_message()
    {
        string text = $"ABC: [&site {{{First}}}]\n007:\n  - {{<<: *site, elevation: !!float '80'}}\n";
        foreach (char scrap in "[]{}!&*:'\"\n")
        {
            for (int at = 0; at < text.Length; at += 2)
            {
                Exception? failure = Record.Exception(() => Read(text[..at] + scrap + text[(at + 1)..]));
                Assert.True(failure is null or InputException, $"{failure}");
            }
        }
    }

    [Fact]
    public void Aliases_and_nesting_are_bounded()
    {
        string start = $"ABC: &a0 {{{First}}}\n";
        string doubling = string.Concat(Enumerable.Range(1, 60).Select(i => $"S{i}: &a{i} {{<<: [*a{i - 1}, *a{i - 1}]}}\n"));
        Assert.Contains("aliases stand for more", Assert.Throws<InputException>(() => Read(start + doubling)).Cause);
        Assert.Contains("more than 64 deep", Assert.Throws<InputException>(() => Read($"{start}DEF: {new string('[', 200_000)}")).Cause);
    }

    [Theory]
    [InlineData("{\"format_version\": 1, \"latitude\": 35}")]
    [InlineData("{\"type\": \"Feature\", \"properties\": {\"latitude\": 35}}")]
    [InlineData("{\n \"a.xml\": {\n  \"reader\": \"ObsPy\",\n  \"channels\": [\n   {\n    \"latitude\": 35\n   }\n  ]\n }\n}")]
    [InlineData("{\"stations\": [{\"code\": \"ABC\", \"latitude\": 35, \"longitude\": 51, \"elevation\": 80}]}")]
    public void Other_json_is_no_station_list(string text) => Assert.Null(SeismicFiles.Recognise(Save(text)));

    private IReadOnlyList<Station> Read(string text) => SeismicFiles.ReadStations(Save(text), Reading);
}
