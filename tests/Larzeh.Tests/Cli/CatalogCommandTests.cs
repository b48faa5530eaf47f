using Larzeh.Catalogs;
using Larzeh.Formats;
using Larzeh.Formats.QuakeMl;
using Larzeh.Trials;

namespace Larzeh.Tests.Cli;

public class CatalogCommandTests : CommandTest
{
    private const string Catalogue = """
        event_id,time,latitude,longitude,depth_km,rms_s,phases,gap_deg,horizontal_error_km,depth_error_km,magnitude
        good,2021-01-01T00:00:00,35,51,10,0.1,20,100,1,2,2.0
        fair,2021-02-01T00:00:00,35.001,51.001,10,0.2,7,190,4,6,3.0
        few,2021-03-01T00:00:00,35.5,51,10,0.1,6,100,1,2,2.0
        open,2021-04-01T00:00:00,35,52,10,0.1,20,200,1,2,2.0
        noisy,2021-05-01T00:00:00,36,51,10,0.3,20,100,1,2,2.0
        loose,2021-06-01T00:00:00,36,52,10,0.1,20,100,7,2,2.0
        deep,2021-07-01T00:00:00,34,50,25,0.1,20,100,1,10,2.0
        bare,2021-08-01T00:00:00,34,51,10,,,,,,

        """;

    [Theory]
    [InlineData("", "good fair")]
    [InlineData("--quality --max-gap 201", "good fair open")]
    [InlineData("--class a", "good few")]
    [InlineData("--region 51.5,53,34,37", "open loose")]
    [InlineData("--start 2021-02-01 --end 2021-04-01", "fair few")]
    [InlineData("--magnitude 2.5,4", "fair")]
    [InlineData("--depth-range 20,30", "deep")]
    [InlineData("--spread 7,1 --region 50.5,51.5,34.5,35.7", "good few")]
    public void Select_keeps_what_meets_the_criteria_and_says_why_not_the_rest(string options, string kept)
    {
        string[] words = options.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(0, Run(["catalog", "select", Save(Catalogue), .. words, "--out", PathOf("out")]));
        Assert.Equal(kept.Split(' '), Rows("out/events.csv").Select(row => row["event_id"]));
        Assert.Equal(8 - kept.Split(' ').Length, Rows("out/skipped.csv").Count(row => row["item"] == "event"));
    }

    [Fact]
    public void Selecting_nothing_is_a_failure_with_its_commonest_reason()
    {
        Assert.Equal(1, Run("catalog", "select", Save(Catalogue), "--magnitude", "7,9", "--out", PathOf("out")));
        Assert.Contains("its magnitude is outside 7 to 9", Errors);
    }

    [Fact]
    public void Compare_counts_the_classes_and_measures_the_shifts()
    {
        string moved = Save(Catalogue.Replace("00:00:00,35,51,10,0.1", "00:00:01,35.01,51,12,0.2", StringComparison.Ordinal));
        Assert.Equal(0, Run("catalog", "compare", Save(Catalogue), moved, "--labels", "old,new", "--out", PathOf("out")));
        Assert.Equal(
            [("old", "2", "1"), ("new", "1", "2")],
            Rows("out/catalogs.csv").Select(r => (r["label"], r["class_a"], r["class_b"]))
        );
        var shift = Rows("out/shifts.csv")[0];
        Assert.Equal(
            [0, 1.11, 2, 1],
            ((string[])["east_km", "north_km", "down_km", "time_s"]).Select(key => Math.Round(double.Parse(shift[key], null), 2))
        );
    }

    [Theory]
    [InlineData("quakeml", "events.xml", "")]
    [InlineData("nordic", "events.nordic", "pick errors except as weight classes")]
    [InlineData("nordic-old", "events.nordic", "pick errors except as weight classes")]
    [InlineData("nlloc", "picks.obs", "origins")]
    [InlineData("hypodd", "phases.pha", "pick errors except as weights")]
    [InlineData("cnv", "events.cnv", "event names")]
    [InlineData("csv", "picks.csv", "")]
    public void Convert_keeps_the_picks_and_says_what_the_target_cannot_hold(string target, string file, string warning)
    {
        SeismicEvent[] events = [.. new VarzaghanTrial(EventCount: 3).Events()];
        Assert.Equal(0, Run("catalog", "convert", SaveEvents(events), "--to", target, "--out", PathOf("out")));
        Assert.Equal(warning.Length == 0, Errors.Length == 0);
        Assert.Contains(warning, Errors);
        Assert.Equal(
            events.SelectMany(quake => quake.Picks),
            SeismicFiles.ReadEvents(PathOf($"out/{file}")).SelectMany(quake => quake.Picks),
            (a, b) => (a.Channel.Station, a.Phase) == (b.Channel.Station, b.Phase) && Math.Abs((a.Time - b.Time).TotalSeconds) < 0.0101
        );
    }

    [Fact]
    public void Convert_refuses_a_target_that_can_hold_no_event()
    {
        string picks = Save("event_id,station,phase,time\n1,A,P,2021-01-01T00:00:01.5\n");
        Assert.Equal(1, Run("catalog", "convert", picks, "--to", "cnv", "--out", PathOf("out")));
        Assert.Contains("No event can be written as cnv", Errors);
        Assert.False(File.Exists(PathOf("out/events.cnv")));
    }

    [Fact]
    public void Merge_takes_a_mix_of_formats_and_its_result_keeps_the_agencies()
    {
        SeismicEvent[] events = [.. new VarzaghanTrial(EventCount: 4).Events()];
        Run("catalog", "convert", SaveEvents(Part(events[1..], "V1")), "--to", "nlloc", "--out", PathOf("east"));
        string west = SaveEvents(Part(events[..3], "V0"));
        Assert.Equal(0, Run("catalog", "merge", west, PathOf("east/picks.obs"), "--agencies", "W,E", "--out", PathOf("out")));
        Assert.Equal(
            ["W", "EW", "EW", "E"],
            SeismicFiles
                .ReadEvents(PathOf("out/events.xml"))
                .Select(quake => string.Concat(quake.Picks.Select(pick => pick.Agency).Distinct().Order()))
        );

        static IEnumerable<SeismicEvent> Part(SeismicEvent[] some, string prefix) =>
            some.Select(quake =>
                quake with
                {
                    Picks =
                    [
                        .. quake
                            .Picks.Where(p => p.Channel.Station.StartsWith(prefix, StringComparison.Ordinal))
                            .Select(p => p with { Agency = "" }),
                    ],
                }
            );
    }

    private string SaveEvents(IEnumerable<SeismicEvent> events) =>
        Save(stream =>
        {
            using var writer = new QuakeMlWriter(stream);
            foreach (SeismicEvent quake in events)
                writer.Write(quake);
        });
}
