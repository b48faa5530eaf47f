using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.Reports.Figures;
using Larzeh.Stations;
using Larzeh.TravelTimes;

namespace Larzeh.Reports.Location;

/// <summary>A model with nodes or gradients as it was read, where the grids use it.</summary>
internal static class VolumeFigures
{
    private const int Slices = 4;

    public static void AddTo(Report report, VelocityVolume? model, TravelTimeSource times, IEnumerable<Station> stations)
    {
        if (model is null || times is not GridTimes { Shape: GridShape shape } grids)
            return;
        Station[] used = [.. stations.Where(station => (grids.Lack(station, Wave.P) is null || grids.Lack(station, Wave.S) is null))];
        report.Heading("The model as it was read");
        if (model.Plane is not null)
        {
            GeoRegion region = GeoGrid.Around([.. used.Select(station => station.Position)], 0.1);
            var maps = new FieldMaps(new(region, Math.Max(region.WidthDeg, region.NorthDeg - region.SouthDeg) / 100), []);
            Func<double, double>?[] columns = [.. maps.Grid.Nodes.Select(node => model.Covers(node) ? model.Under(node, Wave.P) : null)];
            double stepKm = Extent.RoundStep(shape.Z.LastKm / (2 * Slices));
            report.Figure(
                Figure.Of(
                    "model-slices",
                    "Vp at four depths, each on its own scale. Check that known features lie where they should; grey is outside the model.",
                    [
                        .. Enumerable
                            .Range(0, Slices)
                            .Select(i => i * stepKm)
                            .Select(km =>
                                maps.Draw(
                                    $"Vp at {km} km",
                                    Array.ConvertAll(columns, column => column?.Invoke(km) ?? double.NaN),
                                    values => ColourScale.Even("km/s", values),
                                    used
                                )
                            ),
                    ]
                )
            );
        }

        double[] depthsKm = [.. Enumerable.Range(0, 201).Select(i => double.Lerp(shape.Z.FirstKm, shape.Z.LastKm, i / 200.0))];
        var profiles = Enum.GetValues<Wave>()
            .Select(wave =>
                Panel
                    .Thin([.. used], model.Plane is null ? 1 : 30)
                    .Select(station => model.Under(station.Position, wave))
                    .SelectMany(column => depthsKm.Select(km => (X: column(km), Y: km)).Append((X: double.NaN, Y: double.NaN)))
                    .ToList()
            )
            .ToList();
        Panel panel = new Panel(480, 400).Axes(
            "Velocity (km/s)",
            new(0, 1.05 * profiles[0].Max(point => point.X)),
            "Depth (km)",
            new(depthsKm[0], depthsKm[^1]),
            yDownwards: true
        );
        panel.Line(profiles[0], Ink.Blue.Faint(0.7), 1, label: "P");
        panel.Line(profiles[1], Ink.Vermilion.Faint(0.7), 1, label: "S");
        report.Figure(Figure.Of("model-profiles", "The velocities under the stations, through the depths of the grids.", panel));
    }
}
