using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Numerics;
using static System.FormattableString;

namespace Larzeh.Spectra;

/// <summary>Q0 and its exponent, through the frequencies at which 1/Q is positive and larger than its error.</summary>
internal sealed class QualityLine
{
    private readonly FrequencyFit[] fits;

    private QualityLine(FrequencyFit[] fits, StraightLine line) => (this.fits, Law) = (fits, new(Math.Exp(line.Intercept), line.Slope));

    public QualityLaw Law { get; }

    /// <summary>A line through the few frequencies that happen to be positive would look plausible and mean nothing.</summary>
    /// <exception cref="NoResultException">Fewer than half of them have 1/Q two errors above zero.</exception>
    public static QualityLine? Of(List<FrequencyFit> fits, List<Finding> warnings)
    {
        double[] negative = [.. fits.Where(fit => fit.InverseQ < 0).Select(fit => fit.Hz)];
        int clear = fits.Count(fit => fit.InverseQ > 2 * fit.InverseQError);
        if (2 * clear < fits.Count)
        {
            throw new NoResultException(
                Invariant($"Q is not resolved: 1/Q is negative at {negative.Length} of {fits.Count} frequencies, and clear of zero at ")
                    + Invariant($"only {clear}. ")
                    + (
                        fits.Count(fit => fit.InverseQ < -2 * fit.InverseQError) > clear
                            ? "Amplitudes fall more slowly than the assumed spreading: try weaker spreading, or a path with nodes."
                            : "The range of distances is too narrow for this scatter: add farther records, or hold Q."
                    )
            );
        }

        FrequencyFit[] used = [.. fits.Where(fit => fit.InverseQ > fit.InverseQError)];
        double[] weak = [.. fits.Except(used).Select(fit => fit.Hz).Except(negative)];
        if (negative.Length > 0)
        {
            warnings.Add(
                FindingCodes.NegativeQ.With(
                    $"1/Q is negative at {NameList.Of(negative)} Hz, so the assumed spreading is too strong there; these have no Q"
                )
            );
        }

        if (weak.Length > 0)
            warnings.Add(FindingCodes.UnresolvedQ.With($"1/Q is within its error of zero at {NameList.Of(weak)} Hz; these have no Q"));
        return Through(used, fit => -Math.Log(fit.InverseQ)) is StraightLine line ? new(used, line) : null;
    }

    /// <summary>The same records under other spreading.</summary>
    public static QualityLaw? Under(Spreading other, List<FrequencyFit> fits, RecordGraph graph, Spreading own)
    {
        var changes = fits.Select(fit => fit.System)
            .Distinct()
            .ToDictionary(
                system => system,
                system =>
                    system
                        .Solve([.. system.Records.Select(i => graph.Records[i].DistanceKm).Select(km => own.Ln(km) - other.Ln(km))])
                        .Shared[0]
            );
        FrequencyFit[] used = [.. fits.Where(fit => InverseQ(fit) > fit.InverseQError)];
        return 2 * used.Length >= fits.Count && Through(used, fit => -Math.Log(InverseQ(fit))) is StraightLine line
            ? new(Math.Exp(line.Intercept), line.Slope)
            : null;

        double InverseQ(FrequencyFit fit) => fit.InverseQ + (changes[fit.System] / fit.Hz);
    }

    /// <summary>What small changes of 1/Q do to ln Q0 and the exponent.</summary>
    public (double LnQ0, double Exponent) Change(Func<FrequencyFit, double> change) =>
        Through(fits, fit => -change(fit) / fit.InverseQ) is { } line ? (line.Intercept, line.Slope) : default;

    /// <summary>Errors are even in 1/Q, so in ln Q they reach farther up than down. This gives the wider side.</summary>
    public static (double LnQ0, double Exponent) Widened((double LnQ0, double Exponent) linear)
    {
        double share = Math.Clamp(linear.LnQ0, 1e-6, 0.9),
            factor = -Math.Log(1 - share) / share;
        return (factor * linear.LnQ0, factor * linear.Exponent);
    }

    public (double LnQ0, double Exponent) FormalErrors()
    {
        var parts = Array.ConvertAll(fits, one => Change(fit => fit == one ? fit.InverseQError : 0));
        return (Math.Sqrt(parts.Sum(part => part.LnQ0 * part.LnQ0)), Math.Sqrt(parts.Sum(part => part.Exponent * part.Exponent)));
    }

    private static StraightLine? Through(FrequencyFit[] fits, Func<FrequencyFit, double> value) =>
        StraightLine.Through(fits.Select(fit => (Math.Log(fit.Hz), value(fit))));
}
