using System.CommandLine;
using Larzeh.Cli.Running;
using Larzeh.Formats.Text;
using Larzeh.MomentTensors;

namespace Larzeh.Cli.Commands;

/// <summary>How spectra become series.</summary>
internal sealed class SeriesArguments
{
    private readonly Option<string> gaussian = Arguments.Text(
        "--gaussian",
        "S",
        "The moment rate is a Gaussian of this standard deviation [default: a step of moment]"
    );
    private readonly Option<string> triangle = Arguments.Text("--half-duration", "S", "The moment rate is a triangle");
    private readonly Option<string> start = Arguments.Text(
        "--start",
        "S",
        "The time of the first sample, at or before the origin [default: 1/32 of the length before]"
    );

    public Option[] All => [gaussian, triangle, start];

    public Func<double, double, GreensSeries> Read(ParseResult parsed, GreensStore store)
    {
        parsed.RefuseBoth(gaussian, triangle);
        SourceFunction source = parsed.Positive(gaussian) is double deviationS
            ? SourceFunction.Gaussian(deviationS)
            : SourceFunction.Triangle(parsed.Positive(triangle) ?? 0);
        double startS = parsed.Number(start) ?? (-(store.Request.Samples / 32) * store.Request.IntervalS);
        return (depthKm, distanceKm) => Arguments.Checked(() => store.Series(depthKm, distanceKm, source, startS));
    }

    public System.Text.Json.Nodes.JsonObject Describe(ParseResult parsed) =>
        new()
        {
            ["gaussian_s"] = parsed.Number(gaussian),
            ["half_duration_s"] = parsed.Number(triangle),
            ["start_s"] = parsed.Number(start),
        };
}
