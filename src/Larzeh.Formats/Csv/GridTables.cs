using Larzeh.Geodesy;
using Larzeh.NetworkDesign;

namespace Larzeh.Formats.Csv;

/// <summary>Writes the tables of network design. A map has a row for each node and depth, and what is not resolved is empty.</summary>
internal static class GridTables
{
    private const string ErrorColumns = "latitude,longitude,east_km,north_km,epicentre_km,time_s,depth_error_km";

    /// <summary>Writes the expected errors of each source.</summary>
    public static void Write(Stream stream, IEnumerable<EarthPoint> sources, IEnumerable<ExpectedError> errors)
    {
        using var csv = new CsvWriter(stream, $"{ErrorColumns},gap_deg,stations,status,depth_km");
        foreach (var (source, error) in sources.Zip(errors))
        {
            csv.Point(source.Position);
            csv.Km(error.EastKm).Km(error.NorthKm).Km(error.EpicentreKm).Seconds(error.TimeS).Km(error.DepthKm);
            csv.Number(error.GapDeg, 1).Number(error.Stations, 0).Text(StatusOf(error));
            csv.Number(source.DepthKm, 3).EndRow();
        }
    }

    /// <summary>Writes the errors of the second map less those of the first.</summary>
    public static void WriteDifference(
        Stream stream,
        IEnumerable<EarthPoint> sources,
        IEnumerable<ExpectedError> first,
        IEnumerable<ExpectedError> second
    )
    {
        using var csv = new CsvWriter(stream, $"{ErrorColumns},gap_deg,depth_km");
        foreach (var (source, a, b) in sources.Zip(first, second))
        {
            csv.Point(source.Position);
            csv.Km(b.EastKm - a.EastKm).Km(b.NorthKm - a.NorthKm).Km(b.EpicentreKm - a.EpicentreKm);
            csv.Seconds(b.TimeS - a.TimeS).Km(b.DepthKm - a.DepthKm).Number(b.GapDeg - a.GapDeg, 1);
            csv.Number(source.DepthKm, 3).EndRow();
        }
    }

    /// <summary>Writes the errors and biases that Monte Carlo trials found, and their ratio to the linear estimate.</summary>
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
            $"{ErrorColumns},bias_east_km,bias_north_km,bias_time_s,bias_depth_km,ratio_to_linear,located,depth_km"
        );
        foreach (var (source, expected, trial) in sources.Zip(linear, trials))
        {
            Mislocation? rms = trial?.Rms;
            Mislocation? bias = trial?.Bias;
            csv.Point(source.Position);
            csv.Km(rms?.EastKm).Km(rms?.NorthKm).Km(rms?.EpicentreKm).Seconds(rms?.TimeS).Km(isDepthFree ? rms?.DepthKm : null);
            csv.Km(bias?.EastKm).Km(bias?.NorthKm).Seconds(bias?.TimeS).Km(isDepthFree ? bias?.DepthKm : null);
            csv.Number(rms?.EpicentreKm / expected.EpicentreKm, 3).Number(trial?.Located, 0);
            csv.Number(source.DepthKm, 3).EndRow();
        }
    }

    /// <summary>Writes the detection threshold of each source, and marks those that lie beyond the reach of the scale.</summary>
    public static void WriteThresholds(
        Stream stream,
        IEnumerable<EarthPoint> sources,
        IEnumerable<Threshold> thresholds,
        double scaleReachKm
    )
    {
        using var csv = new CsvWriter(stream, "latitude,longitude,magnitude,distance_km,status,depth_km");
        foreach (var (source, threshold) in sources.Zip(thresholds))
        {
            csv.Point(source.Position).Number(threshold.Magnitude, 3).Number(threshold.DistanceKm, 1);
            csv.Text(StatusOf(threshold, scaleReachKm)).Number(source.DepthKm, 3).EndRow();
        }
    }

    /// <summary>Writes each station that is added or removed, with its gain as a share of the criterion before any change.</summary>
    public static void WriteSteps(Stream stream, Design design)
    {
        using var csv = new CsvWriter(stream, "step,action,station,latitude,longitude,elevation_m,criterion,gain_percent");
        double previous = design.Before;
        foreach (var (i, step) in design.Steps.Index())
        {
            csv.Number(i + 1, 0).Text(step.IsAdded ? "add" : "remove");
            csv.Text(step.Station.Code).Point(step.Station.Position).Number(step.Station.ElevationM, 1);
            csv.Significant(step.Value).Number(100 * (previous - step.Value) / design.Before, 2).EndRow();
            previous = step.Value;
        }
    }

    /// <summary>Writes what the new network loses when each of its stations fails.</summary>
    public static void WriteFailures(Stream stream, Design design)
    {
        using var csv = new CsvWriter(stream, "station,network,criterion,loss_percent");
        foreach (DesignStep failure in design.Failures)
        {
            csv.Text(failure.Station.Code).Text(failure.Station.Network);
            csv.Significant(failure.Value).Number(design.LossPercent(failure), 2).EndRow();
        }
    }

    private static string StatusOf(ExpectedError error) =>
        error switch
        {
            { EastKm: null } => "unresolved",
            { TimeS: null } => "depth-unresolved",
            _ => "resolved",
        };

    private static string StatusOf(Threshold threshold, double scaleReachKm)
    {
        if (threshold.Magnitude is null)
            return "unresolved";
        return threshold.DistanceKm > scaleReachKm ? "extrapolated" : "resolved";
    }

    // Errors are written to a centimetre and a microsecond, so that those of a dense array keep a few digits.
    private static CsvWriter Km(this CsvWriter csv, double? km) => csv.Number(km, 5);

    private static CsvWriter Seconds(this CsvWriter csv, double? seconds) => csv.Number(seconds, 6);
}
