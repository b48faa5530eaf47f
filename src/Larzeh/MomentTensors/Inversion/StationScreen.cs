using Larzeh.Findings;
using Larzeh.Numerics;
using static System.FormattableString;

namespace Larzeh.MomentTensors;

/// <summary>Finds the stations that do not agree with the rest.</summary>
internal static class StationScreen
{
    /// <summary>Radiation patterns and sites make factors of two or three; more is a wrong gain or a disturbed record.</summary>
    private const double MostRawRatio = 6,
        MostFittedRatio = 2.5;

    /// <summary>
    /// Before any fit, since one record that is far too large would take the whole fit for itself: each station's size, over that of
    /// an average mechanism there, against the median.
    /// </summary>
    public static IEnumerable<(int Station, Finding Reason)> ByAmplitude(DepthSystem system)
    {
        double[] sizes = Array.ConvertAll(system.Stations, station =>
            0.5
            * Math.Log(
                station.Energy(Math.Clamp(0, station.LeastShiftS, station.MostShiftS))
                    / Enumerable.Range(0, 5).Sum(i => station.Normal[i * (StationEquations.Elements + 1)])
            )
        );
        double usual = Statistics.Median(sizes);
        return sizes
            .Select((size, i) => (Station: i, Ratio: Math.Exp(size - usual)))
            .Where(station => station.Ratio is > MostRawRatio or < 1 / MostRawRatio)
            .OrderByDescending(station => Math.Abs(Math.Log(station.Ratio)))
            .Select(station =>
                (
                    station.Station,
                    FindingCodes.StationAmplitudeOutlier.With(
                        Invariant($"its amplitudes are {station.Ratio:G2} times what the other stations suggest")
                    )
                )
            );
    }

    /// <summary>Of the stations that fail, the one least like its synthetics; null if all pass.</summary>
    public static (int Station, Finding Reason)? Worst(Trial trial, double[] weights, double leastVrPercent) =>
        Enumerable
            .Range(0, weights.Length)
            .Where(i => weights[i] > 0 && !Passes(trial, i, leastVrPercent))
            .Select(i => (Station: i, Fit: FitOf(trial, i)))
            .OrderBy(s => s.Fit.Likeness)
            .Select(s =>
                ((int, Finding)?)
                    (
                        s.Station,
                        FindingCodes.StationWaveformMisfit.With(
                            Invariant(
                                $"it fits badly: variance reduction {s.Fit.VrPercent:0} %, amplitudes {s.Fit.Ratio:G2} times the synthetics"
                            )
                        )
                    )
            )
            .FirstOrDefault();

    public static bool Passes(Trial trial, int place, double leastVrPercent) =>
        FitOf(trial, place) is { Ratio: <= MostFittedRatio and >= 1 / MostFittedRatio } fit && fit.VrPercent >= leastVrPercent;

    /// <summary>The likeness is 1 for equal traces, and falls alike for data that are too large and too small.</summary>
    public static (double VrPercent, double Ratio, double Likeness) FitOf(Trial trial, int place)
    {
        StationEquations station = trial.System.Stations[place];
        double data = station.Energy(trial.ShiftsS[place]),
            synthetic = station.SyntheticEnergy(trial.Unknowns),
            misfit = station.Misfit(trial.ShiftsS[place], trial.Unknowns);
        return (100 * (1 - (misfit / data)), Math.Sqrt(data / synthetic), 1 - (misfit / (data + synthetic)));
    }
}
