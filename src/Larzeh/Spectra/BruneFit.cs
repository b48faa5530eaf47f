using System.Runtime.CompilerServices;
using Larzeh.Numerics;

namespace Larzeh.Spectra;

/// <summary>
/// Brune's model of a source spectrum, by unweighted least squares in ln: a grid of corners, and then a finer one about the best.
/// </summary>
internal sealed class BruneFit
{
    private const double LeastHz = 0.01,
        MostHz = 50;
    private const int LeastFrequencies = 4;

    private readonly int[] places;
    private readonly double[] hz,
        lnRates;

    /// <summary>The change of ln M0 and of ln fc for a change of the spectrum at each frequency.</summary>
    private readonly (double Moment, double Corner)[] gains;
    private readonly BruneSource source;
    private readonly double misfit;

    private BruneFit(int[] places, IReadOnlyList<double> frequenciesHz, IReadOnlyList<double> ln, SourceRock rock)
    {
        (this.places, hz) = (places, Array.ConvertAll(places, i => frequenciesHz[i]));
        lnRates = Array.ConvertAll(places, i => ln[i] - rock.LnRadiated(frequenciesHz[i]));
        double least = Math.Log(LeastHz),
            most = Math.Log(MostHz),
            best = least;
        for (int round = 0, steps = 40; round < 8; round++, steps = 6)
        {
            double step = (most - least) / steps,
                from = least;
            best = Enumerable.Range(0, steps + 1).Select(i => from + (i * step)).MinBy(corner => Try(corner).Squares);
            (least, most) = (Math.Max(least, best - step), Math.Min(most, best + step));
        }

        var (lnMoment, squares) = Try(best);
        (source, misfit) = (new(Math.Exp(lnMoment), Math.Exp(best), rock), squares);
        double[] slopes = Array.ConvertAll(hz, f => 2 * (1 - (source.MomentRateNm(f) / source.MomentNm)));
        double mean = slopes.Average(),
            spread = slopes.Sum(slope => Statistics.Square(slope - mean));
        gains = Array.ConvertAll(slopes, slope => ((1.0 / hz.Length) - (mean * (slope - mean) / spread), (slope - mean) / spread));
    }

    /// <summary>Null where too few frequencies are known.</summary>
    public static BruneFit? Of(IReadOnlyList<double> frequenciesHz, IReadOnlyList<double> ln, SourceRock rock) =>
        Enumerable.Range(0, ln.Count).Where(i => double.IsFinite(ln[i])).ToArray() is { Length: >= LeastFrequencies } places
            ? new(places, frequenciesHz, ln, rock)
            : null;

    /// <summary>What a small change of the spectrum, given by frequency, does to ln M0 and ln fc.</summary>
    [MethodImpl(Lanes.Kernel)]
    public (double Moment, double Corner) Change(ReadOnlySpan<double> change)
    {
        double moment = 0,
            corner = 0;
        for (int i = 0; i < places.Length; i++)
            (moment, corner) = (moment + (gains[i].Moment * change[places[i]]), corner + (gains[i].Corner * change[places[i]]));
        return (moment, corner);
    }

    /// <summary>Each error is the larger of what the misfit and what the spectrum's own uncertainty give.</summary>
    /// <param name="spectrum">What was fitted.</param>
    /// <param name="variance">Of a × ln M0 + b × ln fc, from that uncertainty.</param>
    public SourceEstimate Estimate(TermSpectrum spectrum, Func<double, double, double> variance)
    {
        double cornerError = Error(0, 1);
        CornerStatus status =
            source.CornerHz < hz[0] ? CornerStatus.BelowBand
            : source.CornerHz > hz[^1] ? CornerStatus.AboveBand
            : cornerError > Math.Log(2) ? CornerStatus.Uncertain
            : CornerStatus.Resolved;
        double observedJ = InBand(i => Math.Exp(lnRates[i])),
            modelJ = InBand(i => source.MomentRateNm(hz[i]));
        double energyJ = observedJ + Math.Max(0, source.EnergyJ - modelJ);
        return new(spectrum)
        {
            Status = status,

            // On the grid's lower edge, any larger moment would fit as well.
            Source = source.CornerHz > 1.01 * LeastHz ? source : null,
            MwError = 2 * Error(1, 0) / (3 * Math.Log(10)),
            LnCornerError = cornerError,
            LnStressDropError = Error(1, 3),
            LnEnergyError = Error(2, 3),
            EnergyJ = status == CornerStatus.Resolved ? energyJ : null,
            EnergyShareInBand = status == CornerStatus.Resolved ? observedJ / energyJ : null,
            MisfitLn = Math.Sqrt(misfit / hz.Length),
        };

        double Error(double a, double b) =>
            Math.Sqrt(
                Math.Max(
                    variance(a, b),
                    misfit / (hz.Length - 2) * gains.Sum(gain => Statistics.Square((a * gain.Moment) + (b * gain.Corner)))
                )
            );
    }

    /// <summary>The trapezoid rule in ln f.</summary>
    private double InBand(Func<int, double> rateNm) =>
        source.EnergyFactor
        * Enumerable
            .Range(1, hz.Length - 1)
            .Sum(i =>
                Math.Log(hz[i] / hz[i - 1])
                * ((Math.Pow(hz[i], 3) * Statistics.Square(rateNm(i))) + (Math.Pow(hz[i - 1], 3) * Statistics.Square(rateNm(i - 1))))
                / 2
            );

    /// <summary>For a given corner, the best moment is a mean.</summary>
    [MethodImpl(Lanes.Kernel)]
    private (double LnMoment, double Squares) Try(double lnCorner)
    {
        double scale = Math.Exp(-2 * lnCorner),
            sum = 0,
            squares = 0;
        for (int i = 0; i < hz.Length; i++)
        {
            double level = lnRates[i] - lnRates[0] + Math.Log(1 + (scale * hz[i] * hz[i]));
            (sum, squares) = (sum + level, squares + (level * level));
        }

        return (lnRates[0] + (sum / hz.Length), Math.Max(0, squares - (sum * sum / hz.Length)));
    }
}
