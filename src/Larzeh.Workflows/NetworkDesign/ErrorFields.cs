using System.Text.Json.Nodes;
using Larzeh.Earth;
using Larzeh.Formats.Csv;
using Larzeh.NetworkDesign;
using Larzeh.Numerics;
using Larzeh.Reports.NetworkDesign;
using Larzeh.Stations;
using Larzeh.TravelTimes;
using Larzeh.Workflows.Results;
using Larzeh.Workflows.Runs;
using static System.FormattableString;

namespace Larzeh.Workflows.NetworkDesign;

/// <summary>Holds a network and the travel times to its stations, under the name that the figures give it.</summary>
internal sealed record MappedNetwork(string Name, IReadOnlyList<Station> Stations, TravelTimeSource Times);

/// <summary>Computes the linear estimate of a network's location errors over an area, and sums it up.</summary>
internal static class ErrorFields
{
    /// <summary>Computes a field, and writes its table to <paramref name="file"/>. Stations without travel times do not count.</summary>
    public static ErrorField Map(Job job, MapArea area, MappedNetwork network, DesignOptions options, string file)
    {
        Station[] stations = [.. network.Stations.Where(station => network.Times.Lack(station, Wave.P) is null)];
        List<ExpectedError> errors = job.WithProgress(
            "nodes",
            done => (double)done / area.Count,
            progress => NetworkErrors.MapIn(stations, network.Times, area.Sources, options, progress, job.Cancellation)
        );
        job.Folder.Write(file, stream => GridTables.Write(stream, area.Sources, errors));
        return new(network.Name, stations, errors);
    }

    /// <summary>Casts doubt on the result if the field that was written to <paramref name="file"/> is empty.</summary>
    public static void CheckResolved(Job job, ErrorField field, DesignOptions options, string file)
    {
        if (Unresolved(field) < field.Errors.Count)
            return;
        string causes = Invariant($"the stations in reach are too few, lie on one line, or leave errors above {options.MaxErrorKm} km");
        job.Tell(FindingCodes.NoCellResolved.With($"no cell of {file} is resolved: {causes}"));
    }

    /// <summary>Counts the cells that have no estimate.</summary>
    public static int Unresolved(ErrorField field) => field.Errors.Count(error => error.EastKm is null);

    /// <summary>Gives the statistics of a field for summary.json.</summary>
    public static JsonObject Digest(ErrorField field)
    {
        ExpectedError[] resolved = [.. field.Errors.Where(error => error.EastKm is not null)];
        double? medianKm = resolved.Length > 0 ? Statistics.Median(resolved.Select(error => error.EpicentreKm!.Value)) : null;
        double? eastBetterShare = resolved.Average(error => (double?)(error.EastKm < error.NorthKm ? 1 : 0));
        return new()
        {
            ["cells"] = field.Errors.Count,
            ["unresolved"] = Unresolved(field),
            ["least_epicentre_km"] = Json.Rounded(resolved.Min(error => error.EpicentreKm), 4),
            ["median_epicentre_km"] = Json.Rounded(medianKm, 4),
            ["mean_epicentre_km"] = Json.Rounded(resolved.Average(error => error.EpicentreKm), 4),
            ["worst_epicentre_km"] = Json.Rounded(resolved.Max(error => error.EpicentreKm), 4),
            ["east_better_share"] = Json.Rounded(eastBetterShare, 4),
        };
    }
}
