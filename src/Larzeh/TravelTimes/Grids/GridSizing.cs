namespace Larzeh.TravelTimes;

/// <summary>Chooses the extent and the step of travel-time grids, where the user gave none.</summary>
internal static class GridSizing
{
    /// <summary>The most nodes that a chosen step gives. They keep a grid to 6 MB, and that of a profile to about 1 MB.</summary>
    private const double UsualNodes = 1.6e6;
    private const double UsualRadialNodes = 3e5;

    /// <summary>Events lie a little outside a network too, so the grids reach beyond it by this share of its span.</summary>
    private const double MarginShare = 0.1;

    /// <summary>The least room beside the stations, and below the deepest source or sensor.</summary>
    private const double LeastMarginKm = 5;

    /// <summary>Sources are taken to lie in the seismogenic crust, unless their depths are given.</summary>
    private const double UsualDeepestSourceKm = 25;

    /// <summary>Rays between a grid's far sides dive to about a quarter of its width, and no deeper than the upper mantle.</summary>
    private const double DiveShare = 0.25;
    private const double DeepestDiveKm = 80;

    private static readonly double[] RoundStepsKm = [0.01, 0.02, 0.05, 0.1, 0.15, 0.25, 0.35, 0.5, 0.75, 1, 1.5, 2, 3, 5, 10, 20, 50];

    /// <summary>The shape that covers some points of the plane and the stations' depths. A profile needs only a radial grid.</summary>
    public static GridShape ShapeFor((double X, double Y)[] points, double[] stationDepthsKm, GridRequest request, bool isRadial)
    {
        double west = points.Min(point => point.X);
        double east = points.Max(point => point.X);
        double south = points.Min(point => point.Y);
        double north = points.Max(point => point.Y);
        double spanKm = Math.Max(east - west, north - south);
        double marginKm = request.Region is null ? Math.Max(LeastMarginKm, MarginShare * spanKm) : 0;

        double topKm = Math.Min(stationDepthsKm.Min(), request.SourceDepths.LeastKm ?? 0);
        double deepestEndKm = Math.Max(stationDepthsKm.Max(), request.SourceDepths.MostKm ?? UsualDeepestSourceKm);
        double diveKm = Math.Min(DiveShare * spanKm, DeepestDiveKm);
        double bottomKm = request.BottomKm ?? Math.Max(deepestEndKm + LeastMarginKm, diveKm);

        if (request.StepKm is double givenKm)
            return WithStep(givenKm);
        double mostNodes = isRadial ? UsualRadialNodes : UsualNodes;
        return RoundStepsKm.Select(WithStep).FirstOrDefault(shape => shape.Count <= mostNodes, WithStep(RoundStepsKm[^1]));

        GridShape WithStep(double stepKm)
        {
            GridAxis depths = GridAxis.Over(topKm, bottomKm, stepKm);
            GridAxis x = GridAxis.Over(west - marginKm, east + marginKm, stepKm);
            GridAxis y = GridAxis.Over(south - marginKm, north + marginKm, stepKm);
            if (!isRadial)
                return new(x, y, depths);
            double longestPathKm = (2 * marginKm) + double.Hypot(east - west, north - south);
            return new(new(0, stepKm, 1), GridAxis.Over(0, longestPathKm, stepKm), depths);
        }
    }
}
