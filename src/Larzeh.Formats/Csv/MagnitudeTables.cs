using Larzeh.Findings;
using Larzeh.Formats.Tables;
using Larzeh.Formats.Text;
using Larzeh.Magnitudes;

namespace Larzeh.Formats.Csv;

/// <summary>The tables of a calibration, and of magnitudes under any scale.</summary>
internal static class MagnitudeTables
{
    private static readonly Column Held = new("mw", "magnitude", "mag", "moment_magnitude", "ml") { Units = ["M"], Range = (-10, 11) };
    private static readonly TableSchema HeldSchema = new(
        "table of magnitudes",
        [
            [PickTable.EventId],
            [Held],
        ],
        []
    );

    /// <summary>A magnitude by event name.</summary>
    public static Dictionary<string, double> ReadMagnitudes(TextFile file)
    {
        if (!Table.Matches(file, HeldSchema))
            throw SeismicFiles.Unrecognised(file, HeldSchema.Name, HeldSchema);
        var magnitudes = new Dictionary<string, double>();
        foreach (
            var (line, id, value) in new Table(file, HeldSchema).ReadAll(row =>
                (row.Line, row.RequiredName(PickTable.EventId), row.OptionalNumber(Held))
            )
        )
        {
            if (value is null)
                file.Skip(FindingCodes.HeldMagnitudeMissing, line, "magnitude", "the row has no value", id);
            else if (!magnitudes.TryAdd(id, value.Value))
                throw file.Error(line, $"the event {id} is listed twice; keep one row");
        }

        return magnitudes;
    }

    /// <summary>The events with a magnitude, and then those without one, whose status is the reason.</summary>
    public static void WriteEvents(Stream stream, IEnumerable<EventMagnitude> events, IEnumerable<(string Id, string Reason)> failed)
    {
        using var csv = new CsvWriter(
            stream,
            "event_id,ml,ml_error,stations,status,time,latitude,longitude,depth_km,"
                + "catalogue_magnitude,outside_range,ml_bootstrap_error"
        );
        foreach (EventMagnitude e in events)
        {
            csv.Text(e.EventId)
                .Number(e.Magnitude, 4)
                .Number(e.Error, 4)
                .Number(e.UsedCount, 0)
                .Text("measured")
                .Time(e.First.Origin?.Time);
            csv.Point(e.First.Origin?.Epicentre).Number(e.First.Origin?.DepthKm, 4).Number(e.First.CatalogMagnitude, 2);
            csv.Number(e.Stations.Count(station => station.IsOutsideRange), 0).Number(e.BootstrapError, 4).EndRow();
        }

        foreach (var (id, reason) in failed)
            csv.Text(id).Empty(2).Number(0, 0).Text(reason).Empty(7).EndRow();
    }

    public static void WriteStationMagnitudes(Stream stream, IEnumerable<EventMagnitude> events)
    {
        using var csv = new CsvWriter(stream, "event_id,station,network,distance_km,amplitude_mm,correction,ml,residual,status");
        foreach (StationMagnitude m in events.SelectMany(quake => quake.Stations))
        {
            csv.Text(m.Reading.EventId).Text(m.Reading.Channel.Station).Text(m.Reading.Channel.Network).Number(m.Reading.DistanceKm, 3);
            csv.Significant(m.AmplitudeMm).Number(m.Correction, 4).Number(m.Magnitude, 4).Number(m.Residual, 4);
            csv.Text(
                    m.IsRejected ? "rejected"
                    : m.IsOutsideRange ? "outside range"
                    : "used"
                )
                .EndRow();
        }
    }

    public static void WriteStations(Stream stream, IEnumerable<StationFit> stations)
    {
        using var csv = new CsvWriter(stream, "station,correction,error,formal_error,bootstrap_error,readings,network,step,step_time");
        foreach (StationFit s in stations)
        {
            csv.Text(s.Correction.Station).Number(s.Correction.Correction, 6).Number(s.Correction.Error, 6).Number(s.FormalError, 6);
            csv.Number(s.BootstrapError, 6)
                .Number(s.Correction.Readings, 0)
                .Text(s.Correction.Network)
                .Number(s.Step, 3)
                .Time(s.StepTime)
                .EndRow();
        }
    }

    /// <summary>At the nodes, or at round distances through the scale's range.</summary>
    public static void WriteCurve(Stream stream, CalibrationResult result)
    {
        MagnitudeScale scale = result.Scale;
        IEnumerable<double> distancesKm = (scale.Curve as NodeCurve)?.NodesKm
            ?? Enumerable
                .Range(1, (int)scale.MaxDistanceKm + 1)
                .Where(km =>
                    km >= scale.MinDistanceKm - 1
                    && km
                        % (
                            km <= 20 ? 1
                            : km <= 200 ? 5
                            : 20
                        )
                        == 0
                )
                .Select(km => (double)km);
        using var csv = new CsvWriter(stream, "distance_km,log_a0,formal_error,bootstrap_error,hutton_boore_log_a0");
        foreach (double km in distancesKm)
        {
            csv.Significant(km).Number(-scale.Curve.MinusLogA0(km), 6).Number(result.Formal.At(km), 6).Number(result.Bootstrap?.At(km), 6);
            csv.Number(km > 0 ? -PublishedScales.HuttonBoore.Curve.MinusLogA0(km) : null, 6).EndRow();
        }
    }

    public static void WriteBins(Stream stream, IEnumerable<DistanceBin> bins)
    {
        using var csv = new CsvWriter(stream, "from_km,to_km,readings,mean_residual,error,mean_residual_n_1,mean_residual_hutton_boore");
        foreach (DistanceBin b in bins)
        {
            csv.Number(b.FromKm, 2).Number(b.ToKm, 2).Number(b.Readings, 0).Number(b.Mean, 4).Number(b.Error, 4);
            csv.Number(b.MeanWithNOfOne, 4).Number(b.MeanHuttonBoore, 4).EndRow();
        }
    }
}
