using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Numerics;
using static System.FormattableString;

namespace Larzeh.Magnitudes;

/// <summary>Computes station and network magnitudes under a finished scale: ML = log10 A − log10 A0(R) + S.</summary>
internal sealed class ScaleApplication
{
    /// <summary>The scatter of a scale that does not state one. Regional networks without corrections commonly show about this.</summary>
    private const double UsualScatter = 0.25;

    /// <summary>
    /// The scale's scatter counts as this many degrees of freedom beside an event's own, which few stations estimate badly.
    /// </summary>
    private const double PriorFreedom = 4;

    private static readonly Finding BeyondNodes = FindingCodes.AmplitudeOutsideCurve.With(
        "the distance lies beyond the nodes of the scale"
    );
    private static readonly Finding OutsideRange = FindingCodes.AmplitudeOutsideCurve.With(
        "the distance lies outside the range of the scale"
    );

    private readonly MagnitudeScale scale;
    private readonly MagnitudeOptions options;
    private readonly ReadingSet set;
    private readonly StationCorrection?[] corrections;
    private readonly CurveErrors? curveErrors;

    /// <summary>The variance that a station without a correction adds: the mean square of the corrections that the others have.</summary>
    private readonly double uncorrectedVariance;

    public ScaleApplication(IEnumerable<AmplitudeReading> readings, MagnitudeScale scale, MagnitudeOptions options)
    {
        this.scale = scale;
        this.options = options;

        // A published scale is used with the verticals of a bulletin that holds mostly those; a network's own keeps its direction.
        bool isCalibrated = scale.Scatter is not null;
        ReadingSet all = ReadingIntake.Of(readings, options.Limits, isCalibrated ? scale.Component : Component.Unknown);
        set = all.Without(i => WhyUnusable(all.Amplitudes[i]));
        corrections = Array.ConvertAll(set.Stations, scale.CorrectionOf);
        curveErrors = scale.CurveCovariance is null ? null : new(scale.Curve, [.. scale.CurveCovariance]);
        uncorrectedVariance = scale.Corrections.Select(known => Statistics.Square(known.Correction)).DefaultIfEmpty().Average();

        WarnOfRange(all);
        WarnOfMissingCorrections();
        WarnOfOtherComponent();
    }

    public MagnitudeResult Run(IProgress<int>? progress, CancellationToken cancellation)
    {
        var events = new List<EventMagnitude>(set.EventCount);
        for (int place = 0; place < set.EventCount; place++)
        {
            cancellation.ThrowIfCancellationRequested();
            events.Add(NetworkMagnitude(set.Event(place)));
            progress?.Report(place + 1);
        }

        if (events.Count == 0)
            throw set.Log.Exhausted("No event has a usable reading");
        return set.Log.Result(events);
    }

    private bool IsOutsideRange(StationAmplitude amplitude) => scale.IsOutsideRange(amplitude.Km);

    private Finding? WhyUnusable(StationAmplitude amplitude)
    {
        if (double.IsNaN(scale.Curve.MinusLogA0(amplitude.Km)))
            return BeyondNodes;
        return options.WithinRangeOnly && IsOutsideRange(amplitude) ? OutsideRange : null;
    }

    private EventMagnitude NetworkMagnitude(ArraySegment<StationAmplitude> quake)
    {
        double[] own = [.. quake.Select(a => a.LogMm + scale.Curve.MinusLogA0(a.Km) + (corrections[a.Station]?.Correction ?? 0))];
        double mean = own.Average();
        double magnitude = options.UseMedian ? Statistics.Median(own) : mean;
        var stations = new StationMagnitude[own.Length];
        for (int i = 0; i < own.Length; i++)
        {
            stations[i] = new(set.ReadingOf(quake[i]))
            {
                Station = quake[i].Station,
                AmplitudeMm = double.Exp10(quake[i].LogMm),
                Correction = corrections[quake[i].Station]?.Correction,
                Magnitude = own[i],
                Residual = own[i] - magnitude,
                IsOutsideRange = IsOutsideRange(quake[i]),
            };
        }

        return new()
        {
            Magnitude = magnitude,
            Error = StandardError(quake, own, mean),
            Stations = stations,
        };
    }

    /// <summary>Pools the event's own scatter with what the scale leads one to expect, and adds the error of the curve.</summary>
    private double StandardError(ArraySegment<StationAmplitude> quake, double[] stationMagnitudes, double mean)
    {
        double count = stationMagnitudes.Length;
        double expected = Statistics.Square(scale.Scatter ?? UsualScatter) + quake.Average(CorrectionVariance);
        double squares = stationMagnitudes.Sum(value => Statistics.Square(value - mean));
        double variance = ((PriorFreedom * expected) + squares) / (PriorFreedom + count - 1);

        // The median of many Gaussian values has π/2 times the variance of their mean; of one or two, it is the mean.
        double inflation = options.UseMedian && count > 2 ? 1 + (((Math.PI / 2) - 1) * (count - 1.5) / count) : 1;
        double curveVariance = curveErrors?.VarianceOfMean([.. quake.Select(amplitude => amplitude.Km)]) ?? 0;
        return Math.Sqrt((inflation * variance / count) + curveVariance);
    }

    private double CorrectionVariance(StationAmplitude amplitude) =>
        corrections[amplitude.Station] is StationCorrection known ? Statistics.Square(known.Error ?? 0) : uncorrectedVariance;

    private void WarnOfRange(ReadingSet all)
    {
        int outside = all.Amplitudes.Count(IsOutsideRange);
        if (outside == 0)
            return;
        int used = set.Amplitudes.Count(IsOutsideRange);
        set.Log.Warn(
            FindingCodes.OutsideScaleRange,
            Invariant($"{outside:N0} of {all.Amplitudes.Length:N0} readings lie outside the scale's distance range of ")
                + Invariant($"{scale.MinDistanceKm:0.#} to {scale.MaxDistanceKm:0.#} km; ")
                + (used == 0 ? "they are left out" : Invariant($"the curve is extrapolated for {used:N0} of them"))
        );
    }

    private void WarnOfMissingCorrections()
    {
        if (scale.Corrections.Count == 0)
            return;
        IEnumerable<int> used = set.Amplitudes.Select(amplitude => amplitude.Station).Distinct().Order();
        string[] lacking = [.. used.Where(station => corrections[station] is null).Select(set.NameOf)];
        if (lacking.Length == 0)
            return;
        set.Log.Warn(
            FindingCodes.NoMagnitudeCorrection,
            $"the scale has no correction for these stations, so they get none: {NameList.Of(lacking)}"
        );
    }

    private void WarnOfOtherComponent()
    {
        if (scale.Component == Component.Unknown || !set.Amplitudes.Any(amplitude => set.ReadingOf(amplitude).IsOtherThan(scale.Component)))
            return;
        set.Log.Warn(
            FindingCodes.ScaleOfOtherComponent,
            scale.Component == Component.Horizontal
                ? "the scale was made for horizontal components, and verticals are used; they commonly read 0.1 to 0.3 lower"
                : "the scale was made for vertical components, and horizontals are used; they commonly read 0.1 to 0.3 higher"
        );
    }
}
