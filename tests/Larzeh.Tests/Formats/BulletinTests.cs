using Larzeh.Catalogs;
using Larzeh.Formats;

namespace Larzeh.Tests.Formats;

/// <summary>The quirks and faults of the bulletin formats, on synthetic samples.</summary>
public class BulletinTests : Scratch
{
    private const string Heading = " STAT SP IPHASW D HRMM SECON CODA AMPLIT PERI AZIMU VELO AIN AR TRES W  DIS CAZ7\n";

    [Theory]
    [InlineData(" AAA  SZ IP        0 0  3.25")]
    [InlineData(" AAA  SZ IP       24 0  3.25")]
    [InlineData(" AAA  SZ IP       2359 63.25")]
    [InlineData(" AAA  SZ IP       2358 123.25")]
    public void A_nordic_pick_after_midnight_has_its_date(string line) =>
        Assert.Equal(Utc("2022-01-01T00:00:03.25"), Events(NordicOrigin("2021 1231 2359 58.0") + Heading + line)[0].Picks[0].Time);

    [Fact]
    public void A_nordic_pick_before_a_midnight_origin_has_its_date() =>
        Assert.Equal(
            Utc("2021-12-31T23:59:59.5"),
            Events(NordicOrigin("2022  1 1 0000  0.2") + " AAA  SZ IP       2359 59.50")[0].Picks[0].Time
        );

    [Fact]
    public void Nordic_events_survive_stray_and_missing_blank_lines()
    {
        const string Pick = " AAA  SZ IP        101  3.25\n";
        string one = NordicOrigin("2021  5 1 0101  0.0") + Heading + Pick;
        Assert.Equal([2, 1, 1], Events(one + "  \n" + Pick + one + "\n\n" + one).Select(quake => quake.Picks.Count));
        Assert.Equal(2, Events(NordicOrigin("2021  5 1 0101  0.0") + NordicOrigin("2021  5 2 0101  0.0")).Count);
    }

    [Theory]
    [InlineData(
        "# 2021 5 1 1 1 0.5 35 51 8 0 0 0 0 7\nA 1.5 1 P\nB x 1 P\n# 2021 13 1 1 1 0.5 35 51 8 0 0 0 0 8\nA 1 1 P\n# 2021 5 1 2 1 0.5 35 51 8 0 0 0 0 9\nA 2 -0.5 S\n",
        3,
        4
    )]
    [InlineData(
        "210501  1 1  0.50 35.0000N  51.0000E   8.00\nA   P0  1.50B   P0  x.50\n\n211301  1 1  0.50 35.0000N  51.0000E   8.00\nA   P0  1.50\n\n210501  2 1  0.50 35.0000N  51.0000E   8.00\nA   S1  2.00\n9999\n",
        2,
        4
    )]
    public void A_bad_header_costs_its_event_and_a_bad_pick_itself(string text, int pickLine, int headerLine)
    {
        List<SeismicEvent> events = Events(text);
        Assert.Equal([1, 0, 1], events.Select(quake => quake.Picks.Count));
        Assert.Equal(Utc("2021-05-01T01:01:02"), events[0].Picks[0].Time);
        Assert.Equal((headerLine, "year 2021, month 13, day 1 is not a date"), (events[1].Line, events[1].ReadError));
        Assert.Equal(pickLine, Assert.Single(Notes).Line);
    }

    [Fact]
    public void A_bad_nordic_header_costs_only_its_event()
    {
        string Event(string time) => NordicOrigin(time) + Heading + " AAA  SZ IP        101  3.25\n\n";
        List<SeismicEvent> events = Events(Event("2021  5 1 0101  0.0") + Event("20x1  5 2 0101  0.0") + Event("2021  5 3 0101  0.0"));
        Assert.Equal(
            [(1, null), (0, "the year '20x1' is not a whole number"), (1, null)],
            events.Select(quake => (quake.Picks.Count, quake.ReadError))
        );
    }

    [Theory]
    [InlineData("AB1 P0  1.50SSP S2 12.25")]
    [InlineData("AB1  P0  1.50SSP  S2 12.25")]
    [InlineData("AB1   P0  1.50SSP   S2 12.25")]
    public void Cnv_codes_have_any_of_their_widths_and_west_is_negative(string picks)
    {
        SeismicEvent quake = Events($"990501  1 1  0.50 35.0000S 120.2500W   8.00   2.10\n{picks}\n")[0];
        Assert.Equal((1999, new(-35, -120.25)), (quake.Origins[0].Time.Year, quake.Origins[0].Epicentre!.Value));
        Assert.Equal(
            [("AB1", "P", 0, 1.5), ("SSP", "S", 2, 12.25)],
            quake.Picks.Select(p => (p.Channel.Station, p.Phase, p.WeightClass, (p.Time - quake.Origins[0].Time).TotalSeconds))
        );
    }

    [Fact]
    public void Nlloc_events_are_named_or_numbered_and_a_prior_weight_of_zero_is_kept()
    {
        const string Pick = "A ? ? ? P ? 20211231 2359 61.5 GAU 0.05 -1 -1 -1";
        List<SeismicEvent> events = Events($"# note\nPUBLIC_ID first\n\n{Pick} 0\n\n\n{Pick}\nPUBLIC_ID third\n{Pick} 1 > 3.2\n");
        Assert.Equal(
            [("first", 0), ("2", null), ("third", (double?)null)],
            events.Select(quake => (quake.Id, quake.Picks.Single().Weight))
        );
        Assert.Equal(Utc("2022-01-01T00:00:01.5"), events[0].Picks[0].Time);
    }

    [Fact]
    public void An_ims_pick_takes_the_day_of_its_origin_or_the_next_even_under_damaged_headings()
    {
        const string Bulletin = """
            DATA_TYPE BULLETIN IMS1.0:short
            Event 17 Synthetic
               Date       Time        Err   RMS Latitude Longitude  Smaj  Smin  Az Depth   Err Ndef Nsta Gap  mdist  Mdist Qual   Author      OrigID
            2021/12/31 23:59:58.00               35.0000   51.0000                   8.0                                       uk SYN              1

            Sta     Dist  EvAz Phase        Time      TRes  Azim AzRes   Slow   SRes Def   SNR       Amp   Per Qual Magnitude    ArrID
            AAA     0.10  30.0 Pg       23:59:59.9     0.1
            AAA     0.10  30.0 Sg       00:00:01.25
            STOP
            """;
        string damaged = Bulletin
            .Replace("Event 17", "Evnt 18", StringComparison.Ordinal)
            .Replace("Sta  ", "Stn  ", StringComparison.Ordinal);
        List<SeismicEvent> events = Events($"{Bulletin}\n{damaged}");
        Assert.Equal(["17", "20211231235958"], events.Select(quake => quake.Id));
        Assert.All(events, quake =>
            Assert.Equal([Utc("2021-12-31T23:59:59.9"), Utc("2022-01-01T00:00:01.25")], quake.Picks.Select(pick => pick.Time))
        );
    }

    [Fact]
    public void QuakeMl_takes_the_phase_and_the_veto_from_the_preferred_arrival()
    {
        SeismicEvent quake = Events(
            """
            <quakeml xmlns="http://quakeml.org/xmlns/bed/1.2"><eventParameters><event publicID="smi:x/query?eventid=42&amp;format=xml">
            <preferredOriginID>o2</preferredOriginID>
            <origin publicID="o1"><time><value>2020-01-01T00:00:00Z</value></time></origin>
            <origin publicID="o2"><time><value>2020-01-01T00:00:01Z</value></time><arrival><pickID>p</pickID><phase>Sg</phase><timeWeight>0</timeWeight></arrival></origin>
            <pick publicID="p"><time><value>2020-01-01T00:00:05Z</value><lowerUncertainty>0.25</lowerUncertainty><upperUncertainty>0.75</upperUncertainty></time>
            <waveformID networkCode="IR" stationCode="A"/></pick>
            <pick publicID="q"><waveformID networkCode="IR" stationCode="B"/></pick>
            </event></eventParameters></quakeml>
            """
        )[0];
        Pick pick = Assert.Single(quake.Picks);
        Assert.Equal(("42", 1, "Sg", 0, 0.5), (quake.Id, quake.Origins[0].Time.Second, pick.Phase, pick.Weight, pick.UncertaintyS));
        Assert.Equal((7, "the time is missing"), (Notes[0].Line, Notes[0].Message));
    }

    [Fact]
    public void Xml_that_is_cut_short_or_reaches_for_another_file_is_refused()
    {
        Assert.Equal(2, Assert.Throws<InputException>(() => Events("<quakeml>\n<event><pick>")).Line);
        string secret = Save("secret");
        Assert.Throws<InputException>(() =>
            Events($"<!DOCTYPE q [<!ENTITY x SYSTEM \"file://{secret}\">]><quakeml><event><type>&x;</type></event></quakeml>")
        );
    }

    private static string NordicOrigin(string time) => $" {time} L  35.000  51.000  8.0  SYN".PadRight(79) + "1\n";
}
