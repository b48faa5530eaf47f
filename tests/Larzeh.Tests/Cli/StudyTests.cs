using Larzeh.Formats.Csv;
using Larzeh.Trials;

namespace Larzeh.Tests.Cli;

public sealed class StudyTests : CommandTest
{
    private const string Inputs = "[inputs]\npicks = 'my picks.csv'\nstations = 'stations.csv'\nmodel = 'model.csv'\n",
        Quick = "[velocity]\nstarts = 1\n[errors]\nstep = 0.1\n";

    public StudyTests()
    {
        Save(stream => PickTable.Write(stream, TiltedMedium.Events(40, 0.02)), "my picks.csv");
        Save(stream => StationTable.Write(stream, TiltedMedium.Stations), "stations.csv");
        Save("top_km,vp_km_s,vs_km_s\n0,5.2,3\n8,5.9,3.4\n", "model.csv");
    }

    private string[] Ran => [.. Output.Split('\n').Where(line => line.Contains("] larzeh ", StringComparison.Ordinal)).Select(line =>
        line[1..line.IndexOf(']', StringComparison.Ordinal)])];

    [Fact]
    public void Init_writes_a_study_that_checks_and_never_replaces_one()
    {
        Save("not data", "notes.txt");
        Assert.Equal(0, Run("init", PathOf("")));
        Assert.Contains("picks = \"my picks.csv\"", File.ReadAllText(PathOf("study.toml")), StringComparison.Ordinal);
        Assert.Equal(0, Run("check", PathOf("")));
        Assert.Matches(@"velocity: +the minimum 1-D model", Output);
        Assert.Matches(@"scale: +not run, as it needs amplitudes", Output);
        Assert.Equal(2, Run("init", PathOf("")));
    }

    [Fact]
    public void Check_lists_every_problem_with_its_line()
    {
        Assert.Equal(
            2, Run("check",
            Save(Inputs
            + "spectra = 'model.csv'\nwaveforms = 'none/*'\n[locate]\nsampels = 1\nmethod = 'best'\ndepth_range = [1]\nhyp = "
            + "3\n[velocty]\n", "study.toml")));
        Assert.Equal(["5", "6", "8", "9", "10", "11", "12"],
            Errors.Split(", line ").Skip(1).Select(rest => rest.Split(':')[0]).Where(line => line != "1"));
        Assert.All(["is it 'samples'?", "is it 'velocity'?", "not 'best'", "MIN,MAX", "true or false"], words =>
            Assert.Contains(words, Errors, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("[inputs\n", "line 1: it is not valid TOML")]
    [InlineData("format_version = 2\n", "update Larzeh")]
    [InlineData("", "no step can run")]
    [InlineData(Inputs + "[tensors]\n", "line 5: [tensors] cannot run: it needs waveforms")]
    [InlineData(Inputs + "[common]\nvp-vs = 0.5\n", "--vp-vs must be above 1")]
    public void A_bad_study_runs_nothing(string text, string message)
    {
        Assert.Equal(2, Run("run", Save(text, "study.toml")));
        Assert.Contains(message, Errors, StringComparison.Ordinal);
        Assert.False(Directory.Exists(PathOf("results")));
    }

    [Fact]
    public void Only_what_changed_or_was_cut_short_runs_again()
    {
        Assert.Equal(0, Study(Inputs + Quick));
        Assert.Equal(["first", "select", "wadati", "velocity", "locate", "errors"], Ran);
        Assert.Contains(Summary("results/locate")["inputs"]!.AsArray(), input =>
            (string)input!["path"]! == PathOf("results/velocity/station-terms.csv"));
        var first = Contents("results");
        Assert.Equal(0, Study(Inputs + Quick, "--threads", "1"));
        Assert.Empty(Ran);

        File.Delete(PathOf("results/select/.finished"));
        Save("half", "results/select/.events.csv.99.partial");
        Save("damaged", "results/errors/grid.csv");
        Assert.Equal(0, Study(Inputs + Quick));
        Assert.Equal(["select", "errors"], Ran);
        Assert.Equal(first, Contents("results"));

        Assert.Equal(0, Study(Inputs + Quick + "[locate]\nmethod = 'gaussian'\n"));
        Assert.Equal(["locate"], Ran);
        File.AppendAllText(PathOf("stations.csv"), "NEW,36.3,52.3,0\n");
        Assert.Equal(0, Study(Inputs + Quick));
        Assert.Contains("errors", Ran);
    }

    [Fact]
    public void A_failure_stops_only_what_needs_it()
    {
        Assert.NotEqual(0, Study(Inputs + "[select]\nmin-phases = 500\n[detect]\nnoise = 5\n"));
        var status = Summary("results")["steps"]!.AsArray().ToDictionary(step => (string)step!["step"]!, step => (string)step!["status"]!);
        Assert.Equal(("failed", "not run, as it needs [velocity]", "done"), (status["select"], status["locate"], status["detect"]));
    }

    [Fact]
    public void Italian_waveforms_give_both_magnitudes()
    {
        string data = SharedData.PathOf("spectra/ne-italy-2019");
        Assert.Equal(0, Run("run", Save($"""
            [inputs]
            events = '{data}/events'
            waveforms = '{data}/waveforms'
            responses = '{data}/stations'
            [scale]
            skip = true
            [magnitudes]
            scale = "hutton-boore"
            [sources]
            spreading = 1
            fix-q = 180
            """, "study.toml")));
        Assert.Equal(12, Rows("results/magnitudes.csv").Count);
        Assert.All(Rows("results/magnitudes.csv"), row => Assert.Equal(Number(row["ml"]), Number(row["spectral_mw"]), 0.6));
        Assert.Contains("ML less spectral Mw", File.ReadAllText(PathOf("results/report.html")), StringComparison.Ordinal);
    }

    private int Study(string text, params string[] options) => Run(["run", Save(text, "study.toml"), "--no-report", .. options]);
}
