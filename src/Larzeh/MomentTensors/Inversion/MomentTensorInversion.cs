using Larzeh.Findings;
using Larzeh.Numerics;

namespace Larzeh.MomentTensors;

/// <summary>
/// Dreger's inversion in the time domain, as Alinaghi applied it in Iran: d = G m for a point source, at each of some depths.
/// </summary>
public static class MomentTensorInversion
{
    private const int LeastStationsDrawn = 4;

    /// <summary>Finds the tensor, the depth and each station's shift.</summary>
    /// <param name="records">One or more, all sampled alike.</param>
    /// <param name="depthsKm">The depths to try.</param>
    /// <param name="greens">Gives a record's functions at a depth, filtered as the record is.</param>
    /// <param name="options">Null for the paper's band and a trace of zero.</param>
    /// <param name="progress">Told of the depths whose equations are ready.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="ArgumentException">There is no record or depth, or the functions do not suit the records.</exception>
    /// <exception cref="NoResultException">The records hold nothing to fit.</exception>
    public static TensorSolution Invert(
        IEnumerable<StationRecord> records,
        IEnumerable<double> depthsKm,
        Func<StationRecord, double, GreensSeries> greens,
        TensorOptions? options = null,
        IProgress<int>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(greens);
        options ??= new();
        StationRecord[] stations = [.. records.OrderBy(record => record.DistanceKm)];
        double[] depths = [.. depthsKm.Distinct().Order()];
        if (stations.Length == 0 || depths.Length == 0 || !(options.LowHz > 0 && options.HighHz > options.LowHz) || options.MaxShiftS < 0)
            throw new ArgumentException("An inversion needs a record, a depth, a band, and a shift limit that is not negative.");
        DepthSystem[] systems = Systems(stations, progress);
        double nearestKm = Math.Max(1, stations[0].DistanceKm);
        double[] weights = Array.ConvertAll(stations, record => options.WeightsByDistance ? Math.Max(1, record.DistanceKm / nearestKm) : 1);
        Finding?[] reasons = new Finding?[stations.Length];
        Trial[] trials = Screen(systems, weights, reasons, options.MinStationVrPercent);
        Trial best = trials.MaxBy(trial => trial.VrPercent)!;
        DepthFit[] fits = Array.ConvertAll(trials, trial => trial.ToFit());
        DepthFit chosen = fits[Array.IndexOf(trials, best)];
        StationMatch[] matches =
        [
            .. stations.Select(
                (_, i) => Match(trials, best, chosen, weights, i) with { DroppedFor = reasons[i]?.Message, DropCode = reasons[i]?.Code }
            ),
        ];

        // Few stations give too few different resamples, so their traces are drawn, each at its station's shift.
        StationMatch[] used = Array.FindAll(matches, match => match.DroppedFor is null);
        var traces = used.SelectMany(m =>
                m.Record.Motion.Components.Select(component =>
                    (
                        m.Weight,
                        Record: m.Record with
                        {
                            ShiftS = m.ShiftS,
                            Motion = m.Record.Motion.Select((samples, own) => own == component ? samples : null),
                        }
                    )
                )
            )
            .ToList();
        double[] traceWeights = [.. traces.Select(trace => trace.Weight)];
        List<DepthFit> resamples =
            options.Resamples == 0 || traces.Count < 3 ? []
            : used.Length >= LeastStationsDrawn ? Bootstrap(trials, weights, options, cancellation)
            : Bootstrap(
                Search(Systems([.. traces.Select(trace => trace.Record)], null), traceWeights),
                traceWeights,
                options,
                cancellation
            );
        return Grading.Graded(
            WithErrors(
                new(chosen)
                {
                    Depths = fits,
                    Stations = matches,
                    Resamples = resamples,
                    ConditionNumber = best.System.ConditionNumber(weights),
                    CommonShiftS = Statistics.Median(used.Select(match => match.ShiftS)),
                },
                used.Length >= LeastStationsDrawn ? used.Length : traces.Count
            ),
            options
        );

        DepthSystem[] Systems(StationRecord[] given, IProgress<int>? told) =>
            [
                .. depths.Select(
                    (km, i) =>
                    {
                        cancellation.ThrowIfCancellationRequested();
                        var system = new DepthSystem(given, km, greens, options);
                        told?.Report(i + 1);
                        return system;
                    }
                ),
            ];
    }

    private static Trial[] Search(DepthSystem[] systems, double[] weights) =>
        Array.ConvertAll(systems, system =>
            system.Search(weights)
            ?? throw new NoResultException(
                FindingCodes.UnsuitableGreens,
                "The records or the Green's functions are zero throughout the windows."
            )
        );

    /// <summary>Drops one station at a time, since a bad one makes good ones look bad too. Its weight becomes zero.</summary>
    private static Trial[] Screen(DepthSystem[] systems, double[] weights, Finding?[] reasons, double? leastVrPercent)
    {
        if (leastVrPercent is not double least)
            return Search(systems, weights);
        double[] given = [.. weights];
        int spare = weights.Length - Math.Max(2, (weights.Length + 1) / 2);
        foreach (var (station, reason) in StationScreen.ByAmplitude(systems[systems.Length / 2]).Take(spare))
            (weights[station], reasons[station], spare) = (0, reason, spare - 1);
        Trial[] trials = Search(systems, weights);

        // A station near a node of the radiation looks too small, until the mechanism is known.
        int[] nodal = [.. Enumerable.Range(0, weights.Length).Where(i => weights[i] == 0 && StationScreen.Passes(Best(), i, least))];
        foreach (int station in nodal)
            (weights[station], reasons[station], spare) = (given[station], null, spare + 1);
        trials = nodal.Length > 0 ? Search(systems, weights) : trials;
        for (; spare > 0 && StationScreen.Worst(Best(), weights, least) is var (station, reason); spare--)
        {
            (weights[station], reasons[station]) = (0, reason);
            trials = Search(systems, weights);
        }

        return trials;

        Trial Best() => trials.MaxBy(trial => trial.VrPercent)!;
    }

    private static StationMatch Match(Trial[] trials, Trial best, DepthFit fit, double[] weights, int place)
    {
        StationEquations station = best.System.Stations[place];
        var (observed, synthetic) = station.Traces(best.ShiftsS[place], fit.Source.Tensor);
        var (vrPercent, ratio, _) = StationScreen.FitOf(best, place);
        return new(station.Record, observed, synthetic)
        {
            ShiftS = best.ShiftsS[place],
            Weight = weights[place],
            VarianceReductionPercent = vrPercent,
            AmplitudeRatio = ratio,
            Without = weights[place] > 0 ? Refit(trials, [.. weights.Select((weight, i) => i == place ? 0 : weight)]) : null,
        };
    }

    /// <summary>The best depth under other weights, with each depth's shifts as the start.</summary>
    private static DepthFit? Refit(Trial[] trials, double[] weights) =>
        trials.Select(trial => trial.System.Iterate(weights, trial.ShiftsS)).OfType<Trial>().MaxBy(trial => trial.VrPercent)?.ToFit();

    private static List<DepthFit> Bootstrap(Trial[] trials, double[] weights, TensorOptions options, CancellationToken cancellation)
    {
        var random = new RandomStream(options.Seed);
        int[] members = [.. Enumerable.Range(0, weights.Length).Where(i => weights[i] > 0)];
        return
        [
            .. Enumerable
                .Range(0, options.Resamples)
                .Select(_ =>
                {
                    cancellation.ThrowIfCancellationRequested();
                    double[] drawn = new double[weights.Length];
                    foreach (int member in members.Select(_ => members[(int)(random.Uniform() * members.Length)]))
                        drawn[member] += weights[member];
                    return Refit(trials, drawn);
                })
                .OfType<DepthFit>(),
        ];
    }

    /// <summary>Resamples of n things scatter by √((n − 1) / n) of the true error, which is made good.</summary>
    private static TensorSolution WithErrors(TensorSolution solution, int drawn)
    {
        if (solution.Resamples is not [_, ..] resamples)
            return solution;
        DepthFit best = solution.Best;
        double widening = Math.Sqrt(drawn / (drawn - 1.0));
        double spacingKm = solution
            .Depths.Where(fit => fit != best)
            .Select(fit => Math.Abs(fit.DepthKm - best.DepthKm))
            .DefaultIfEmpty()
            .Min();
        return solution with
        {
            MechanismErrorDeg = widening * Statistics.Quantile(resamples.Select(fit => fit.Source.KaganDeg(best.Source)), 0.68),
            DepthErrorKm =
                spacingKm == 0
                    ? null
                    : Math.Sqrt(
                        resamples.Average(fit => Statistics.Square(widening * (fit.DepthKm - best.DepthKm))) + (spacingKm * spacingKm / 12)
                    ),

            // A resample that leaves elements undetermined may give any moment, so the quantile stands for the standard deviation.
            MwError = widening * Statistics.Quantile(resamples.Select(fit => Math.Abs(fit.Source.Mw - best.Source.Mw)), 0.68),
        };
    }
}
