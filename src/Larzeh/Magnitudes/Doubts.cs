using Larzeh.Catalogs;
using static System.FormattableString;

namespace Larzeh.Magnitudes;

/// <summary>What a user should know before trusting a new scale.</summary>
internal static class Doubts
{
    public static IEnumerable<string> Of(
        MagnitudeScale scale,
        List<StationFit> stations,
        AttenuationCurve? unrejected,
        CrossValidation? validation,
        CalibrationOptions options
    )
    {
        if (scale.Curve is ParametricCurve curve)
        {
            var errors = new CurveErrors(curve, [.. scale.CurveCovariance!]);
            if (
                unrejected is ParametricCurve whole
                && !options.RejectAgainstFit
                && Math.Abs(whole.N - curve.N) > Math.Max(0.02, 0.5 * errors.N!.Value)
            )
            {
                yield return Invariant($"rejecting by Hutton and Boore's curve moved n from {whole.N:0.000} to {curve.N:0.000}, and ")
                    + "the errors do not include that; rejecting against a first fit does not favour that curve";
            }

            if (curve.KPerKm < 0 && options.FixedKPerKm is null)
                yield return "k is negative, which no absorption gives: the curve fits these distances, and must not be used beyond them";
        }

        if (options.HeldMagnitudes.Count == 0 && (options.AnchorKm > scale.MaxDistanceKm || options.AnchorKm < scale.MinDistanceKm))
        {
            yield return Invariant($"the anchor at {options.AnchorKm} km lies outside the readings, which span {scale.MinDistanceKm:0} to ")
                + Invariant($"{scale.MaxDistanceKm:0} km, so the level of all magnitudes rests on extrapolation");
        }

        if (validation?.Scale > validation?.HuttonBoore)
        {
            yield return "on events kept out of the fit, the new scale scatters more than Hutton and Boore's; there are too few "
                + "readings for it";
        }

        string[] steps =
        [
            .. stations
                .Where(station => station.Step is not null)
                .OrderByDescending(station => Math.Abs(station.Step!.Value))
                .Select(station => Invariant($"{station.Correction.Name} ({station.Step:+0.00;-0.00} from {station.StepTime:yyyy-MM-dd})")),
        ];
        if (steps.Length > 0)
            yield return $"the residuals of these stations step, as they do when a gain changes: {NameList.Of(steps)}";
    }
}
