using System.Text.Json.Nodes;
using Larzeh.Catalogs;
using Larzeh.Formats.Greens;
using Larzeh.MomentTensors;
using Larzeh.Reports.Figures;
using Larzeh.Reports.MomentTensors;
using Larzeh.Workflows.Results;
using Larzeh.Workflows.Runs;
using Larzeh.Workflows.Settings;
using static System.FormattableString;

namespace Larzeh.Workflows.MomentTensors;

/// <summary>Computes the displacement that one moment tensor gives at a set of receivers.</summary>
internal static class SynthWorkflow
{
    private const double UsualIntervalS = 1;

    // By default a seismogram lasts until waves of this group velocity have passed, and a minute more.
    private const double SlowestGroupVelocityKmS = 2;
    private const double CodaS = 60;

    // A shorter series would leave no room for the source, and a store holds no longer one.
    private const int LeastSamples = 64;
    private const int MostSamples = 65_536;

    /// <summary>A store's distance counts as the receiver's own within this, which is the rounding of a distance to 0.1 km.</summary>
    private const double SameDistanceKm = 0.05;

    public static void Run(SynthSettings settings, Job job)
    {
        SeismicEvent? quake = ReadEvent(settings.Events, job);
        MomentTensor source = SourceOf(settings, quake);
        Origin origin = OriginOf(settings, quake);
        double depthKm = origin.DepthKm ?? throw new InvalidOptionException("Give the source's --depth.");
        List<Receiver> receivers = Receiver.Place(settings, job, origin);
        GreensStore store = ObtainStore(settings, job, depthKm, receivers);
        Processing? filter = FilterOf(settings, store.Request.IntervalS);

        List<Synthetic> synthetics = [];
        foreach (Receiver receiver in receivers)
        {
            GreensSeries greens = settings.Series.Of(store, depthKm, NearestKm(job, store, receiver));
            GreensSeries filtered = filter?.Apply(greens) ?? greens;
            synthetics.Add(new(receiver, filtered.Seismogram(source, receiver.AzimuthDeg)));
        }

        SynthFiles.Write(job.Folder, origin, synthetics);
        double peakM = synthetics.Max(synthetic => synthetic.PeakM);
        var results = new JsonObject
        {
            ["stations"] = synthetics.Count,
            ["peak_m"] = peakM,
            ["mw"] = Json.Rounded(new Decomposition(source).Mw, 3),
        };
        job.Finish(
            "Synthetic seismograms",
            results,
            Describe(settings, source, depthKm, store.Request),
            [("Seismograms", Invariant($"synthetic displacement at {synthetics.Count:N0} stations, up to {peakM:0.00e0} m"))],
            report => report.Figure(Draw(synthetics))
        );
    }

    private static SeismicEvent? ReadEvent(EventSettings settings, Job job)
    {
        List<SeismicEvent>? events = settings.Read(job);
        if (events is { Count: not 1 })
            throw new InvalidOptionException("--event must hold one event.");
        return events?[0];
    }

    private static MomentTensor SourceOf(SynthSettings settings, SeismicEvent? quake)
    {
        if (settings.Source.ToTensor() is MomentTensor given)
            return given;
        if (quake is { Mechanisms.Count: > 0 })
            return quake.Mechanisms[0].Tensor;
        throw new InvalidOptionException(
            "Give the source as --tensor, --spherical or --mechanism, or an --event that has a moment tensor."
        );
    }

    /// <summary>The source lies at the event's centroid, else at its hypocentre; --depth overrules the depth of either.</summary>
    private static Origin OriginOf(SynthSettings settings, SeismicEvent? quake)
    {
        Origin? centroid = quake is { Mechanisms.Count: > 0 } ? quake.Mechanisms[0].Centroid : null;
        Origin origin = centroid ?? quake?.Origin ?? new() { Time = DateTime.UnixEpoch };
        return origin with { DepthKm = settings.Depth?.Value ?? origin.DepthKm };
    }

    private static GreensStore ObtainStore(SynthSettings settings, Job job, double depthKm, List<Receiver> receivers)
    {
        // Where the path holds no store, the reader says what is wrong with it.
        if (settings.Greens is InputPath greens)
            return GreensInput.ReadStore(job, greens) ?? GreensFile.Read(greens.Path);

        double intervalS = settings.Dt?.Value ?? UsualIntervalS;
        double farthestKm = double.Hypot(receivers.Max(receiver => receiver.DistanceKm), depthKm);
        double lengthS = CodaS + (farthestKm / SlowestGroupVelocityKmS);
        int samples = settings.Samples ?? (int)Math.Clamp(lengthS / intervalS, LeastSamples, MostSamples);
        var request = new GreensRequest([depthKm], receivers.Select(receiver => receiver.DistanceKm), intervalS, samples);
        return GreensCache.Open(job, settings.Cache, job.ReadModel(settings.Model!)).Obtain(request);
    }

    /// <summary>Returns null if no band is given.</summary>
    private static Processing? FilterOf(SynthSettings settings, double intervalS)
    {
        if (settings.Band is not FrequencyBand band)
            return null;
        double nyquistHz = 1 / intervalS / 2;
        if (band.HighHz >= nyquistHz)
            throw new InvalidOptionException(Invariant($"--band must end below half the sampling rate, which is {nyquistHz:G4} Hz."));
        return new(band.LowHz, band.HighHz, settings.Filter.Poles, settings.Filter.ZeroPhase, intervalS);
    }

    /// <summary>Returns the store's distance that serves a receiver, and tells if it is not the receiver's own.</summary>
    private static double NearestKm(Job job, GreensStore store, Receiver receiver)
    {
        double nearestKm = store.Request.DistancesKm.MinBy(km => Math.Abs(km - receiver.DistanceKm));
        if (Math.Abs(nearestKm - receiver.DistanceKm) <= SameDistanceKm)
            return nearestKm;
        if (!StoredGreens.IsNear(nearestKm, receiver.DistanceKm))
            throw new InvalidOptionException(Invariant($"The store has no distance near {receiver.DistanceKm:0} km."));

        string message = Invariant($"the receiver at {receiver.DistanceKm} km takes the store's nearest distance, {nearestKm} km");
        job.Tell(FindingCodes.NearestGreensDistance.With(message) with { Station = receiver.Id.Station });
        return nearestKm;
    }

    private static JsonObject Describe(SynthSettings settings, MomentTensor source, double depthKm, GreensRequest request)
    {
        var used = new JsonObject
        {
            ["tensor_nm"] = Json.Numbers(source.Elements),
            ["depth_km"] = depthKm,
            ["dt_s"] = request.IntervalS,
            ["samples"] = request.Samples,
            ["band_hz"] = settings.Band is FrequencyBand band ? Json.Numbers(band.LowHz, band.HighHz) : null,
        };
        return Json.Join(used, settings.Series.Describe());
    }

    private static Figure Draw(List<Synthetic> synthetics)
    {
        return TraceFigures.Seismograms(synthetics.Select(synthetic => (Label(synthetic.Receiver), synthetic.Motion)));

        static string[] Label(Receiver receiver) =>
            [receiver.Id.Station, Invariant($"{receiver.DistanceKm:0} km, {receiver.AzimuthDeg:0}°")];
    }
}
