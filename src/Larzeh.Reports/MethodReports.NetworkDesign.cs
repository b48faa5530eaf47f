using Larzeh.NetworkDesign;
using Larzeh.Reports.Figures;
using Larzeh.Reports.NetworkDesign;

namespace Larzeh.Reports;

// Network design.
public static partial class MethodReports
{
    /// <summary>Draws the report of a network's expected errors: a map for each coordinate of a location, and one of the gap.</summary>
    public static Report OfErrorMap(ErrorMap map)
    {
        ArgumentNullException.ThrowIfNull(map);
        string phases = map.Options.UsesS ? "PS" : "P";
        string network = FormattableString.Invariant($"{map.Stations.Count:N0} stations; {map.Grid.Columns} × {map.Grid.Rows} nodes");
        Report report = new Report(ErrorFigures.Title).Facts([("Network", network), (phases, ErrorFigures.Headline(map.Errors))]);
        var figures = new ErrorFigures(new FieldMaps(map.Grid.Epicentres, Outlines: []), [map.Grid.DepthKm], map.Options.IsDepthFree);
        figures.AddTo(report, phases, new ErrorField("Network", map.Stations, map.Errors), second: null);
        return report;
    }
}
