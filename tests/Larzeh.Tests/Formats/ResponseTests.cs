using System.Numerics;
using System.Text.Json.Nodes;
using Larzeh.Formats;
using Larzeh.Formats.Text;
using Larzeh.Signals;

namespace Larzeh.Tests.Formats;

public class ResponseTests : CommandTest
{
    /// <summary>A synthetic geophone of 1 Hz and damping 0.7071 with 1e9 counts per m/s, whose zeros are not listed.</summary>
    private const string Geophone = "ZEROS 3\nPOLES 2\n-4.442883 4.442883\n-4.442883 -4.442883\nCONSTANT 1e9\n";

    private const string GeophoneInHertz = """
        B050F03     Station:     SYN
        B052F04     Channel:     EHZ
        B052F22     Start date:  2020,060,12:30:00
        B053F03     Transfer function type:                B [Analog (Hz)]
        B053F04     Stage sequence number:                 1
        B053F05     Response in units lookup:              M/S - Velocity
        B053F07     A0 normalization factor:               1
        B053F08     Normalization frequency:               100
        B053F09     Number of zeroes:                      2
        B053F14     Number of poles:                       2
        B053F10-13    0  0 0 0 0
        B053F10-13    1  0 0 0 0
        B053F15-18    0 -0.7071068  0.7071068 0 0
        B053F15-18    1 -0.7071068 -0.7071068 0 0
        B058F03     Stage sequence number:                 1
        B058F04     Gain:                                  1e9
        B058F05     Frequency of gain:                     100 HZ

        """;

    private const string GeophoneInNanometres = """
        CAL2 SYN   EHZ      GEO      0.23E+00      1.  100.00000 2020/02/29 12:30
        PAZ2  1 V  0.10000000E-05                 2   3 Laplace transform
         -4.442883  4.442883
         -4.442883 -4.442883
          0 0
          0 0
          0 0
        DIG2  2  0.10000000E+07   100.00000

        """;

    [Theory]
    [InlineData(Geophone)]
    [InlineData(GeophoneInHertz)]
    [InlineData(GeophoneInNanometres)]
    public void A_geophone_has_its_closed_form_in_every_format_and_unit(string text) => Assert.All([0.1, 1, 10], hz =>
        {
            Complex expected = 1e9 * new Complex(0, Math.Tau * hz) * -hz * hz / new Complex(1 - (hz * hz), Math.Sqrt(2) * hz);
            AssertClose(expected, Read(Save(text)).Single().PerMetre(hz)!.Value, 1e-6);
        });

    [Theory]
    [InlineData(Geophone, "-4.442883 -4.442883\n", "1 of its 2 poles")]
    [InlineData(Geophone, "CONSTANT 1e9\n", "no CONSTANT")]
    [InlineData(GeophoneInHertz, "B053F10-13    1  0 0 0 0", "1 of its 2")]
    [InlineData(GeophoneInHertz, "B058F04     Gain:                                  1e9", "stage 1 has no gain")]
    [InlineData(GeophoneInNanometres, " -4.442883  4.442883", "8 of its 10 values")]
    public void A_response_that_lacks_a_line_is_named_and_gives_no_value(string text, string lost, string cause)
    {
        ChannelResponse response = Read(Save(text.Replace(lost, "", StringComparison.Ordinal))).Single();
        Assert.Contains(cause, response.Fault);
        Assert.Contains(cause, Notes[^1].Message);
        Assert.Throws<InvalidOperationException>(() => response.At(1));
    }

    [Fact]
    public void Inspect_lists_the_responses_and_warns_where_stages_and_sensitivity_disagree()
    {
        Assert.Equal(
            0,
            Run("inspect", Save($"{GeophoneInHertz}B058F03 Stage: 0\nB058F04 Sensitivity: 8e8\nB058F05 Frequency: 100\n"), "--json")
        );
        JsonNode response = JsonNode.Parse(Output)!["responses"]![0]!;
        Assert.Equal(
            (".SYN..EHZ", "2020-02-29T12:30:00.000000Z", 1.25),
            ((string)response["id"]!, (string)response["start"]!, (double)response["gain_ratio"]!)
        );
        Assert.Contains("1.25 times the stated sensitivity", Errors);
    }

    [Theory]
    [InlineData("stationxml")]
    [InlineData("resp")]
    [InlineData("sacpz")]
    public void Responses_read_as_expected(string folder)
    {
        foreach (var (name, entry) in JsonNode.Parse(File.ReadAllText(SharedData.PathOf($"formats/{folder}/expected.json")))!.AsObject())
        {
            JsonArray expected = (entry!["channels"] ?? entry["blocks"])!.AsArray();
            List<ChannelResponse> responses = Read(SharedData.PathOf($"formats/{folder}/{name}"));
            Assert.Equal(expected.Count, responses.Count);
            foreach (var (want, response) in expected.Zip(responses))
            {
                Assert.Equal(want!["response"] is null, response.Fault is not null);
                if (folder != "sacpz")
                    AssertSameEpoch(want, response);

                // A table is interpolated, and ObsPy's spline is another.
                double tolerance = response.Stages is [{ Shape: TabulatedResponse }] ? 2e-3 : 1e-6;
                foreach (JsonNode? point in want["response"]?.AsArray() ?? [])
                {
                    var value = Complex.FromPolarCoordinates((double)point!["amplitude"]!, (double)point["phase_rad"]!);
                    AssertClose(value, response.At((double)point["hz"]!), tolerance, $"{name} {response.Id} {point["hz"]} Hz");
                }
            }
        }
    }

    [Theory]
    [InlineData("sacpz/NZCRLZ_HHZ10.pz")]
    [InlineData("sacpz/SAC_PZs_NZ_CRLZ_HHZ")]
    [InlineData("resp/RESP.NZ.CRLZ.10.HHZ")]
    public void One_sensor_is_the_same_in_nanometres_metres_and_velocity(string name) =>
        Assert.Equal(5.27e9, Read(SharedData.PathOf($"formats/{name}")).Single().PerMetre(1)!.Value.Magnitude, 3e7);

    [Fact]
    public void The_GSE_files_of_SEISAN_agree_with_the_inventory_made_from_them()
    {
        string folder = SharedData.PathOf("magnitude/wood-anderson/norway-2021");
        List<ChannelResponse> inventory = Read(Path.Join(folder, "inventory.xml")),
            own = [.. Directory.GetFiles(folder, "*_GSE").SelectMany(Read)];
        Assert.Equal(6, own.Count);

        // The inventory leaves out the FIR stages, which are flat in the pass band.
        foreach (ChannelResponse response in own)
        {
            ChannelResponse other = inventory.Single(r => (r.Id.Station, r.Id.Channel) == (response.Id.Station, response.Id.Channel));
            Assert.All([0.1, 1, 10], hz =>
                AssertClose(other.PerMetre(hz)!.Value, response.PerMetre(hz)!.Value, 0.01, $"{response.Id} {hz} Hz")
            );
        }
    }

    private static void AssertSameEpoch(JsonNode want, ChannelResponse response)
    {
        Assert.Equal(((string?)want["id"], (string?)want["input_units"]), (response.Id.ToString(), response.InputUnit));
        Assert.Equal((Date("start"), Date("end")), (response.Start, response.End));
        Assert.Equal(((double?)want["azimuth"], (double?)want["dip"]), (response.AzimuthDeg, response.DipDeg));
        Assert.Equal(((double?)want["rate"], (double?)want["sensitivity"]), (response.RateHz, response.Sensitivity?.CountsPerUnit));
        if (response.Fault is null)
            Assert.Equal(want["stages"]!.AsArray().Count, response.Stages.Count);
        Assert.Equal((double?)want["stage_product_over_sensitivity"] ?? 0, response.GainRatio ?? 0, 1e-4);

        DateTime? Date(string key) => want[key] is JsonNode text ? Utc(((string)text!).TrimEnd('Z')) : null;
    }

    private static void AssertClose(Complex expected, Complex actual, double share, string what = "") =>
        Assert.True((actual / expected - 1).Magnitude < share, $"{what}: the ratio is {actual / expected}");

    private List<ChannelResponse> Read(string path)
    {
        var file = new TextFile(path, Reading);
        return SeismicFiles.FormatOf(file)!.Responses!(file);
    }

    [Theory]
    [InlineData("* Poles and zeros in Hz", 1)]
    [InlineData("* TRANSFER FUNCTION : LAPLACE (HERTZ)", 1)]
    [InlineData("* Poles converted from Hz", Math.Tau)]
    [InlineData("* Poles normalised at 1 Hz", Math.Tau)]
    public void Roots_are_in_hertz_only_where_a_comment_says_so(string comment, double pole)
    {
        var file = new TextFile(Save(FormattableString.Invariant($"{comment}\nZEROS 1\nPOLES 1\n{-pole} 0\nCONSTANT 1\n")), Reading);
        Assert.Equal(Math.Sqrt(0.5), SeismicFiles.FormatOf(file)!.Responses!(file).Single().At(1).Magnitude, 1e-12);
    }

    [Fact]
    public void A_filter_that_is_listed_from_its_middle_is_turned_round()
    {
        var file = new TextFile(SharedData.PathOf("moment-tensor/byron-2019/stations/BK.QRDG.xml"), Reading);
        ChannelResponse response = SeismicFiles.FormatOf(file)!.Responses!(file)[0];
        Assert.All([0.05, 0.2, 1, 5], hz => Assert.Equal(1, response.At(hz).Magnitude / response.Sensitivity!.Value.CountsPerUnit, 0.01));
        Assert.Contains("turned round", Assert.Single(Notes).Message);
    }
}
