namespace Larzeh.Geodesy;

/// <summary>Measures how well stations surround an epicentre.</summary>
internal static class AzimuthalGap
{
    /// <summary>The widest sector without a station, and the widest that the loss of any one station would leave.</summary>
    public static (double PrimaryDeg, double SecondaryDeg) Of(IEnumerable<double> stationAzimuthsDeg)
    {
        double[] sorted = [.. stationAzimuthsDeg];
        Array.Sort(sorted);
        return (Widest(1), Widest(2));

        double Widest(int step)
        {
            if (sorted.Length <= step)
                return 360;
            double widest = 0;
            for (int i = 0; i < sorted.Length; i++)
            {
                int end = i + step;
                double wrapDeg = end >= sorted.Length ? 360 : 0;
                widest = Math.Max(widest, sorted[end % sorted.Length] - sorted[i] + wrapDeg);
            }

            return widest;
        }
    }
}
