using Larzeh.Magnitudes;
using Larzeh.Reports.Figures;
using static System.FormattableString;

namespace Larzeh.Reports.Magnitudes;

/// <summary>Lays out the figures of a calibration, in the order of Nemati, Ghods and Ghassemi.</summary>
internal static class CalibrationReport
{
    /// <summary>A longer table would bury the figures after it.</summary>
    private const int MostStationsListed = 60;

    public static void AddTo(Report report, CalibrationResult result)
    {
        List<ComparedReading> drawn = DrawnReadings(result);
        report.Heading("Readings").Figure(StationFigures.Rays(result)).Figure(CurveFigures.Reduced(result, drawn));
        report.Heading("The curve").Figure(CurveFigures.Compared(result));
        report.Heading("Residuals").Figure(MagnitudeFigures.Residuals(result.Magnitudes)).Figure(CurveFigures.TradeOff(result, drawn));
        if (result.CrossValidation is CrossValidation heldOut)
            report.Figure(CurveFigures.Scatter(heldOut));

        report.Heading("Stations").Figure(StationFigures.Corrections(result)).Figure(StationFigures.Histories(result));
        report.Table(
            ["Station", "Correction", "Formal error", "Bootstrap error", "Readings", "Step"],
            result.Stations.Take(MostStationsListed).Select(RowOf)
        );
        if (result.Stations.Count > MostStationsListed)
            report.Paragraph("stations.csv has the rest.");
        report.Heading("Magnitudes").Figure(MagnitudeFigures.Magnitudes(result.Magnitudes));
    }

    /// <summary>Thins the readings evenly to as many as a figure shows.</summary>
    private static List<ComparedReading> DrawnReadings(CalibrationResult result)
    {
        double[] huttonBoore = result.HuttonBoore.Residuals;
        double[]? withNOfOne = result.WithNOfOne?.Residuals;
        var all = result.Magnitudes.Events.SelectMany(quake => quake.Stations).Index();
        return Panel
            .Thin(all, huttonBoore.Length, MagnitudeFigures.MostPoints)
            .ConvertAll(own => new ComparedReading(own.Item, huttonBoore[own.Index], withNOfOne?[own.Index]));
    }

    private static string[] RowOf(StationFit station) =>
        [
            station.Correction.Name.ToString(),
            Invariant($"{MagnitudeHeadlines.Rounded(station.Correction.Correction, 3):+0.000;−0.000}"),
            Invariant($"{station.FormalError:0.000}"),
            Invariant($"{station.BootstrapError:0.000}"),
            Invariant($"{station.Correction.Readings:N0}"),
            station.Step is null ? "" : Invariant($"{station.Step:+0.00;−0.00} from {station.StepTime:yyyy-MM-dd}"),
        ];
}
