using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Numerics;
using static System.FormattableString;

namespace Larzeh.Spectra;

/// <summary>Fits Q = Q0 f^n as a line in ln Q and ln f, through the frequencies at which 1/Q is larger than its error.</summary>
internal sealed class QualityLine
{
    /// <summary>A value of 1/Q is significant if it lies this many errors from zero.</summary>
    private const double SignificantErrors = 2;

    // The relative error of 1/Q is kept between these, since its widening is 0/0 at zero and infinite at one.
    private const double LeastRelativeError = 1e-6;
    private const double MostRelativeError = 0.9;

    private readonly FrequencyFit[] fits;

    private QualityLine(FrequencyFit[] fits, StraightLine line)
    {
        this.fits = fits;
        Law = LawOf(line);
    }

    public QualityLaw Law { get; }

    /// <summary>Fits the law, and adds a finding for the frequencies that have no Q. Returns null if too few remain for a line.</summary>
    /// <exception cref="NoResultException">1/Q is significantly positive at fewer than half of the frequencies.</exception>
    public static QualityLine? Of(List<FrequencyFit> fits, List<Finding> findings)
    {
        double[] negativeHz = [.. fits.Where(fit => fit.InverseQ < 0).Select(fit => fit.Hz)];
        RequireResolved(fits, negativeHz.Length);

        FrequencyFit[] used = [.. fits.Where(fit => fit.InverseQ > fit.InverseQError)];
        double[] weakHz = [.. fits.Except(used).Select(fit => fit.Hz).Except(negativeHz)];
        if (negativeHz.Length > 0)
        {
            string message =
                $"1/Q is negative at {NameList.Of(negativeHz)} Hz, so the assumed spreading is too strong there; these have no Q";
            findings.Add(FindingCodes.NegativeQ.With(message));
        }

        if (weakHz.Length > 0)
            findings.Add(FindingCodes.UnresolvedQ.With($"1/Q is within its error of zero at {NameList.Of(weakHz)} Hz; these have no Q"));

        StraightLine? line = Through(used, fit => -Math.Log(fit.InverseQ));
        return line is null ? null : new(used, line);
    }

    /// <summary>Returns the law that the same records would give under other geometric spreading; null if they would give none.</summary>
    public static QualityLaw? Under(Spreading other, List<FrequencyFit> fits, RecordGraph graph, Spreading own)
    {
        // The problem is linear, so it is enough to solve for the difference of the two spreadings.
        Dictionary<BandSystem, double> changes = [];
        foreach (BandSystem system in fits.Select(fit => fit.System).Distinct())
        {
            double[] differences = [.. system.Records.Select(i => graph.Records[i].DistanceKm).Select(km => own.Ln(km) - other.Ln(km))];
            changes[system] = system.Solve(differences).Shared[0];
        }

        FrequencyFit[] used = [.. fits.Where(fit => InverseQ(fit) > fit.InverseQError)];
        if (2 * used.Length < fits.Count)
            return null;
        StraightLine? line = Through(used, fit => -Math.Log(InverseQ(fit)));
        return line is null ? null : LawOf(line);

        double InverseQ(FrequencyFit fit) => fit.InverseQ + (changes[fit.System] / fit.Hz);
    }

    /// <summary>Errors are symmetric in 1/Q, so in ln Q they reach farther up than down. This gives the wider side.</summary>
    public static (double LnQ0, double Exponent) Widened((double LnQ0, double Exponent) linear)
    {
        double relativeError = Math.Clamp(linear.LnQ0, LeastRelativeError, MostRelativeError);
        double factor = -Math.Log(1 - relativeError) / relativeError;
        return (factor * linear.LnQ0, factor * linear.Exponent);
    }

    /// <summary>Returns what small changes of 1/Q do to ln Q0 and the exponent.</summary>
    public (double LnQ0, double Exponent) Change(Func<FrequencyFit, double> change)
    {
        StraightLine? line = Through(fits, fit => -change(fit) / fit.InverseQ);
        return line is null ? default : (line.Intercept, line.Slope);
    }

    /// <summary>Propagates the error of 1/Q at each frequency, as if the frequencies were independent.</summary>
    public (double LnQ0, double Exponent) FormalErrors()
    {
        var parts = Array.ConvertAll(fits, one => Change(fit => fit == one ? fit.InverseQError : 0));
        return (Math.Sqrt(parts.Sum(part => part.LnQ0 * part.LnQ0)), Math.Sqrt(parts.Sum(part => part.Exponent * part.Exponent)));
    }

    /// <summary>A line through the few frequencies that happen to be positive would look plausible and mean nothing.</summary>
    private static void RequireResolved(List<FrequencyFit> fits, int negative)
    {
        int clearlyPositive = fits.Count(fit => fit.InverseQ > SignificantErrors * fit.InverseQError);
        if (2 * clearlyPositive >= fits.Count)
            return;

        int clearlyNegative = fits.Count(fit => fit.InverseQ < -SignificantErrors * fit.InverseQError);
        string remedy =
            clearlyNegative > clearlyPositive
                ? "Amplitudes fall more slowly than the assumed spreading: try weaker spreading, or a path with nodes."
                : "The range of distances is too narrow for this scatter: add farther records, or hold Q.";
        throw new NoResultException(
            Invariant($"Q is not resolved: 1/Q is negative at {negative} of {fits.Count} frequencies, and clear of zero at ")
                + Invariant($"only {clearlyPositive}. {remedy}")
        );
    }

    private static QualityLaw LawOf(StraightLine line) => new(Math.Exp(line.Intercept), line.Slope);

    private static StraightLine? Through(FrequencyFit[] fits, Func<FrequencyFit, double> value) =>
        StraightLine.Through(fits.Select(fit => (Math.Log(fit.Hz), value(fit))));
}
