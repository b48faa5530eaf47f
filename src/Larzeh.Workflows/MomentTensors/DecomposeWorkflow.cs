using System.Text.Json.Nodes;
using Larzeh.Catalogs;
using Larzeh.Formats.Csv;
using Larzeh.MomentTensors;
using Larzeh.Reports;
using Larzeh.Reports.MomentTensors;
using Larzeh.Workflows.Runs;
using static System.FormattableString;

namespace Larzeh.Workflows.MomentTensors;

/// <summary>Decomposes given moment tensors into their nodal planes, principal axes, and DC, CLVD and isotropic parts.</summary>
internal static class DecomposeWorkflow
{
    public static void Run(DecomposeSettings settings, Job job)
    {
        List<SeismicEvent> events = ReadTensors(settings, job);
        Func<SeismicEvent, Decomposition?>? referenceOf = settings.Reference is null
            ? null
            : ReferenceTensors.Read(job, settings.Reference, events.Count);
        if (events.Count == 0)
            throw job.Exhausted("There is no moment tensor");

        List<Decomposed> tensors = [];
        foreach (SeismicEvent quake in events)
            tensors.Add(new(quake, new(quake.Mechanisms[0].Tensor), referenceOf?.Invoke(quake)));

        WriteTable(job.Folder.Create("solutions.csv"), tensors);
        MechanismFiles.Write(job, events, events);
        JsonObject results = tensors.Count == 1 ? TensorSummary.OfSource(tensors[0].Source, tensors[0].Reference) : [];
        results["events"] = tensors.Count;
        job.Finish("Moment tensors", results, [], Headline(tensors), report => Draw(report, tensors));
    }

    /// <summary>Returns the events that have a tensor, and lists the others as left out.</summary>
    private static List<SeismicEvent> ReadTensors(DecomposeSettings settings, Job job)
    {
        List<SeismicEvent> events = settings.Tensors.Count > 0 ? job.ReadEvents(settings.Tensors) : [];
        if (settings.Source.ToTensor() is MomentTensor given)
            events.Add(new() { Id = "given", Mechanisms = [new() { Tensor = given }] });
        foreach (SeismicEvent quake in events.Where(quake => quake.Mechanisms.Count == 0))
            job.Skip("event", quake, null, FindingCodes.EventWithoutTensor.With("it has no moment tensor"));
        return events.FindAll(quake => quake.Mechanisms.Count > 0);
    }

    private static void WriteTable(Stream stream, List<Decomposed> tensors)
    {
        using var csv = new CsvWriter(stream, $"event_id,time,latitude,longitude,depth_km,{TensorTable.SourceHeader},kagan_deg");
        foreach (var (quake, source, reference) in tensors)
        {
            Origin? place = quake.Mechanisms[0].Centroid ?? quake.Origin;
            csv.Text(quake.Id)
                .Time(quake.Origin?.Time)
                .Point(place?.Epicentre)
                .Number(place?.DepthKm, 2)
                .Source(source)
                .Number(reference?.KaganDeg(source), 1)
                .EndRow();
        }
    }

    private static List<(string Name, string Value)> Headline(List<Decomposed> tensors)
    {
        if (tensors.Count > 1)
            return [("Tensors", Invariant($"{tensors.Count:N0}, in solutions.csv"))];

        var (_, source, reference) = tensors[0];
        List<(string Name, string Value)> headline =
        [
            ("Mw", Invariant($"{source.Mw:0.00}; M0 {source.MomentNm:0.000e0} N m")),
            .. SourceFigures.Facts(source),
        ];
        if (reference is not null)
            headline.Add(("Kagan angle", Invariant($"{reference.KaganDeg(source):0.0}°")));
        return headline;
    }

    private static void Draw(Report report, List<Decomposed> tensors)
    {
        report.Figure(SourceFigures.Balls(tensors.ConvertAll(tensor => (tensor.Event.Id, tensor.Source))));
        report.Figure(SourceFigures.SourceTypes(tensors.ConvertAll(tensor => tensor.Source)));
        report.Figure(SourceFigures.Map(tensors.Select(tensor => tensor.Event)));
    }

    private sealed record Decomposed(SeismicEvent Event, Decomposition Source, Decomposition? Reference);
}
