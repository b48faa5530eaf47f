using System.CommandLine;
using Larzeh.Cli.Running;
using Larzeh.Formats.Cps;
using Larzeh.Formats.Csv;
using Larzeh.Formats.Greens;
using Larzeh.Formats.Sac;
using Larzeh.MomentTensors;
using Larzeh.Reports.Figures;
using Larzeh.Reports.MomentTensors;
using Larzeh.Signals;

namespace Larzeh.Cli.Commands;

internal sealed class GreensCommand() : JobCommand("mt greens", "Compute the Green's functions of a layered model.")
{
    private const int MostDistancesDrawn = 8;

    private readonly Option<string> model = Arguments
        .Text("--model", "F", "A layered model, with density and Q if they are known")
        .Required();
    private readonly Option<string> depths = Arguments.Text("--depths", "KM,…", "Of the sources; FROM:TO:STEP gives a run").Required();
    private readonly Option<string> distances = Arguments.Text("--distances", "KM,…", "From the epicentre").Required();
    private readonly Option<string> interval = Arguments.Text("--dt", "S", "The sampling interval").Required();
    private readonly Option<string> samples = Arguments.Text("--samples", "N", "The length of each function").Required();
    private readonly Option<string> export = Arguments.Text(
        "--export",
        "csv|sac",
        "Write the series too: in m per N m, or as CPS writes them"
    );
    private readonly SeriesArguments series = new();
    private readonly GreensCache cache = new();

    protected override Option[] Options => [model, depths, distances, interval, samples, export, .. series.All, .. cache.All];

    protected override int Run(ParseResult parsed, Job job)
    {
        GreensRequest request = Arguments.Checked(() =>
            new GreensRequest(parsed.Runs(depths)!, parsed.Runs(distances)!, parsed.Number(interval)!.Value, parsed.Integer(samples)!.Value)
        );
        int? format = parsed.Choice(export);
        GreensStore store = cache.Open(parsed, job, job.ReadModel(parsed.GetValue(model)!))(request);
        Func<double, double, GreensSeries> seriesOf = series.Read(parsed, store);
        job.Folder.Write("greens.store", stream => GreensFile.Write(stream, store));
        foreach (
            var (depthKm, km) in request.DepthsKm.SelectMany(_ => request.DistancesKm, (z, r) => (z, r)).Where(_ => format is not null)
        )
        {
            Export(job, seriesOf(depthKm, km), depthKm, km, asSac: format == 1);
        }

        double lengthS = request.Samples * request.IntervalS;
        if (request.DistancesKm[^1] > 2.5 * lengthS)
            job.Warn($"the functions end at {lengthS:0.#} s, before the surface waves have passed {request.DistancesKm[^1]} km");
        job.Finish(
            "Green's functions",
            new()
            {
                ["depths"] = request.DepthsKm.Count,
                ["distances"] = request.DistancesKm.Count,
                ["store"] = "greens.store",
            },
            Json.Join(
                new()
                {
                    ["depths_km"] = Json.Numbers([.. request.DepthsKm]),
                    ["distances_km"] = Json.Numbers([.. request.DistancesKm]),
                    ["dt_s"] = request.IntervalS,
                    ["samples"] = request.Samples,
                },
                series.Describe(parsed)
            ),
            [
                (
                    "Functions",
                    $"ten at each depth and distance ({request.DepthsKm.Count} × {request.DistancesKm.Count}), {lengthS:0.#} s long, in "
                        + "greens.store"
                ),
            ],
            report =>
                report.Figure(
                    TraceFigures.Functions(
                        request.DepthsKm[0],
                        Panel.Thin([.. request.DistancesKm], MostDistancesDrawn).ConvertAll(km => (km, seriesOf(request.DepthsKm[0], km)))
                    )
                )
        );
        return App.Success;
    }

    private static void Export(Job job, GreensSeries set, double depthKm, double distanceKm, bool asSac)
    {
        string name = FormattableString.Invariant($"series/greens_z{depthKm}_r{distanceKm:0000.######}");
        if (asSac)
        {
            var header = new RecordHeader
            {
                OriginTime = default(Instant),
                DepthKm = depthKm,
                DistanceKm = distanceKm,
                AzimuthDeg = 0,
            };
            foreach (var (function, samples) in GreensSeries.Names.Zip(set.Functions))
            {
                var trace = new StoredTrace(
                    new("GRN", channel: function),
                    default(Instant).PlusSeconds(set.StartS),
                    1 / set.IntervalS,
                    [.. samples.Select(value => value / CpsGreensReader.MetresPerNewtonMetre)]
                );
                job.Folder.Write($"{name}.{function}", stream => SacWriter.Write(stream, trace with { Header = header }));
            }

            return;
        }

        job.Folder.Write($"{name}.csv", stream =>
        {
            using var csv = new CsvWriter(stream, $"time_s,{string.Join(',', GreensSeries.Names)}");
            for (int i = 0; i < set.Functions[0].Count; i++)
            {
                set.Functions.Aggregate(csv.Significant(set.StartS + (i * set.IntervalS)), (row, function) => row.Significant(function[i]))
                    .EndRow();
            }
        });
    }
}
