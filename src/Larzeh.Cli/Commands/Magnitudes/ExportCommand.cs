using System.CommandLine;
using Larzeh.Cli.Running;
using Larzeh.Formats;
using Larzeh.Formats.Scales;
using Larzeh.Formats.Text;
using Larzeh.Magnitudes;

namespace Larzeh.Cli.Commands;

internal sealed class ExportCommand() : JobCommand("ml export", "Write a scale as settings of SEISAN and SeisComP.")
{
    private readonly Argument<string> scale = new("SCALE") { Description = $"A scale.json, or one of {ScaleSettings.Names}" };
    private readonly Option<string[]> stations = Arguments.Paths(
        "--stations",
        "Positions and networks; a STATION0.HYP is copied with the scale in it"
    );
    private readonly Option<string> depth = Arguments.Text(
        "--depth",
        "KM",
        "The depth for SeisComP's list by epicentral distance [default: 10]"
    );
    private readonly Option<string> network = Arguments.Text("--network", "CODE", "SeisComP's network of the stations that name none");

    protected override Argument Inputs => scale;

    protected override Option[] Options => [stations, depth, network];

    protected override int Run(ParseResult parsed, Job job)
    {
        double depthKm = parsed.Number(depth) ?? ScaleSettings.UsualDepthKm;
        MagnitudeScale found = job.ReadScale(parsed.GetValue(scale)!);
        List<TextFile> files = parsed.GetValue(stations) is [_, ..] given ? [.. job.Gather("stations", given, InputKind.Stations)] : [];
        ScaleSettings.Write(job, found, files, [.. files.SelectMany(SeismicFiles.ReadStations)], depthKm, parsed.GetValue(network));
        ScaleFile.Write(job.Folder.Create("exported-scale.json"), found);
        if (found.Curve is NodeCurve)
            job.Warn("SEISAN takes only a scale with n and k, so it gets no settings");
        job.Finish(
            "A scale as other programs' settings",
            new() { ["scale"] = found.Name, ["stations"] = found.Corrections.Count },
            new() { ["depth_km"] = depthKm, ["network"] = parsed.GetValue(network) },
            [("Scale", found.Name), ("Written", string.Join(", ", job.Folder.Names.Where(name => name != "skipped.csv")))],
            _ => { }
        );
        return App.Success;
    }
}
