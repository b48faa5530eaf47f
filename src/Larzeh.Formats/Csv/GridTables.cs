using Larzeh.Geodesy;
using Larzeh.NetworkDesign;

namespace Larzeh.Formats.Csv;

/// <summary>Maps as tables, a row for each node and depth. What is not resolved is empty, and the status says so.</summary>
internal static class GridTables
{
    private const string Errors = "latitude,longitude,east_km,north_km,epicentre_km,time_s,depth_error_km";

    public static void Write(Stream stream, IEnumerable<EarthPoint> sources, IEnumerable<ExpectedError> errors)
    {
        using var csv = new CsvWriter(stream, $"{Errors},gap_deg,stations,status,depth_km");
        foreach (var (source, e) in sources.Zip(errors))
        {
            csv.Point(source.Position)
                .Number(e.EastKm, 5)
                .Number(e.NorthKm, 5)
                .Number(e.EpicentreKm, 5)
                .Number(e.TimeS, 6)
                .Number(e.DepthKm, 5)
                .Number(e.GapDeg, 1);
            csv.Number(e.Stations, 0)
                .Text(
                    e.EastKm is null ? "unresolved"
                    : e.TimeS is null ? "depth-unresolved"
                    : "resolved"
                )
                .Number(source.DepthKm, 3)
                .EndRow();
        }
    }

    /// <summary>The second less the first.</summary>
    public static void WriteDifference(
        Stream stream,
        IEnumerable<EarthPoint> sources,
        IEnumerable<ExpectedError> first,
        IEnumerable<ExpectedError> second
    )
    {
        using var csv = new CsvWriter(stream, $"{Errors},gap_deg,depth_km");
        foreach (var (source, a, b) in sources.Zip(first, second))
        {
            csv.Point(source.Position)
                .Number(b.EastKm - a.EastKm, 5)
                .Number(b.NorthKm - a.NorthKm, 5)
                .Number(b.EpicentreKm - a.EpicentreKm, 5);
            csv.Number(b.TimeS - a.TimeS, 6)
                .Number(b.DepthKm - a.DepthKm, 5)
                .Number(b.GapDeg - a.GapDeg, 1)
                .Number(source.DepthKm, 3)
                .EndRow();
        }
    }

    public static void WriteTrials(
        Stream stream,
        IEnumerable<EarthPoint> sources,
        IEnumerable<ExpectedError> linear,
        IEnumerable<TrialErrors?> trials,
        bool isDepthFree
    )
    {
        using var csv = new CsvWriter(
            stream,
            $"{Errors},bias_east_km,bias_north_km,bias_time_s,bias_depth_km,ratio_to_linear,located,depth_km"
        );
        foreach (var (source, e, t) in sources.Zip(linear, trials))
        {
            csv.Point(source.Position)
                .Number(t?.Rms.EastKm, 5)
                .Number(t?.Rms.NorthKm, 5)
                .Number(t?.Rms.EpicentreKm, 5)
                .Number(t?.Rms.TimeS, 6);
            csv.Number(isDepthFree ? t?.Rms.DepthKm : null, 5)
                .Number(t?.Bias.EastKm, 5)
                .Number(t?.Bias.NorthKm, 5)
                .Number(t?.Bias.TimeS, 6);
            csv.Number(isDepthFree ? t?.Bias.DepthKm : null, 5)
                .Number(t?.Rms.EpicentreKm / e.EpicentreKm, 3)
                .Number(t?.Located, 0)
                .Number(source.DepthKm, 3)
                .EndRow();
        }
    }

    public static void WriteThresholds(
        Stream stream,
        IEnumerable<EarthPoint> sources,
        IEnumerable<Threshold> thresholds,
        double scaleReachKm
    )
    {
        using var csv = new CsvWriter(stream, "latitude,longitude,magnitude,distance_km,status,depth_km");
        foreach (var (source, t) in sources.Zip(thresholds))
        {
            csv.Point(source.Position).Number(t.Magnitude, 3).Number(t.DistanceKm, 1);
            csv.Text(
                    t.Magnitude is null ? "unresolved"
                    : t.DistanceKm > scaleReachKm ? "extrapolated"
                    : "resolved"
                )
                .Number(source.DepthKm, 3)
                .EndRow();
        }
    }

    public static void WriteSteps(Stream stream, Design design)
    {
        using var csv = new CsvWriter(stream, "step,action,station,latitude,longitude,elevation_m,criterion,gain_percent");
        foreach (var (i, step) in design.Steps.Index())
        {
            csv.Number(i + 1, 0)
                .Text(step.IsAdded ? "add" : "remove")
                .Text(step.Station.Code)
                .Point(step.Station.Position)
                .Number(step.Station.ElevationM, 1);
            csv.Significant(step.Value)
                .Number(100 * ((i == 0 ? design.Before : design.Steps[i - 1].Value) - step.Value) / design.Before, 2)
                .EndRow();
        }
    }

    public static void WriteFailures(Stream stream, Design design)
    {
        using var csv = new CsvWriter(stream, "station,network,criterion,loss_percent");
        foreach (DesignStep step in design.Failures)
        {
            csv.Text(step.Station.Code)
                .Text(step.Station.Network)
                .Significant(step.Value)
                .Number(100 * ((step.Value / design.After) - 1), 2)
                .EndRow();
        }
    }
}
