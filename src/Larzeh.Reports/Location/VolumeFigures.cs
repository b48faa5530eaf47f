using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.Reports.Figures;
using Larzeh.Stations;
using Larzeh.TravelTimes;

namespace Larzeh.Reports.Location;

/// <summary>Draws a model with nodes or gradients as it was read, so that a wrong origin or order of axes shows.</summary>
internal static class VolumeFigures
{
    private const int Slices = 4;

    /// <summary>A map reaches beyond the stations by this share of their extent, and has this many cells along its longer side.</summary>
    private const double MapMargin = 0.1;
    private const int MapCells = 100;

    /// <summary>More profiles than this would hide each other.</summary>
    private const int MostProfiles = 30;
    private const int ProfileSteps = 200;

    public static void AddTo(Report report, VelocityVolume? model, TravelTimeSource times, IEnumerable<Station> stations)
    {
        if (model is null || times is not GridTimes { Shape: GridShape shape } grids)
            return;
        Station[] used = [.. stations.Where(station => grids.Lack(station, Wave.P) is null || grids.Lack(station, Wave.S) is null)];
        report.Heading("The model as it was read");
        if (!model.IsProfile)
            report.Figure(DepthSlices(model, used, shape.Z));
        report.Figure(Profiles(model, used, shape.Z));
    }

    /// <summary>Maps Vp at round depths in the upper half of the grids, where most rays run.</summary>
    private static Figure DepthSlices(VelocityVolume model, Station[] stations, GridAxis depths)
    {
        GeoRegion region = GeoGrid.Around([.. stations.Select(station => station.Position)], MapMargin);
        double stepDeg = Math.Max(region.WidthDeg, region.NorthDeg - region.SouthDeg) / MapCells;
        var maps = new FieldMaps(new(region, stepDeg), []);
        Func<double, double>?[] columns = [.. maps.Grid.Nodes.Select(node => model.Covers(node) ? model.Under(node, Wave.P) : null)];
        double stepKm = Extent.RoundStep(depths.LastKm / (2 * Slices));
        return Figure.Of(
            "model-slices",
            "Vp at four depths, each on its own scale. Check that known features lie where they should; grey is outside the model.",
            [.. Enumerable.Range(0, Slices).Select(i => Slice(i * stepKm))]
        );

        Panel Slice(double depthKm)
        {
            double[] vpKmS = Array.ConvertAll(columns, column => column?.Invoke(depthKm) ?? double.NaN);
            return maps.Draw($"Vp at {depthKm} km", vpKmS, values => ColourScale.Even("km/s", values), stations);
        }
    }

    private static Figure Profiles(VelocityVolume model, Station[] stations, GridAxis depths)
    {
        double[] depthsKm =
        [
            .. Enumerable.Range(0, ProfileSteps + 1).Select(i => double.Lerp(depths.FirstKm, depths.LastKm, (double)i / ProfileSteps)),
        ];
        List<Station> drawn = Panel.Thin([.. stations], model.IsProfile ? 1 : MostProfiles);
        List<(double X, double Y)> p = Curves(Wave.P);
        List<(double X, double Y)> s = Curves(Wave.S);
        var velocities = new Extent(0, 1.05 * p.Max(point => point.X));
        Panel panel = new Panel(480, 400).Axes(
            "Velocity (km/s)",
            velocities,
            "Depth (km)",
            new(depthsKm[0], depthsKm[^1]),
            yDownwards: true
        );
        panel.Line(p, Ink.Blue.Faint(0.7), 1, label: "P");
        panel.Line(s, Ink.Vermilion.Faint(0.7), 1, label: "S");
        return Figure.Of("model-profiles", "The velocities under the stations, through the depths of the grids.", panel);

        // The stations' curves are one line, which a point of NaN breaks after each.
        List<(double X, double Y)> Curves(Wave wave)
        {
            List<(double X, double Y)> points = [];
            foreach (Station station in drawn)
            {
                Func<double, double> velocityKmS = model.Under(station.Position, wave);
                points.AddRange(depthsKm.Select(km => (velocityKmS(km), km)));
                points.Add((double.NaN, double.NaN));
            }

            return points;
        }
    }
}
