using System.CommandLine;
using System.Text.Json.Nodes;
using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Formats.Spectra;
using Larzeh.Reports.Spectra;
using Larzeh.Spectra;

namespace Larzeh.Cli.Commands;

internal sealed class SpectraInvertCommand() : JobCommand("spectra invert", "Separate spectra into Q, site responses and Brune sources.")
{
    private readonly SpectraInput input = new();
    private readonly SpectraSetting setting = new();
    private readonly Option<string> reference = Arguments
        .Text("--reference", "CODE,…|all|vs30", "The stations whose mean response is known; vs30 takes the stiffest")
        .Required();
    private readonly Option<string> amplification = Arguments.Text(
        "--reference-amplification",
        "rock|F",
        "That response: generic rock, or a table of frequency_hz,amplification [default: 1]"
    );
    private readonly Option<string> spreading = Arguments.Text(
        "--spreading",
        "EXPONENT[,HINGE_KM,EXPONENT…]",
        $"Geometric spreading; 1 is 1/R [default: {Spreading.NorthernIran}]"
    );
    private readonly Option<string> kappa = Arguments.Text(
        "--kappa0",
        "S",
        "The decay at the references, which spectra measure estimates [default: 0]"
    );
    private readonly Option<string> beta = Arguments.Text("--beta", "KM_S", "The S velocity [default: 3.5]");
    private readonly Option<string> density = Arguments.Text("--density", "KG_M3", "At the sources [default: 2800]");
    private readonly Option<string> fixedQ = Arguments.Text("--fix-q", "Q0[,EXPONENT…]", "Hold Q at Q0 f^EXPONENT");
    private readonly Option<string> nodes = Arguments.Text(
        "--nodes",
        "KM,…",
        "Find the path at these distances, without spreading or Q; FROM:TO:STEP gives a run"
    );
    private readonly Option<string> smoothing = Arguments.Text(
        "--smoothing",
        "W",
        "The weight of that path's second differences [default: 0]"
    );
    private readonly Option<string> bootstrap = Arguments.Text("--bootstrap", "N", "Resamples; 0 for none [default: 200]");

    protected override Argument Inputs => input.Tables;

    protected override Option[] Options =>
        [reference, amplification, spreading, kappa, beta, density, fixedQ, nodes, smoothing, bootstrap, input.Unit, .. setting.All];

    protected override void Check(ParseResult parsed, CommonSettings settings) => _ = (ReadOptions(parsed, settings), input.UnitOf(parsed));

    protected override int Run(ParseResult parsed, Job job)
    {
        SpectralOptions options = ReadOptions(parsed, job.Settings) with { ReferenceAmplification = ReadAmplification(parsed, job) };
        var (spectra, isUnitAssumed) = input.Read(parsed, job);
        SpectralPlaces places = setting.Read(parsed, job, spectra);
        options = options with { IsUnitAssumed = isUnitAssumed, References = References(parsed, job, spectra, places) };
        List<Flaw> flaws = RecordAudit.Of(spectra, places.Origins.GetValueOrDefault, code =>
            places.Stations.GetValueOrDefault(code)?.Position
        );
        foreach (var kind in flaws.GroupBy(flaw => flaw.Kind))
        {
            string names = NameList.Of([
                .. kind.Select(flaw =>
                    flaw.Station is null ? $"event {flaw.EventId}"
                    : flaw.EventId is null ? flaw.Station
                    : $"{flaw.EventId} at {flaw.Station}"
                ),
            ]);
            job.Warn($"{kind.Key}, {kind.Count():N0} times: {names}. The records are used as they are given; flaws.csv lists them");
        }

        SpectralResult found = Progress.Of(
            job,
            "resamples",
            done => (double)done / options.Resamples,
            progress => Arguments.Checked(() => SpectralInversion.Invert(spectra, options, progress, job.Cancellation))
        );
        job.Folder.Write("flaws.csv", stream => SpectralTables.WriteFlaws(stream, flaws));
        Finish(job, found, options, Describe(parsed, options), places with { Flaws = flaws });
        return App.Success;
    }

    private static void Finish(Job job, SpectralResult result, SpectralOptions options, JsonObject settings, SpectralPlaces places)
    {
        IReadOnlyList<double> frequenciesHz = result.Sources.FrequenciesHz;
        var (sources, _) = SpectraInput.Write(job, result.Sources);
        job.Folder.Write("q.csv", stream => SpectralTables.WriteQuality(stream, result));
        job.Folder.Write("sites.csv", stream => SpectralTables.WriteTerms(stream, "station", "amplification", result.Sites, frequenciesHz));
        job.Folder.Write("residuals.csv", stream => SpectralTables.WriteResiduals(stream, result));
        job.Folder.Write("model.json", stream => RegionalModelFile.Write(stream, result.Model));
        if (result.Attenuation.Count > 0)
        {
            job.Folder.Write("path.csv", stream =>
                SpectralTables.WriteTerms(stream, "distance_km", "attenuation", result.Attenuation, frequenciesHz)
            );
        }

        var (law, fit) = (result.Model.Quality, result.Quality);
        JsonObject results = new()
        {
            ["q0"] = Json.Significant(law?.Q0),
            ["q_exponent"] = Json.Rounded(law?.Exponent, 6),
            ["q0_error"] = Json.Significant(law?.Q0 * fit?.FormalErrors.LnQ0),
            ["q_exponent_error"] = Json.Rounded(fit?.FormalErrors.Exponent, 6),
            ["q0_bootstrap_error"] = Json.Significant(law?.Q0 * fit?.BootstrapErrors?.LnQ0),
            ["q_exponent_bootstrap_error"] = Json.Rounded(fit?.BootstrapErrors?.Exponent, 6),
            ["q_under_other_spreading"] = Json.Array(
                result.Alternatives.Select(other => new JsonObject
                {
                    ["spreading"] = Json.Numbers([.. other.Spreading.Terms]),
                    ["q0"] = Json.Significant(other.Law?.Q0),
                    ["q_exponent"] = Json.Rounded(other.Law?.Exponent, 6),
                })
            ),
            ["records"] = result.Records.Count,
            ["stations"] = result.Sites.Count,
            ["used_svd"] = result.UsedSvd,
            ["flaws"] = places.Flaws.Count,
            ["suggested_reference"] = places.Stiffest(result.Sites.Select(site => site.Name))?.Code,
        };
        job.Finish("Source, path and site", Json.Join(results, sources), settings, SpectralHeadlines.OfInversion(result), report =>
            SeparationReport.AddTo(report, result, options.References, places)
        );
    }

    private string[] References(ParseResult parsed, Job job, SpectralSet spectra, SpectralPlaces places)
    {
        string[] codes = [.. spectra.Records.CountBy(record => record.Station).Where(own => own.Value > 1).Select(own => own.Key)];
        string[] given = parsed.Words(reference);
        Stations.Station? stiffest = places.Stiffest(codes);
        if (given is ["all" or "vs30"] && !codes.Contains(given[0]))
        {
            return given is ["all"]
                ? []
                :
                [
                    stiffest?.Code
                        ?? throw new UsageException("No station with two records has a Vs30; give --stations with the column vs30_m_s."),
                ];
        }

        if (given.Length == 0)
            throw Arguments.Bad(reference, "");
        if (
            stiffest is not null
            && given.Max(code => places.Stations.GetValueOrDefault(code)?.Vs30MS) is var own
            && !(own >= Math.Min(760, stiffest.Vs30MS!.Value))
        )
        {
            job.Warn(
                $"the reference's Vs30 is {(own is null ? "unknown" : $"{own:0} m/s")}; "
                    + $"{stiffest.Code} has {stiffest.Vs30MS:0} m/s, and may serve better"
            );
        }

        return given;
    }

    private SpectralOptions ReadOptions(ParseResult parsed, CommonSettings settings) =>
        Arguments.Checked(() =>
            new SpectralOptions
            {
                References = [],
                Spreading = parsed.Numbers(spreading) is double[] terms ? new(terms) : Spreading.NorthernIran,
                Kappa0S = parsed.Number(kappa) ?? 0,
                Rock = new(parsed.Number(beta) ?? SourceRock.Usual.BetaKmS, parsed.Number(density) ?? SourceRock.Usual.DensityKgM3),
                FixedQ = parsed.Numbers(fixedQ) switch
                {
                    null => null,
                    [var q0] => new(q0, 0),
                    [var q0, var n] => new(q0, n),
                    _ => throw new UsageException("--fix-q takes Q0, or Q0 and its exponent."),
                },
                NodesKm = parsed.Runs(nodes),
                Smoothing = parsed.Number(smoothing) ?? 0,
                Resamples = parsed.Integer(bootstrap) ?? 200,
                Seed = settings.Seed,
                Threads = settings.Threads,
            }.Validated()
        );

    private Func<double, double>? ReadAmplification(ParseResult parsed, Job job)
    {
        string? path = parsed.GetValue(amplification);
        if (path is null or "rock")
            return path is null ? null : SpectralOptions.GenericRock;
        Func<double, double> curve = AmplificationTable.Read(new(path, job.Reading));
        job.AddInput("reference amplification", path, "csv-amplification");
        return curve;
    }

    private JsonObject Describe(ParseResult parsed, SpectralOptions options) =>
        new()
        {
            ["reference"] = options.References.Count == 0 ? "all" : Json.Texts(options.References),
            ["reference_amplification"] = parsed.GetValue(amplification),
            ["spreading"] = Json.Numbers([.. options.Spreading.Terms]),
            ["kappa0_s"] = options.Kappa0S,
            ["beta_km_s"] = options.Rock.BetaKmS,
            ["density_kg_m3"] = options.Rock.DensityKgM3,
            ["fix_q"] = options.FixedQ is var (q0, n) ? Json.Numbers(q0, n) : null,
            ["nodes_km"] = options.NodesKm is null ? null : Json.Numbers([.. options.NodesKm]),
            ["smoothing"] = options.NodesKm is null ? null : options.Smoothing,
            ["bootstrap"] = options.Resamples,
            ["seed"] = options.Seed,
            ["unit"] = parsed.GetValue(input.Unit),
        };
}
