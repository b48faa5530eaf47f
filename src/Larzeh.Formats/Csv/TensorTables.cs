using Larzeh.MomentTensors;

namespace Larzeh.Formats.Csv;

/// <summary>The tables of moment-tensor inversions, to which events are added one by one. Disposing of it flushes them.</summary>
internal sealed class TensorTables(Func<string, Stream> create) : IDisposable
{
    private readonly CsvWriter solutions = new(
        create("solutions.csv"),
        $"event_id,status,grade,time,latitude,longitude,depth_km,{TensorTable.SourceHeader},"
            + "variance_reduction_percent,variance_m2,stations,"
            + "mechanism_error_deg,depth_error_km,mw_error,condition_number,common_shift_s,low_hz,high_hz,half_duration_s,kagan_deg"
    );
    private readonly CsvWriter depths = new(
        create("depths.csv"),
        $"event_id,depth_km,variance_reduction_percent,variance_m2,{TensorTable.SourceHeader}"
    );
    private readonly CsvWriter stations = new(
        create("stations.csv"),
        "event_id,station,network,sensor,status,components,distance_km,azimuth_deg,shift_s,window_start_s,window_end_s,weight,"
            + "variance_reduction_percent,amplitude_ratio,without_kagan_deg,without_mw,without_depth_km"
    );
    private readonly CsvWriter waveforms = new(create("waveforms.csv"), "event_id,station,component,time_s,observed_m,synthetic_m");
    private CsvWriter? scan;

    public void Add(EventTensor result, Decomposition? reference)
    {
        var (id, origin, s) = (result.Event.Id, result.Event.Origin!, result.Solution);
        solutions
            .Text(id)
            .Text(result.Failure?.Message ?? "solved")
            .Text(s?.Grade.ToString())
            .Time(origin.Time)
            .Point(origin.Epicentre)
            .Number(s?.Best.DepthKm, 2)
            .Source(s?.Best.Source);
        if (s is null)
        {
            solutions.Empty(12).EndRow();
            return;
        }

        solutions
            .Number(s.Best.VarianceReductionPercent, 2)
            .Significant(s.Best.VarianceM2)
            .Number(s.Used.Count(), 0)
            .Number(s.MechanismErrorDeg, 1);
        solutions
            .Number(s.DepthErrorKm, 1)
            .Number(s.MwError, 3)
            .Number(s.ConditionNumber, 1)
            .Number(s.CommonShiftS, 2)
            .Significant(result.Processing.LowHz);
        solutions
            .Significant(result.Processing.HighHz)
            .Number(result.HalfDurationS, 2)
            .Number(reference?.KaganDeg(s.Best.Source), 1)
            .EndRow();
        foreach (DepthFit fit in s.Depths)
        {
            depths
                .Text(id)
                .Number(fit.DepthKm, 2)
                .Number(fit.VarianceReductionPercent, 2)
                .Significant(fit.VarianceM2)
                .Source(fit.Source)
                .EndRow();
        }

        foreach (StationMatch match in s.Stations)
            Add(id, match, s.Best.Source);
        foreach (ScanNode node in result.Scan)
        {
            scan ??= new(
                create("epicentres.csv"),
                "event_id,east_km,north_km,latitude,longitude,variance_reduction_percent,shift_s,mw,dc_percent,kagan_deg"
            );
            scan.Text(id)
                .Number(node.EastKm, 2)
                .Number(node.NorthKm, 2)
                .Point(node.Epicentre)
                .Number(node.Fit.VarianceReductionPercent, 2)
                .Number(node.ShiftS, 2);
            scan.Number(node.Fit.Source.Mw, 3)
                .Number(node.Fit.Source.DcPercent, 1)
                .Number(node.Fit.Source.KaganDeg(s.Best.Source), 1)
                .EndRow();
        }
    }

    public void Dispose()
    {
        solutions.Dispose();
        depths.Dispose();
        stations.Dispose();
        waveforms.Dispose();
        scan?.Dispose();
    }

    private void Add(string id, StationMatch m, Decomposition best)
    {
        var (channel, observed) = (m.Record.Channel, m.Observed);
        stations
            .Text(id)
            .Text(channel.Station)
            .Text(channel.Network)
            .Text($"{channel.Location}.{channel.Channel}".TrimStart('.'))
            .Text(m.DroppedFor is null ? "used" : "dropped");
        stations
            .Text(string.Concat(observed.Components.Select(component => Motion.Letters[component])))
            .Number(m.Record.DistanceKm, 2)
            .Number(m.Record.AzimuthDeg, 2);
        stations
            .Number(m.ShiftS, 3)
            .Number(observed.StartS, 3)
            .Number(observed.EndS, 3)
            .Number(m.Weight, 3)
            .Number(m.VarianceReductionPercent, 2)
            .Number(m.AmplitudeRatio, 3);
        stations.Number(m.Without?.Source.KaganDeg(best), 1).Number(m.Without?.Source.Mw, 3).Number(m.Without?.DepthKm, 2).EndRow();
        foreach (int component in observed.Components)
        {
            for (int i = 0; i < observed.Length; i++)
            {
                waveforms
                    .Text(id)
                    .Text(channel.Station)
                    .Text($"{Motion.Letters[component]}")
                    .Number(observed.StartS + (i * observed.IntervalS), 3);
                waveforms.Significant(observed[component]![i]).Significant(m.Synthetic[component]![i]).EndRow();
            }
        }
    }
}
