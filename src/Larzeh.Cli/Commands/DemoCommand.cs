using System.CommandLine;
using System.Text.Json.Nodes;
using Larzeh.CatalogStudy;
using Larzeh.Cli.Running;
using Larzeh.Earth;
using Larzeh.Formats;
using Larzeh.Magnitudes;
using Larzeh.MomentTensors;
using Larzeh.Numerics;
using Larzeh.Reports;
using Larzeh.Reports.Spectra;
using Larzeh.Simulation;
using Larzeh.Spectra;

namespace Larzeh.Cli.Commands;

/// <summary><c>larzeh demo</c>: simulates a sequence, writes it as ordinary input files, and runs a study on them.</summary>
internal sealed class DemoCommand
{
    private readonly Option<string> events = Arguments.Text("--events", "N", "The number of synthetic aftershocks [default: 400]");
    private readonly CommonOptions common = new("larzeh-demo");

    public Command Build(Terminal terminal, CancellationToken cancellation)
    {
        var command = new Command("demo",
            "Simulate an aftershock sequence under the Alborz stations, and run a whole study on it.") { events };
        foreach (Option option in common.All)
            command.Add(option);
        command.SetAction(parsed =>
        {
            int count = (parsed.Integer(events) ?? 400) is var given and >= 50 and <= 100_000
                ? given
                : throw new UsageException("--events must be between 50 and 100,000.");
            CommonSettings settings = common.Read(parsed);
            return new Chain(settings, terminal, cancellation).Run(new(count, settings.Seed));
        });
        return command;
    }

    /// <summary>Each step is an ordinary command line, which is printed so that it can be typed again.</summary>
    private sealed class Chain(CommonSettings settings, Terminal terminal, CancellationToken cancellation)
    {
        private readonly List<(string Path, string Text, string Remark)> links = [];

        public int Run(DemoStudy study)
        {
            DemoInputs.Write(study, At("input"), settings.Seed);
            Say($"Simulated {study.Truth.Length:N0} synthetic aftershocks under the Alborz stations, as two networks would report them.");
            string[] stations = ["--stations", At("input/stations.csv")],
                start = [.. stations, "--model", At("input/synthetic-start-model.csv")];
            string[] tehran = ["--stations", At("input/tehran-stations.csv"), "--region", "49,53,33,37", "--step", "0.1"],
                layers = ["--model", At("input/synthetic-model.csv")];
            (string Folder, string Remark, string[] Arguments)[] steps =
            [
                ("merge", "one bulletin from two", ["catalog", "merge", At("input/synthetic-west.xml"), At("input/synthetic-east.xml")]),
                ("first", "locations in the starting model", ["locate", At("merge/events.xml"), .. start]),
                ("select", "the best events, evenly spread", ["catalog", "select", At("first/events.xml"), "--quality", "--spread", "3,3"]),
                ("wadati", "Vp/Vs", ["velocity", "wadati", At("select/events.xml")]),
                ("invert", "the minimum 1-D model",
                    ["velocity", "invert", At("select/events.xml"), .. start, "--reference", DemoStudy.Reference]),
                ("locate", "all events in the new model", ["locate", At("merge/events.xml"), .. stations, "--model", At("invert/model.csv"),
                    "--station-terms", At("invert/station-terms.csv")]),
                ("compare", "before and after", ["catalog", "compare", At("first/events.csv"), At("locate/events.csv")]),
                ("sections", "the fault", ["catalog", "sections", At("locate/events.csv")]),
                ("large", "the events that have waveforms",
                    ["catalog", "select", At("locate/events.xml"), "--magnitude", $"{study.LeastRecordedMagnitude},9"]),
                ("amplitudes", "Wood-Anderson amplitudes",
                    ["ml", "measure", At("input/synthetic-waveforms"), "--events", At("large/events.xml"),
                    .. stations, "--responses", At("input/synthetic-responses.pz")]),
                ("scale", "the ML scale", ["ml", "calibrate", At("amplitudes/amplitudes.csv"), "--reject-against", "fit"]),
                ("magnitudes", "the catalogue with its ML",
                    ["ml", "apply", At("amplitudes/amplitudes.csv"), "--scale", At("scale/scale.json"), "--events",
                        At("large/events.xml")]),
                ("tensor", "the main shock's moment tensor",
                    ["mt", "invert", At("input/synthetic-main-shock.mseed"), "--event", At("input/synthetic-main-shock.csv"),
                    "--stations", At("input/tehran-stations.csv"), "--responses", At("input/synthetic-responses.pz"), "--model",
                    At("input/synthetic-model.csv"),
                    "--reference", At("input/synthetic-main-shock.xml"), "--no-cache"]),
                ("accelerograms", "synthetic strong motion around Qom",
                    ["spectra", "simulate", "--events", At("input/synthetic-qom-events.csv"), "--stations", At("input/qom-stations.csv"),
                    "--model", At("input/synthetic-qom-model.json"), "--dt", "0.01", "--max-distance", "250"]),
                ("spectra", "their S-wave spectra", ["spectra", "measure", At("accelerograms/accelerograms")]),
                ("sources", "Q, sites and sources",
                    ["spectra", "invert", At("spectra"), "--reference", "vs30", "--kappa0", $"{RegionalModel.Qom.Kappa0S}"]),
                ("errors", "the location errors of the Tehran network", ["network", "errors", .. tehran, .. layers, "--phases", "both"]),
                ("detect", "what it detects", ["network", "detect", .. tehran, "--noise", "10"]),
                ("design", "where three more stations should stand",
                    ["network", "optimize", .. tehran, .. layers, "--add", "3", "--candidate-step", "0.2"]),
            ];
            foreach (var (folder, remark, arguments) in steps)
            {
                string[] line = [.. arguments, "--out", At(folder)];
                Say("");
                Say($"larzeh {string.Join(' ', line)}");
                if (App.Run([.. line, .. SharedOptions()], terminal, cancellation) is var code and not App.Success)
                    return code;
                links.Add(
                    ($"{folder}/report.html", string.Join(' ', arguments.TakeWhile(word => word.All(char.IsAsciiLetterLower))), remark));
            }

            Conclude(study);
            return App.Success;
        }

        private string At(string name) => Path.Join([settings.Folder, .. name.Split('/')]);

        private void Say(string line)
        {
            if (!settings.Quiet)
                terminal.Say(line);
        }

        private IEnumerable<string> SharedOptions() =>
        [
            "--seed", $"{settings.Seed}",
            .. settings.Threads is int threads ? ["--threads", $"{threads}"] : Array.Empty<string>(),
            .. settings.Quiet ? ["--quiet"] : Array.Empty<string>(),
            .. settings.Report ? Array.Empty<string>() : ["--no-report"],
        ];

        /// <summary>Sets what the steps wrote against the truth, on a page that links their reports.</summary>
        private void Conclude(DemoStudy study)
        {
            LayeredModel model = SeismicFiles.ReadModel(At("invert/model.csv"));
            var plane = JsonNode.Parse(File.ReadAllText(At("sections/summary.json")))!;
            var scale = JsonNode.Parse(File.ReadAllText(At("scale/summary.json")))!;
            var tensor = JsonNode.Parse(File.ReadAllText(At("tensor/summary.json")))!;
            var spectra = JsonNode.Parse(File.ReadAllText(At("sources/summary.json")))!;
            var truth = (ParametricCurve)PublishedScales.Alborz.Curve;
            List<(string Name, string Value)> facts =
            [
                ("Location error",
                    $"median {MedianErrorKm("first"):0.00} km in the starting model, {MedianErrorKm("locate"):0.00} km in the new"),
                ("Vp", string.Join(", ", ((double[])[2, 9]).Select(km =>
                    $"{model.At(km).VpKmS:0.00} at {km} km (true {AlborzNetwork.Model.At(km).VpKmS:0.00})"))),
                ("Fault",
                    $"strike {plane["strike_deg"]}°, dip {plane["dip_deg"]}° (true {AftershockSequence.StrikeDeg}°, "
                    + $"{AftershockSequence.DipDeg}°)"),
                ("ML scale", $"n {(double)scale["n"]!:0.00} ± {(double)scale["n_bootstrap_error"]!:0.00}, k {(double)scale["k"]!:0.0000} ± "
                    + $"{(double)scale["k_bootstrap_error"]!:0.0000} (true {truth.N:0.00}, {truth.KPerKm:0.0000})"),
                ("Main shock",
                    $"Mw {(double)tensor["mw"]!:0.00} at {tensor["depth_km"]} km "
                    + $"(true {new Decomposition(AftershockSequence.MainShock.Mechanisms[0].Tensor).Mw:0.00} at "
                    + $"{AftershockSequence.MainShock.Origin!.DepthKm} km), {tensor["kagan_deg"]}° from the true mechanism"),
                ("Spectra",
                    $"Q = {(double)spectra["q0"]!:0} f^{(double)spectra["q_exponent"]!:0.00}, {(double?)spectra["stress_drop_mpa"]:0.0} MPa "
                    + $"(true {PathFigures.Words(RegionalModel.Qom.Quality)}, {RegionalModel.Qom.StressDropPa / 1e6} MPa)"),
            ];
            if (settings.Report)
            {
                using var folder = new OutputFolder(settings.Folder);
                var report = new Report("Synthetic aftershocks under the Alborz stations")
                    .Paragraph("The stations are real; the events, picks, waveforms and models are synthetic.");
                folder.Write("report.html", report.Heading("Steps").Links(links).Heading("Against the truth").Facts(facts).ToHtml());
                folder.Commit([]);
                facts.Add(("Report", At("report.html")));
            }

            Say("");
            Say("Against the synthetic truth:");
            facts.ForEach(fact => Say($"{fact.Name + ":",-15} {fact.Value}"));

            double MedianErrorKm(string step) => Statistics.Median(
                CatalogShift.Between(
                    study.Truth, [.. SeismicFiles.ReadEvents(At($"{step}/events.csv"))], EventMatcher.UsualWindowS, cancellation)
                    .Select(shift => double.Hypot(shift.HorizontalKm, shift.DownKm!.Value)));
        }
    }
}
