using Larzeh.Catalogs;
using Larzeh.MomentTensors;

namespace Larzeh.Formats.Csv;

/// <summary>The tables of moment-tensor inversions, to which events are added one by one. Disposing of it flushes them.</summary>
internal sealed class TensorTables(Func<string, Stream> create) : IDisposable
{
    public const string SolutionsHeader = $"event_id,status,grade,time,latitude,longitude,depth_km,{TensorTable.SourceHeader},{FitHeader}";

    /// <summary>These columns of solutions.csv are empty for an event without a solution.</summary>
    private const string FitHeader =
        "variance_reduction_percent,variance_m2,stations,"
        + "mechanism_error_deg,depth_error_km,mw_error,condition_number,common_shift_s,low_hz,high_hz,half_duration_s,kagan_deg";

    private readonly CsvWriter solutions = new(create("solutions.csv"), SolutionsHeader);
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

    /// <summary>This table is made only when an event has a scan of epicentres.</summary>
    private CsvWriter? scan;

    /// <summary>Writes an event's row of solutions.csv, with the Kagan angle to a reference if there is one.</summary>
    public static void WriteSolution(CsvWriter csv, EventTensor result, Decomposition? reference)
    {
        Origin origin = result.Event.Origin!;
        TensorSolution? solution = result.Solution;
        csv.Text(result.Event.Id).Text(result.Failure?.Message ?? "solved").Text(solution?.Grade.ToString());
        csv.Time(origin.Time).Point(origin.Epicentre).Number(solution?.Best.DepthKm, 2).Source(solution?.Best.Source);
        if (solution is null)
        {
            csv.Empty(FitHeader.Split(',').Length).EndRow();
            return;
        }

        csv.Number(solution.Best.VarianceReductionPercent, 2).Significant(solution.Best.VarianceM2).Number(solution.Used.Count(), 0);
        csv.Number(solution.MechanismErrorDeg, 1).Number(solution.DepthErrorKm, 1).Number(solution.MwError, 3);
        csv.Number(solution.ConditionNumber, 1).Number(solution.CommonShiftS, 2);
        csv.Significant(result.Processing.LowHz).Significant(result.Processing.HighHz).Number(result.HalfDurationS, 2);
        csv.Number(reference?.KaganDeg(solution.Best.Source), 1).EndRow();
    }

    public void Add(EventTensor result, Decomposition? reference)
    {
        WriteSolution(solutions, result, reference);
        if (result.Solution is not TensorSolution solution)
            return;

        string id = result.Event.Id;
        foreach (DepthFit fit in solution.Depths)
            AddDepth(id, fit);
        foreach (StationMatch match in solution.Stations)
        {
            AddStation(id, match, solution.Best.Source);
            AddWaveforms(id, match);
        }

        foreach (ScanNode node in result.Scan)
            AddEpicentre(id, node, solution.Best.Source);
    }

    public void Dispose()
    {
        solutions.Dispose();
        depths.Dispose();
        stations.Dispose();
        waveforms.Dispose();
        scan?.Dispose();
    }

    private void AddDepth(string id, DepthFit fit)
    {
        depths.Text(id).Number(fit.DepthKm, 2).Number(fit.VarianceReductionPercent, 2).Significant(fit.VarianceM2);
        depths.Source(fit.Source).EndRow();
    }

    private void AddStation(string id, StationMatch match, Decomposition best)
    {
        ChannelId channel = match.Record.Channel;
        Motion observed = match.Observed;
        DepthFit? without = match.Without;
        stations.Text(id).Text(channel.Station).Text(channel.Network).Text($"{channel.Location}.{channel.Channel}".TrimStart('.'));
        stations.Text(match.DroppedFor is null ? "used" : "dropped");
        stations.Text(string.Concat(observed.Components.Select(component => Motion.Letters[component])));
        stations.Number(match.Record.DistanceKm, 2).Number(match.Record.AzimuthDeg, 2);
        stations.Number(match.ShiftS, 3).Number(observed.StartS, 3).Number(observed.EndS, 3);
        stations.Number(match.Weight, 3).Number(match.VarianceReductionPercent, 2).Number(match.AmplitudeRatio, 3);
        stations.Number(without?.Source.KaganDeg(best), 1).Number(without?.Source.Mw, 3).Number(without?.DepthKm, 2).EndRow();
    }

    private void AddWaveforms(string id, StationMatch match)
    {
        Motion observed = match.Observed;
        foreach (int component in observed.Components)
        {
            string letter = $"{Motion.Letters[component]}";
            for (int i = 0; i < observed.Length; i++)
            {
                waveforms.Text(id).Text(match.Record.Channel.Station).Text(letter).Number(observed.StartS + (i * observed.IntervalS), 3);
                waveforms.Significant(observed[component]![i]).Significant(match.Synthetic[component]![i]).EndRow();
            }
        }
    }

    private void AddEpicentre(string id, ScanNode node, Decomposition best)
    {
        scan ??= new(
            create("epicentres.csv"),
            "event_id,east_km,north_km,latitude,longitude,variance_reduction_percent,shift_s,mw,dc_percent,kagan_deg"
        );
        Decomposition source = node.Fit.Source;
        scan.Text(id).Number(node.EastKm, 2).Number(node.NorthKm, 2).Point(node.Epicentre);
        scan.Number(node.Fit.VarianceReductionPercent, 2).Number(node.ShiftS, 2);
        scan.Number(source.Mw, 3).Number(source.DcPercent, 1).Number(source.KaganDeg(best), 1).EndRow();
    }
}
