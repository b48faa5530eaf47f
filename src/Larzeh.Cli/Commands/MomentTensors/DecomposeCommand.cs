using System.CommandLine;
using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Formats.Csv;
using Larzeh.MomentTensors;
using Larzeh.Reports.MomentTensors;

namespace Larzeh.Cli.Commands;

internal sealed class DecomposeCommand() : JobCommand("mt decompose", "Give the planes, axes and parts of moment tensors, and draw them.")
{
    private readonly Argument<string[]> files = Arguments.Files("TENSORS", "ndk, CMTSOLUTION or QuakeML files, or tables", least: 0);
    private readonly TensorArguments tensor = new();
    private readonly Option<string> reference = TensorInputs.Reference();

    protected override Argument Inputs => files;

    protected override Option[] Options => [.. tensor.All, reference];

    protected override int Run(ParseResult parsed, Job job)
    {
        List<SeismicEvent> events = parsed.GetValue(files) is [_, ..] paths ? job.ReadEvents(paths) : [];
        if (tensor.Read(parsed) is MomentTensor given)
            events.Add(new() { Id = "given", Mechanisms = [new() { Tensor = given }] });
        if (events.Count == 0)
            throw new UsageException("Give files, or --tensor, --spherical or --mechanism.");
        foreach (SeismicEvent quake in events.Where(quake => quake.Mechanisms.Count == 0))
            job.Fault(Skipped.Of("event", quake, null, "it has no moment tensor"));
        events.RemoveAll(quake => quake.Mechanisms.Count == 0);
        Func<SeismicEvent, Decomposition?>? referenceOf = job.ReadReference(parsed, reference, events.Count);
        var sources = events.ConvertAll(quake =>
            (Event: quake, Source: new Decomposition(quake.Mechanisms[0].Tensor), Reference: referenceOf?.Invoke(quake))
        );
        if (sources is not [var first, ..])
            throw job.Exhausted("There is no moment tensor");

        using (
            var csv = new CsvWriter(
                job.Folder.Create("solutions.csv"),
                $"event_id,time,latitude,longitude,depth_km,{TensorTable.SourceHeader},kagan_deg"
            )
        )
        {
            foreach (var (quake, source, other) in sources)
            {
                Origin? at = quake.Mechanisms[0].Centroid ?? quake.Origin;
                csv.Text(quake.Id)
                    .Time(quake.Origin?.Time)
                    .Point(at?.Epicentre)
                    .Number(at?.DepthKm, 2)
                    .Source(source)
                    .Number(other?.KaganDeg(source), 1)
                    .EndRow();
            }
        }

        job.WriteMechanisms(events, events);
        job.Finish(
            "Moment tensors",
            Json.Join(sources.Count == 1 ? TensorFiles.Describe(first.Source, first.Reference) : [], new() { ["events"] = sources.Count }),
            [],
            sources.Count > 1
                ? [("Tensors", $"{sources.Count:N0}, in solutions.csv")]
                :
                [
                    ("Mw", $"{first.Source.Mw:0.00}; M0 {first.Source.MomentNm:0.000e0} N m"),
                    .. SourceFigures.Facts(first.Source),
                    .. first.Reference is null
                        ? Array.Empty<(string, string)>()
                        : [("Kagan angle", $"{first.Reference.KaganDeg(first.Source):0.0}°")],
                ],
            report =>
            {
                report
                    .Figure(SourceFigures.Balls(sources.ConvertAll(one => (one.Event.Id, one.Source))))
                    .Figure(SourceFigures.SourceTypes(sources.ConvertAll(one => one.Source)));
                report.Figure(SourceFigures.Map(events));
            }
        );
        return App.Success;
    }
}
