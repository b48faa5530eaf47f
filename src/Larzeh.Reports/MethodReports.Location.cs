using Larzeh.Findings;
using Larzeh.Location;
using Larzeh.Reports.Location;

namespace Larzeh.Reports;

// Earthquake locations.
public static partial class MethodReports
{
    /// <summary>
    /// Draws the report of located events: maps, depth sections, quality and residuals. If they were located with
    /// <see cref="LocationOptions.ScatterSamples"/>, it also shows the posterior of the first event of each kind.
    /// </summary>
    /// <param name="results">The results of a run. They are enumerated once, and only a sample of them is held in memory.</param>
    public static Report OfLocations(IEnumerable<EventLocation> results)
    {
        ArgumentNullException.ThrowIfNull(results);
        var digest = new LocationDigest();
        var log = new FindingLog();
        var examples = new SortedList<string, EventLocation>(StringComparer.Ordinal);
        LocationMethod? method = null;
        foreach (EventLocation result in results)
        {
            digest.Add(result);
            foreach (Finding finding in result.Findings)
                log.Add(finding);
            method ??= result.Hypocentre?.Method;
            if (result.Hypocentre is { Scatter.Count: > 0 } hypocentre)
                examples.TryAdd(LocationDigest.KindOf(hypocentre), result);
        }

        List<FindingGroup> groups = log.Groups();
        Report report = new Report(LocationReport.Title)
            .Doubts(groups)
            .Facts(LocationReport.Headline(digest, method, modelError: null))
            .Warnings(groups);
        LocationReport.AddTo(report, digest, examples.Select(example => (example.Key, example.Value)));
        return report;
    }
}
