using System.CommandLine;
using Larzeh.Cli.Running;
using Larzeh.Reports.Spectra;
using Larzeh.Spectra;

namespace Larzeh.Cli.Commands;

internal sealed class SpectraApplyCommand()
    : JobCommand("spectra apply", "Give new events their Mw and source parameters from a saved path and sites.")
{
    private readonly SpectraInput input = new();
    private readonly Option<string> model = SpectraInput.ModelOption();

    protected override Argument Inputs => input.Tables;

    protected override Option[] Options => [model, input.Unit];

    protected override int Run(ParseResult parsed, Job job)
    {
        RegionalModel region = SpectraInput.ReadModel(job, parsed.GetValue(model)!);
        var (spectra, isUnitAssumed) = input.Read(parsed, job);
        SourceSet sources = SpectralInversion.Apply(spectra, region, isUnitAssumed, job.Cancellation);
        if (region.LnSites.Count == 0)
            job.Warn("the model has no site terms, so any amplification of the ground passes into the moments");
        var (results, headline) = SpectraInput.Write(job, sources);
        job.Finish(
            "Source parameters",
            results,
            new() { ["model"] = region.Name, ["unit"] = parsed.GetValue(input.Unit) },
            headline,
            report => BruneFigures.AddTo(report, sources)
        );
        return App.Success;
    }
}
