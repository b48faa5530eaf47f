using Larzeh.Earth;
using Larzeh.Findings;
using Larzeh.Reports.Velocity;
using Larzeh.VelocityInversion;

namespace Larzeh.Reports;

// Wadati diagrams and the minimum 1-D model.
public static partial class MethodReports
{
    /// <summary>Draws the report of a minimum 1-D model: its layers, its starts, its station terms and the locations in it.</summary>
    /// <param name="result">The result of <see cref="MinimumModel.Invert"/>.</param>
    /// <param name="given">The model that was given to the inversion, which is drawn beside the new one.</param>
    public static Report OfMinimumModel(InversionResult result, LayeredModel given)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(given);
        IReadOnlyList<FindingGroup> groups = FindingGroup.Of(result.Findings.Concat(result.After.SelectMany(located => located.Findings)));
        Report report = new Report(InversionFigures.Title).Doubts(groups).Facts(InversionFigures.Headline(result)).Warnings(groups);
        InversionFigures.AddTo(report, result, given);
        return report;
    }

    /// <summary>Draws the report of a fit of Vp/Vs: the Wadati diagram of all events, and its residuals.</summary>
    public static Report OfWadati(WadatiResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        IReadOnlyList<FindingGroup> groups = FindingGroup.Of(result.Findings);
        Report report = new Report(WadatiFigure.Title).Doubts(groups).Facts(WadatiFigure.Headline(result)).Warnings(groups);
        return report.Figure(WadatiFigure.Of(result));
    }
}
