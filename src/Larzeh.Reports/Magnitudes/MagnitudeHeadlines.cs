using System.Globalization;
using Larzeh.Magnitudes;
using static System.FormattableString;

namespace Larzeh.Reports.Magnitudes;

/// <summary>The few lines of results that open a page on amplitudes, a scale or magnitudes.</summary>
internal static class MagnitudeHeadlines
{
    /// <param name="readings">The amplitudes that were measured.</param>
    /// <param name="eventCount">The number of events that were given.</param>
    public static IEnumerable<(string Name, string Value)> OfReadings(IReadOnlyList<AmplitudeReading> readings, int eventCount)
    {
        int measured = readings.DistinctBy(reading => reading.EventId).Count();
        int stations = readings.DistinctBy(reading => (reading.Channel.Network, reading.Channel.Station)).Count();
        yield return ("Readings", Invariant($"{readings.Count:N0} at {stations:N0} stations, for {measured:N0} of {eventCount:N0} events"));

        double least = new ReadingLimits().MinSignalToNoise;
        int noisy = readings.Count(reading => reading.SignalToNoise < least);
        int unknown = readings.Count(reading => reading.SignalToNoise is null);
        yield return ("Noise", Invariant($"{noisy:N0} have a signal-to-noise ratio below {least}; {unknown:N0} have no noise on record"));
    }

    public static IEnumerable<(string Name, string Value)> OfScale(CalibrationResult result)
    {
        MagnitudeScale scale = result.Scale;
        if (scale.Curve is ParametricCurve curve)
        {
            string correlation = result.Formal.Correlation is double known ? Invariant($"; correlation with n {known:0.00}") : "";
            yield return ("n", WithErrors(curve.N, result.Formal.N, result.Bootstrap?.N, "0.0000"));
            yield return ("k", WithErrors(curve.KPerKm, result.Formal.KPerKm, result.Bootstrap?.KPerKm, "0.000000") + correlation);
        }

        string range = Invariant($"{scale.MinDistanceKm:0.#} to {scale.MaxDistanceKm:0.#} km, at {result.Stations.Count:N0} stations");
        yield return ("Range", scale.Curve is NodeCurve nodes ? Invariant($"{range}, with {nodes.NodesKm.Count} nodes") : range);

        int rejected = result.Magnitudes.Events.Sum(quake => quake.Stations.Count - quake.UsedCount);
        yield return ("Sigma", Invariant($"{result.Sigma:0.000}, with {rejected:N0} readings rejected"));
        if (result.CrossValidation is CrossValidation heldOut)
        {
            yield return (
                "Scatter",
                Invariant($"{heldOut.Scale:0.000} on events kept out; Hutton and Boore's curve gives {heldOut.HuttonBoore:0.000}, ")
                    + Invariant($"and {heldOut.HuttonBooreCorrected:0.000} with corrections")
            );
        }
    }

    /// <param name="result">The magnitudes.</param>
    /// <param name="eventCount">The number of events, those without a magnitude included.</param>
    public static IEnumerable<(string Name, string Value)> OfEvents(MagnitudeResult result, int eventCount)
    {
        int readings = result.Events.Sum(quake => quake.UsedCount);
        string kind = result.Component switch
        {
            Component.Horizontal => "horizontal readings",
            Component.Vertical => "vertical readings",
            _ => "readings",
        };
        yield return ("Events", Invariant($"{result.Events.Count:N0} of {eventCount:N0}, from {readings:N0} {kind}"));

        string span = Invariant(
            $"{result.Events.Min(quake => quake.Magnitude):0.00} to {result.Events.Max(quake => quake.Magnitude):0.00}"
        );
        if (result.CatalogOffset is double offset)
            span += Invariant($"; {Rounded(offset, 2):+0.00;-0.00} from the catalogue's in the median");
        yield return ("Magnitudes", span);
    }

    /// <summary>Rounds a value that is printed with its sign. Adding zero turns a negative zero into a plain one.</summary>
    public static double Rounded(double value, int decimals) => Math.Round(value, decimals) + 0.0;

    private static string WithErrors(double value, double? formal, double? bootstrap, string format)
    {
        if (formal == 0)
            return Invariant($"{value}, held");
        string withFormal = $"{Text(value)} ± {Text(formal)}";
        return bootstrap is null ? withFormal : $"{withFormal} (bootstrap {Text(bootstrap)})";

        string? Text(double? number) => number?.ToString(format, CultureInfo.InvariantCulture);
    }
}
