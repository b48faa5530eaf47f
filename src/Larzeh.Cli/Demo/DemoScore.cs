using System.Text.Json.Nodes;
using Larzeh.Catalogs;
using Larzeh.CatalogStudy;
using Larzeh.Earth;
using Larzeh.Formats;
using Larzeh.Formats.Csv;
using Larzeh.Formats.Scales;
using Larzeh.Formats.Spectra;
using Larzeh.Magnitudes;
using Larzeh.MomentTensors;
using Larzeh.Numerics;
using Larzeh.Reports.MomentTensors;
using Larzeh.Reports.Spectra;
using Larzeh.Simulation;
using Larzeh.Spectra;

namespace Larzeh.Cli.Demo;

/// <summary>Sets the files that the demo's steps wrote against the truth.</summary>
internal sealed class DemoScore(DemoStudy study, string folder)
{
    /// <summary>With its header.</summary>
    public string[][] Table() =>
        [
            ["Against the synthetic truth", "Recovered", "True"],
            .. Model(),
            .. Places(),
            .. Sizes(),
            .. Tensors(),
        ];

    private IEnumerable<string[]> Model()
    {
        Layer found = SeismicFiles.ReadModel(At("invert/model.csv")).At(9),
            truth = AlborzNetwork.Model.At(9);
        JsonNode wadati = Summary("wadati");
        var (ratio, error) = ((double)wadati["vp_vs"]!, (double)wadati["vp_vs_error"]!);
        yield return ["Vp/Vs", $"{ratio:0.000} ± {error:0.000}", $"{truth.VpKmS / truth.VsKmS:0.000}"];
        yield return ["Vp at 9 km (km/s)", $"{found.VpKmS:0.00}", $"{truth.VpKmS:0.00}"];
        yield return ["Vs at 9 km (km/s)", $"{found.VsKmS:0.00}", $"{truth.VsKmS:0.00}"];
    }

    private IEnumerable<string[]> Places()
    {
        JsonNode plane = Summary("sections");
        yield return ["Median location error (km)", $"{ErrorKm("locate"):0.00}, from {ErrorKm("first"):0.00} in the starting model", "0"];
        yield return ["Strike of the fault (°)", $"{plane["strike_deg"]}", $"{AftershockSequence.StrikeDeg}"];
        yield return ["Dip of the fault (°)", $"{plane["dip_deg"]}", $"{AftershockSequence.DipDeg}"];

        double ErrorKm(string step) =>
            Statistics.Median(
                CatalogShift
                    .Between(study.Truth, [.. SeismicFiles.ReadEvents(At($"{step}/events.csv"))], EventMatcher.UsualWindowS, default)
                    .Select(shift => double.Hypot(shift.HorizontalKm, shift.DownKm!.Value))
            );
    }

    private IEnumerable<string[]> Sizes()
    {
        const double NearKm = 15,
            FarKm = 60;
        AttenuationCurve curve = ScaleFile.Read(At("scale/scale.json")).Curve;
        double usualMw = Statistics.Median(study.Recorded.Select(quake => quake.Magnitude!.Value));
        double fall = study.Recorder.LogWoodAndersonMm(usualMw, NearKm) - study.Recorder.LogWoodAndersonMm(usualMw, FarKm);
        double rise = curve.MinusLogA0(FarKm) - curve.MinusLogA0(NearKm);
        yield return [$"ML scale, {FarKm} km less {NearKm} km", $"{rise:0.00}", $"{fall:0.00}"];

        RegionalModel found = RegionalModelFile.Read(At("sources/model.json")),
            truth = study.Recorder.Region;
        yield return ["Q", PathFigures.Words(found.Quality), PathFigures.Words(truth.Quality)];
        yield return ["Stress drop (MPa)", $"{found.StressDropPa / 1e6:0.0}", $"{truth.StressDropPa / 1e6:0.0}"];
        var errors = study
            .Truth.Join(
                MagnitudeJoin.Read(null, At("sources/sources.csv"), null),
                quake => quake.Id,
                own => own.EventId,
                (quake, own) => own.Spectral!.Value - quake.Magnitude!.Value
            )
            .ToArray();
        yield return ["Spectral Mw less the true", $"{Statistics.Median(errors):+0.00;-0.00} in the median of {errors.Length}", "0"];
    }

    private IEnumerable<string[]> Tensors() =>
        study
            .Truth.Where(quake => quake.Mechanisms.Count > 0)
            .Join(
                SeismicFiles.ReadEvents(At("tensors/events.xml")).Where(quake => quake.Mechanisms.Count > 0),
                quake => quake.Id,
                quake => quake.Id,
                (truth, found) => (string[])[$"Tensor of {truth.Id}", Words(found), Words(truth)]
            );

    /// <summary>By the plane that is nearer to the fault.</summary>
    private static string Words(SeismicEvent quake)
    {
        var (source, centroid) = (new Decomposition(quake.Mechanisms[0].Tensor), quake.Mechanisms[0].Centroid ?? quake.Origin!);
        NodalPlane plane = source.Planes.MaxBy(own => double.CosPi((own.StrikeDeg - AftershockSequence.StrikeDeg) / 90));
        return $"Mw {source.Mw:0.00}, {centroid.DepthKm:0} km, {SourceFigures.Text(plane)}";
    }

    private string At(string name) => Path.Join([folder, .. name.Split('/')]);

    private JsonNode Summary(string step) => JsonNode.Parse(File.ReadAllBytes(At($"{step}/summary.json")))!;
}
