using Larzeh.Formats;
using Larzeh.Formats.Text;
using Larzeh.Numerics;

namespace Larzeh.Tests.Formats;

public sealed class LimitTests : CommandTest
{
    private const string Stations = "station,latitude,longitude\nA,35,51\nB,36,52\n",
        Model = "top_km,vp_km_s,vs_km_s\n0,6,3.5\n";

    [Fact]
    public void Lines_are_split_as_the_framework_splits_them()
    {
        var random = new RandomStream(3);
        for (int trial = 0; trial < 40; trial++)
        {
            double breaks = Math.Exp(random.Uniform(-11, 0));
            string text = string.Concat(
                Enumerable
                    .Range(0, (int)random.Uniform(0, 70_000))
                    .Select(_ =>
                        random.Uniform() > breaks ? 'x'
                        : random.Uniform() < 0.5 ? '\r'
                        : '\n'
                    )
            );
            using StringReader theirs = new(text),
                ours = new(text);
            var lines = new LineReader(ours, int.MaxValue);
            for (string? line = ""; line is not null; )
                Assert.Equal(line = theirs.ReadLine(), lines.Next());
        }
    }

    [Fact]
    public void A_line_without_end_is_refused_without_being_held()
    {
        string path = Save(Stations + new string('7', 40_000_000));
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains(
            "line 4: the line is longer than 1,000,000",
            Assert.Throws<InputException>(() => SeismicFiles.ReadStations(path)).Message
        );
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 70_000_000);
    }

    [Fact]
    public void Xml_on_one_long_line_is_read() =>
        Assert.Equal(
            60_000,
            Events($"<quakeml><eventParameters>{Repeat("<event publicID='a'/>", 60_000)}</eventParameters></quakeml>").Count
        );

    [Theory]
    [InlineData("<quakeml><event>", "<a>", "inspect")]
    [InlineData("<FDSNStationXML>", "<a>", "inspect")]
    [InlineData("x = ", "[", "check")]
    [InlineData("x = ", "{a=", "check")]
    [InlineData("", "[", "ml", "export")]
    public void Deep_nesting_is_refused(string start, string opening, params string[] command)
    {
        Assert.Equal(
            2,
            Run([
                .. command,
                Save(start + Repeat(opening, 200_000)),
                .. command is ["ml", _] ? ["--out", PathOf("out")] : Array.Empty<string>(),
            ])
        );
        Assert.Matches("more than 64 deep|depth of 64", Errors);
    }

    [Fact]
    public void Entities_are_not_expanded()
    {
        string entities = string.Concat(Enumerable.Range(1, 20).Select(i => $"<!ENTITY e{i} '{Repeat($"&e{i - 1};", 10)}'>"));
        Assert.Equal(2, Run("inspect", Save($"<!DOCTYPE quakeml [<!ENTITY e0 'x'>{entities}]><quakeml><event>&e20;</event></quakeml>")));
        Assert.Contains("undeclared entity", Errors);
    }

    [Fact]
    public void An_event_with_too_many_picks_is_left_out()
    {
        string picks = Save(
            "event_id,station,phase,time\n" + string.Concat(Enumerable.Range(0, 50_000).Select(i => $"a,S{i},P,2020-01-01T00:00:01\n"))
        );
        Assert.Equal(1, Run("locate", picks, "--stations", Save(Stations), "--model", Save(Model), "--out", PathOf("out")));
        Assert.Contains("it has 50,000 picks, and an event may have 10,000", Errors);
    }

    [Fact]
    public void Grids_with_too_many_cells_are_refused()
    {
        string[] line = ["network", "errors", "--stations", Save(Stations), "--out", PathOf("out"), "--model"];
        Assert.Equal(2, Run([.. line, Save(Model), "--region", "0,100,0,80", "--step", "0.001"]));
        Assert.Contains("8,000,180,001 nodes", Errors);
        Assert.Equal(2, Run([.. line, Save("100000 100000 100000 0 0 0 1 1 1 VELOCITY FLOAT\n", "vast.P.mod.hdr")]));
        Assert.Contains("over 500 million nodes", Errors);
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
