using System.Text;
using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Formats;
using Larzeh.Formats.Nordic;
using Larzeh.Formats.Text;

namespace Larzeh.Tests.Formats;

public class ReadingFindingTests : Scratch
{
    private static readonly DateTime Noon = Utc("2024-01-31T12:00:00");

    [Theory]
    [InlineData("station,lat,lon\nABC,35,51\n", "assumed-elevation")]
    [InlineData("station,lat,lon,elev,owner\nABC,35,51,0,me\n", "unused-columns")]
    [InlineData("station,lat,lon,elev\nABC,35,51,0\nTotal,35,51,0\n", "totals-row")]
    [InlineData("station,lat,lon,elev,vs30\nABC,35,51,0,-1\n", "unusable-vs30")]
    [InlineData("ABC 35 51\nDEF 36 52\nGHI 95 52\n", "unreadable-line")]
    [InlineData("  ABC 3530.00N 5130.00E1200  0.25\n", "unapplied-station-terms")]
    public void A_note_on_a_station_list_has_its_code(string text, string code)
    {
        SeismicFiles.ReadStations(Save(text), Reading);
        Assert.Equal(code, Assert.Single(Notes).Code.Name);
    }

    [Fact]
    public void A_model_says_where_its_Vs_comes_from()
    {
        SeismicFiles.ReadModel(Save("top_km,vp\n0,5\n9,6\n"), Reading);
        SeismicFiles.ReadModel(Save("top_km,vp,vs\n0,5,3\n"), Reading with { VpVs = 1.8 });
        Assert.Equal([FindingCodes.AssumedVpVs, FindingCodes.UnusedVpVs], Notes.Select(note => note.Code));
    }

    [Fact]
    public void A_copy_with_other_options_keeps_the_encoding_and_reports_to_its_own_listener()
    {
        string path = Save(Encoding.Latin1.GetBytes("event,station,phase,time\né,ABC,P,2024-01-31T12:00:00\né,DEF,P,soon\n"));
        var file = new TextFile(path, Reading);
        FileFormat format = SeismicFiles.FormatOf(file, InputKind.Events);
        List<ReadNote> later = [];
        SeismicEvent quake = SeismicFiles.ReadEvents(file.WithOptions(new() { Notify = later.Add }), format).Single();
        Assert.Equal("é", quake.Id);
        Assert.Equal(FindingCodes.AssumedEncoding, Assert.Single(Notes).Code);
        Assert.Equal(FindingCodes.UnreadableLine, Assert.Single(later).Code);
    }

    [Fact]
    public void Nordic_tells_a_lost_event_from_a_lost_pick_and_lost_amplitudes()
    {
        List<FindingCode> codes = [];
        using var writer = new NordicWriter(Stream.Null) { Notify = (_, _, why) => codes.Add(why.Code) };
        writer.Write(new() { Id = "no time" });
        writer.Write(WithLongStationCode() with { Amplitudes = [new() { Value = 1, Unit = AmplitudeUnit.Other }] });
        Assert.Equal([FindingCodes.EventNotWritten, FindingCodes.AmplitudesNotWritten, FindingCodes.PickNotWritten], codes);
    }

    [Fact]
    public void Nordic_loses_nothing_in_silence()
    {
        using var writer = new NordicWriter(Stream.Null);
        Assert.Throws<NotSupportedException>(() => writer.Write(WithLongStationCode()));
    }

    [Theory]
    [InlineData("nordic")]
    [InlineData("nlloc")]
    [InlineData("hypodd")]
    [InlineData("cnv")]
    public void An_event_that_a_format_cannot_hold_has_its_code(string format)
    {
        List<FindingCode> codes = [];
        BulletinTarget target = BulletinTarget.All.Single(target => target.Name == format);
        target.Export(_ => Stream.Null, [new() { Id = "bare" }], (_, _, why) => codes.Add(why.Code));
        Assert.Equal([FindingCodes.EventNotWritten], codes);
    }

    private static SeismicEvent WithLongStationCode() =>
        new()
        {
            Id = "a",
            Picks =
            [
                new()
                {
                    Channel = new("TOOLONG"),
                    Phase = "P",
                    Time = Noon,
                },
            ],
        };
}
