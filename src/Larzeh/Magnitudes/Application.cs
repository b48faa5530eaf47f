using Larzeh.Catalogs;
using Larzeh.Numerics;
using static System.FormattableString;

namespace Larzeh.Magnitudes;

/// <summary>Station and network magnitudes under a finished scale.</summary>
internal sealed class Application
{
    /// <summary>For a scale that does not state its scatter. Regional networks without corrections commonly show about this.</summary>
    public const double UsualScatter = 0.25;

    /// <summary>
    /// The scale's scatter counts as this many degrees of freedom beside an event's own, which few stations estimate badly.
    /// </summary>
    private const double PriorFreedom = 4;

    private readonly MagnitudeScale scale;
    private readonly MagnitudeOptions options;
    private readonly ReadingSet set;
    private readonly StationCorrection?[] corrections;
    private readonly CurveErrors? curveErrors;

    /// <summary>Of the correction that a station lacks.</summary>
    private readonly double unknownVariance;

    public Application(IEnumerable<AmplitudeReading> readings, MagnitudeScale scale, MagnitudeOptions options)
    {
        (this.scale, this.options) = (scale, options);

        // A published scale is used with the verticals of a bulletin that holds mostly those; a network's own keeps its direction.
        var all = ReadingSet.Of(readings, options.Limits, scale.Scatter is null ? Component.Unknown : scale.Component);
        set = all.Without(i =>
            double.IsNaN(scale.Curve.MinusLogA0(all.Data[i].Km)) ? "the distance lies beyond the nodes of the scale"
            : options.WithinRangeOnly && IsOutside(all.Data[i]) ? "the distance lies outside the range of the scale"
            : null
        );
        corrections = Array.ConvertAll(set.Stations, scale.CorrectionOf);
        curveErrors = scale.CurveCovariance is null ? null : new(scale.Curve, [.. scale.CurveCovariance]);
        unknownVariance = scale.Corrections.Select(known => Statistics.Square(known.Correction)).DefaultIfEmpty().Average();
        Warn(all);
    }

    public MagnitudeResult Run(IProgress<int>? progress, CancellationToken cancellation)
    {
        var events = new List<EventMagnitude>(set.EventCount);
        for (int place = 0; place < set.EventCount; place++)
        {
            cancellation.ThrowIfCancellationRequested();
            events.Add(Average(set.Event(place)));
            progress?.Report(place + 1);
        }

        return events.Count > 0 ? set.Findings.Result(events) : throw set.Findings.Exhausted("No event has a usable reading");
    }

    private bool IsOutside(Datum datum) => datum.Km < scale.MinDistanceKm || datum.Km > scale.MaxDistanceKm;

    private EventMagnitude Average(ArraySegment<Datum> quake)
    {
        double[] own = [.. quake.Select(d => d.LogMm + scale.Curve.MinusLogA0(d.Km) + (corrections[d.Station]?.Correction ?? 0))];
        double mean = own.Average(),
            magnitude = options.UseMedian ? Statistics.Median(own) : mean,
            count = own.Length;
        double expected =
            Statistics.Square(scale.Scatter ?? UsualScatter)
            + quake.Average(d => corrections[d.Station] is { } known ? Statistics.Square(known.Error ?? 0) : unknownVariance);
        double variance = ((PriorFreedom * expected) + own.Sum(value => Statistics.Square(value - mean))) / (PriorFreedom + count - 1);

        // The median of many Gaussian values has π/2 times the variance of their mean; of one or two, it is the mean.
        double efficiency = options.UseMedian && count > 2 ? 1 + (((Math.PI / 2) - 1) * (count - 1.5) / count) : 1;
        return new()
        {
            Magnitude = magnitude,
            Error = Math.Sqrt((efficiency * variance / count) + (curveErrors?.VarianceOfMean([.. quake.Select(d => d.Km)]) ?? 0)),
            Stations =
            [
                .. quake.Select(
                    (datum, i) =>
                        new StationMagnitude(set.ReadingOf(datum))
                        {
                            Station = datum.Station,
                            AmplitudeMm = double.Exp10(datum.LogMm),
                            Correction = corrections[datum.Station]?.Correction,
                            Magnitude = own[i],
                            Residual = own[i] - magnitude,
                            IsOutsideRange = IsOutside(datum),
                        }
                ),
            ],
        };
    }

    private void Warn(ReadingSet all)
    {
        List<string> warnings = set.Findings.Warnings;
        if (all.Data.Count(IsOutside) is > 0 and int outside)
        {
            int used = set.Data.Count(IsOutside);
            warnings.Add(
                Invariant($"{outside:N0} of {all.Data.Length:N0} readings lie outside the scale's distance range of ")
                    + Invariant($"{scale.MinDistanceKm:0.#} to {scale.MaxDistanceKm:0.#} km; ")
                    + (used == 0 ? "they are left out" : Invariant($"the curve is extrapolated for {used:N0} of them"))
            );
        }

        string[] lacking = [.. set.Data.Select(d => d.Station).Distinct().Order().Where(s => corrections[s] is null).Select(set.NameOf)];
        if (scale.Corrections.Count > 0 && lacking.Length > 0)
            warnings.Add($"the scale has no correction for these stations, so they get none: {NameList.Of(lacking)}");
        if (
            scale.Component != Component.Unknown
            && set.Data.Any(d => set.ReadingOf(d).Direction is var own && own != 0 && own != scale.Component)
        )
        {
            warnings.Add(
                scale.Component == Component.Horizontal
                    ? "the scale was made for horizontal components, and verticals are used; they commonly read 0.1 to 0.3 lower"
                    : "the scale was made for vertical components, and horizontals are used; they commonly read 0.1 to 0.3 higher"
            );
        }
    }
}
