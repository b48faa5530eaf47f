namespace Larzeh.Catalogs;

/// <summary>
/// The one rule between weights and pick errors. A stated error holds. Otherwise, with e the error of the best picks of the wave,
/// class c means e × 2^c and a weight w means e / w. Class 4 and above, weight 0 and errors of 100 s or more mean "do not use".
/// </summary>
internal static class PickErrors
{
    /// <summary>The errors of the best P and S picks, unless the user sets others.</summary>
    public const double UsualPS = 0.1,
        UsualSS = 0.2;

    private const double LeastS = 1e-4,
        UnusableS = 100;
    private const int UnusableClass = 4;

    /// <summary>The error of the best picks of a pick's wave.</summary>
    public static double BestS(Pick pick, double pS = UsualPS, double sS = UsualSS) => pick.Phase is ['S' or 's', ..] ? sS : pS;

    public static double? ErrorS(Pick pick) => ErrorS(pick, BestS(pick));

    /// <summary>One standard deviation, or null for a pick that is not to be used.</summary>
    public static double? ErrorS(Pick pick, double bestS)
    {
        double errorS =
            pick.UncertaintyS > 0 ? pick.UncertaintyS.Value
            : pick.WeightClass is int weightClass ? Math.ScaleB(bestS, Math.Max(0, weightClass))
            : bestS / Math.Abs(pick.Weight ?? 1);
        return pick.WeightClass >= UnusableClass || pick.Weight == 0 || !(errorS < UnusableS) ? null : Math.Max(errorS, LeastS);
    }

    /// <summary>The pick's own class, else the one nearest its error; null for a pick that says nothing of its quality.</summary>
    public static int? ClassOf(Pick pick, double bestS) =>
        pick.WeightClass is int given ? Math.Clamp(given, 0, 9)
        : pick.UncertaintyS is null && pick.Weight is null ? null
        : ErrorS(pick, bestS) is double errorS ? (int)Math.Clamp(Math.Round(Math.Log2(errorS / bestS)), 0, UnusableClass - 1)
        : UnusableClass;
}
