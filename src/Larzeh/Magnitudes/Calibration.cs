using Larzeh.Catalogs;
using Larzeh.Numerics;
using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace Larzeh.Magnitudes;

/// <summary>The steps of the paper: select, reject, solve, and test the solution.</summary>
internal sealed class Calibration
{
    /// <summary>Below this a residual is rounding, as in readings without noise.</summary>
    private const double LeastLimit = 1e-4;

    private readonly CalibrationOptions options;
    private readonly ReadingLog findings;

    /// <summary>It holds all readings of the events and stations that remain; <see cref="used"/> marks those not rejected.</summary>
    private readonly ScaleSystem system;
    private readonly bool[] used;
    private readonly double? rejectionLimit;

    public Calibration(IEnumerable<AmplitudeReading> readings, CalibrationOptions options)
    {
        ReadingSet selected = Selection.Cut(ReadingSet.Of(readings, options.Limits), options),
            kept = selected;
        (this.options, findings) = (options, selected.Findings);
        if (options.RejectSigma > 0)
            (kept, rejectionLimit) = Reject(selected);

        HashSet<int> events = [.. kept.Data.Select(d => d.Event)],
            stations = [.. kept.Data.Select(d => d.Station)];
        system = new(kept == selected ? kept : selected.Where(d => events.Contains(d.Event) && stations.Contains(d.Station)), options);
        used = new bool[system.Set.Data.Length];
        for (int i = 0, next = 0; i < used.Length; next += used[i++] ? 1 : 0)
            used[i] = next < kept.Data.Length && kept.Data[next].First == system.Set.Data[i].First;
        CheckHeldEvents(kept);
    }

    /// <summary>
    /// Rejection narrows the residuals but not the errors. For Gaussian readings, this is the variance of a mean that is trimmed about
    /// a first mean, over the variance that its remaining residuals suggest.
    /// </summary>
    private double TrimmingFactor
    {
        get
        {
            double limit = options.RejectSigma,
                edge = 2 * limit * Normal.PDF(0, 1, limit),
                within = (2 * Normal.CDF(0, 1, limit)) - 1 - edge;
            return limit == 0 ? 1 : 1 + (2 * edge) + (edge * edge / within);
        }
    }

    public CalibrationResult Solve(IProgress<int>? progress, CancellationToken cancellation)
    {
        ScaleFit fit = system.Fit(used);
        AttenuationCurve curve = system.CurveOf(fit.Unknowns);
        var resampler = new Resampler(system, used, options, cancellation);
        double[]? bootstrap = resampler.Bootstrap(options.RejectAgainstFit ? rejectionLimit : null, progress);
        CurveErrors formal = ErrorsOf(curve, fit.Covariance);
        CurveErrors? resampled = bootstrap is null ? null : ErrorsOf(curve, bootstrap);

        double[] residuals = system.Residuals(fit.Unknowns, used),
            published = Selection.HuttonBooreResiduals(system.Set);
        double[] distancesKm = [.. system.Set.Data.Where((_, i) => used[i]).Select(datum => datum.Km)];
        double nearKm = distancesKm.Min(),
            farKm = distancesKm.Max();
        List<EventMagnitude> events = Events(fit, bootstrap, residuals);
        List<StationFit> stations = StationFits.Of(system, fit, bootstrap, events);
        var scale = new MagnitudeScale
        {
            Name = "calibrated",
            Curve = curve,
            MinDistanceKm = nearKm,
            MaxDistanceKm = farKm,
            Component = findings.Component,
            Scatter = Math.Sqrt(
                system.Residuals(fit.Unknowns, null).Sum(Statistics.Square) / (fit.DegreesOfFreedom + used.Count(use => !use))
            ),
            Corrections = stations.ConvertAll(station => station.Correction),
            CurveCovariance = (
                resampled?.At(nearKm) + resampled?.At(farKm) > formal.At(nearKm) + formal.At(farKm) ? resampled! : formal
            ).Covariance,
        };
        AttenuationCurve? unrejected = used.Contains(false) ? system.CurveOf(system.Fit(null).Unknowns) : null;
        CrossValidation? validation = resampler.CrossValidate(published);
        findings.Warnings.AddRange(Doubts.Of(scale, stations, unrejected, validation, options));
        TrialFit? withNOfOne = FitWithNOfOne();
        return new(scale, findings.Result(events))
        {
            Sigma = fit.Sigma,
            DegreesOfFreedom = fit.DegreesOfFreedom,
            Formal = formal,
            Bootstrap = resampled,
            Stations = stations,
            CrossValidation = validation,
            Unrejected = unrejected,
            WithNOfOne = withNOfOne,
            HuttonBoore = new(PublishedScales.HuttonBoore.Curve, Math.Sqrt(published.Average(Statistics.Square)), published),
            Bins = Bins(fit.Sigma, residuals, withNOfOne?.Residuals, published),
        };
    }

    private (ReadingSet Kept, double Limit) Reject(ReadingSet selected)
    {
        ScaleSystem? first = options.RejectAgainstFit
            ? new(selected, options with { HeldMagnitudes = new Dictionary<string, double>(), AnchorKm = selected.Data[0].Km })
            : null;
        double[] residuals = first?.Residuals(first.Fit(null).Unknowns, null) ?? Selection.HuttonBooreResiduals(selected);
        double limit = Math.Max(LeastLimit, options.RejectSigma * Math.Sqrt(residuals.Average(Statistics.Square)));
        string reason =
            Invariant($"the residual from {(first is null ? "Hutton and Boore's curve" : "a first fit")} is over ")
            + Invariant($"{options.RejectSigma} standard deviations ({limit:0.00})");
        return (Selection.Prune(selected.Without(i => Math.Abs(residuals[i]) > limit ? reason : null), options), limit);
    }

    private void CheckHeldEvents(ReadingSet kept)
    {
        if (options.HeldMagnitudes.Count == 0)
            return;
        string[] absent =
        [
            .. options.HeldMagnitudes.Keys.Except(kept.Data.Select(d => kept.ReadingOf(d).EventId)).Order(StringComparer.Ordinal),
        ];
        if (absent.Length == options.HeldMagnitudes.Count)
            throw new NoResultException($"None of the events that are to anchor the scale has usable readings: {NameList.Of(absent)}.");
        if (absent.Length > 0)
            findings.Warnings.Add($"these events have no usable readings, and do not anchor the scale: {NameList.Of(absent)}");
    }

    private CurveErrors ErrorsOf(AttenuationCurve curve, double[] covariance) =>
        new(curve, [.. covariance.Chunk(system.Size).Take(system.CurveSize).SelectMany(row => row[..system.CurveSize])]);

    private List<EventMagnitude> Events(ScaleFit fit, double[]? bootstrap, double[] residuals) =>
        [
            .. Enumerable
                .Range(0, system.Set.EventCount)
                .Select(place =>
                {
                    var (start, end) = system.Set.Span(place);
                    double variance = TrimmingFactor * fit.Sigma * fit.Sigma / used.AsSpan(start, end - start).Count(true);
                    double magnitude = system.Held[place] ?? (system.Magnitude(start, fit.Unknowns) - residuals[start]);
                    return new EventMagnitude
                    {
                        Magnitude = magnitude,
                        Error = ErrorWith(fit.Covariance),
                        BootstrapError = bootstrap is null ? null : ErrorWith(bootstrap),
                        Stations =
                        [
                            .. system
                                .Set.Event(place)
                                .Select(
                                    (datum, i) =>
                                        new StationMagnitude(system.Set.ReadingOf(datum))
                                        {
                                            Station = datum.Station,
                                            AmplitudeMm = double.Exp10(datum.LogMm),
                                            Correction = fit.Unknowns[
                                                system.CurveSize + Array.BinarySearch(system.Stations, datum.Station)
                                            ],
                                            Magnitude = magnitude + residuals[start + i],
                                            Residual = residuals[start + i],
                                            IsRejected = !used[start + i],
                                        }
                                ),
                        ],
                    };

                    double ErrorWith(double[] covariance) =>
                        system.Held[place] is null ? Math.Sqrt(variance + system.VarianceOfMean(place, used, covariance)) : 0;
                }),
        ];

    private TrialFit? FitWithNOfOne()
    {
        try
        {
            var trial = new ScaleSystem(system.Set, options with { NodesKm = null, Smoothing = 0, FixedN = 1, FixedKPerKm = null }, system);
            ScaleFit fit = trial.Fit(used);
            return new(trial.CurveOf(fit.Unknowns), fit.Sigma, trial.Residuals(fit.Unknowns, used));
        }
        catch (NoResultException)
        {
            return null;
        }
    }

    /// <summary>Up to 16 bins with equal numbers of readings, and at least 25 in each where there are so many.</summary>
    private List<DistanceBin> Bins(double sigma, double[] own, double[]? withNOfOne, double[] published)
    {
        int[] order = [.. Enumerable.Range(0, used.Length).Where(i => used[i]).OrderBy(i => system.Set.Data[i].Km)];
        int count = Math.Clamp(order.Length / 25, 1, 16);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(bin => order[(int)((long)bin * order.Length / count)..(int)((bin + 1L) * order.Length / count)])
                .Select(bin => new DistanceBin(
                    Km(bin[0]),
                    Km(bin[^1]),
                    Km(bin[bin.Length / 2]),
                    bin.Length,
                    sigma / Math.Sqrt(bin.Length),
                    bin.Average(i => own[i]),
                    bin.Average(i => withNOfOne?[i]),
                    bin.Average(i => published[i])
                )),
        ];

        double Km(int datum) => system.Set.Data[datum].Km;
    }
}
