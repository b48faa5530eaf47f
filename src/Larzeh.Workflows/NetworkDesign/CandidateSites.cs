using Larzeh.Geodesy;
using Larzeh.NetworkDesign;
using Larzeh.Numerics;
using Larzeh.Stations;
using Larzeh.Workflows.Runs;
using static System.FormattableString;

namespace Larzeh.Workflows.NetworkDesign;

/// <summary>Finds the sites at which new stations may stand: those of a list, or the nodes of a grid.</summary>
internal static class CandidateSites
{
    /// <summary>Gives the sites that lie outside the <paramref name="excluded"/> areas.</summary>
    public static List<Station> Read(Job job, OptimizeSettings settings, MapArea area, List<Station> present, List<Outline> excluded)
    {
        if (excluded.Count > 0 && !excluded.Exists(outline => outline.IsArea))
            throw new InvalidOptionException("--exclude needs polygons, and its files hold only lines.");
        if (settings.Candidates.Count > 0)
            return Listed(job, job.ReadStations(settings.Candidates), present, excluded);

        var grid = new GeoGrid(settings.CandidateRegion ?? area.Grid.Region, settings.CandidateStep?.Value ?? area.Grid.StepDeg);
        return OnGrid(grid, present, excluded);
    }

    /// <summary>Gives the chosen sites of a grid, which have no codes, the codes NEW1, NEW2 and so on in the order of their use.</summary>
    public static Design WithCodes(Design design, List<Station> present)
    {
        IEnumerable<string> freeCodes = Enumerable
            .Range(1, design.Steps.Count + present.Count)
            .Select(number => Invariant($"NEW{number}"))
            .Except(present.Select(station => station.Code), StringComparer.OrdinalIgnoreCase);
        IEnumerable<Station> added = design.Steps.Where(step => step.IsAdded).Select(step => step.Station);
        Dictionary<Station, Station> named = [];
        foreach (var (site, code) in added.Zip(freeCodes))
            named.Add(site, site with { Code = code });

        return new(
            design.Before,
            [.. design.Steps.Select(NamedStep)],
            [.. design.Stations.Select(Named)],
            [.. design.Failures.Select(NamedStep)]
        );

        Station Named(Station station) => named.GetValueOrDefault(station, station);

        DesignStep NamedStep(DesignStep step) => step with { Station = Named(step.Station) };
    }

    private static List<Station> Listed(Job job, List<Station> listed, List<Station> present, List<Outline> excluded)
    {
        List<Station> sites = [];
        foreach (Station site in listed.DistinctBy(site => (site.Name, site.Position)))
        {
            if (IsWithin(excluded, site.Position))
                RunningStations.LeaveOut(job, site, FindingCodes.SiteExcluded.With("the site lies in an excluded area"));
            else if (present.Exists(station => station.Name == site.Name))
                RunningStations.LeaveOut(job, site, FindingCodes.SiteCodeTaken.With("the site has the code of a present station"));
            else
                sites.Add(site);
        }

        return sites;
    }

    /// <summary>A site of a grid has the median elevation of the present stations.</summary>
    private static List<Station> OnGrid(GeoGrid grid, List<Station> present, List<Outline> excluded)
    {
        double elevationM = Math.Round(Statistics.Median(present.Select(station => station.ElevationM)));
        IEnumerable<GeoPoint> allowed = grid.Nodes.Where(node => !IsWithin(excluded, node));
        return
        [
            .. allowed.Select(node => new Station
            {
                Code = "",
                Position = node,
                ElevationM = elevationM,
            }),
        ];
    }

    private static bool IsWithin(List<Outline> areas, GeoPoint point) => areas.Exists(area => area.Contains(point));
}
