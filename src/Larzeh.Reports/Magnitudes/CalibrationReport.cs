using Larzeh.Magnitudes;
using Larzeh.Reports.Figures;
using static System.FormattableString;

namespace Larzeh.Reports.Magnitudes;

/// <summary>The figures of a calibration, in the order of the paper.</summary>
internal static class CalibrationReport
{
    private const int MostStationsListed = 60;

    public static void AddTo(Report report, CalibrationResult result)
    {
        List<Point> drawn = Panel
            .Thin(
                result.Magnitudes.Events.SelectMany(quake => quake.Stations).Index(),
                result.HuttonBoore.Residuals.Length,
                MagnitudeFigures.MostPoints
            )
            .ConvertAll(pair => new Point(pair.Item, result.HuttonBoore.Residuals[pair.Index], result.WithNOfOne?.Residuals[pair.Index]));
        report.Heading("Readings");
        report.Figure(StationFigures.Rays(result));
        report.Figure(CurveFigures.Reduced(result, drawn)).Heading("The curve").Figure(CurveFigures.Compared(result));
        report.Heading("Residuals").Figure(MagnitudeFigures.Residuals(result.Magnitudes)).Figure(CurveFigures.TradeOff(result, drawn));
        if (result.CrossValidation is CrossValidation held)
            report.Figure(CurveFigures.Scatter(held));
        report.Heading("Stations");
        foreach (Figure figure in new[] { StationFigures.Corrections(result), StationFigures.Histories(result) }.OfType<Figure>())
            report.Figure(figure);
        report.Table(
            ["Station", "Correction", "Formal error", "Bootstrap error", "Readings", "Step"],
            result
                .Stations.Take(MostStationsListed)
                .Select(s =>
                    new[]
                    {
                        s.Correction.Name.ToString(),
                        Invariant($"{Math.Round(s.Correction.Correction, 3) + 0.0:+0.000;−0.000}"),
                        Invariant($"{s.FormalError:0.000}"),
                        Invariant($"{s.BootstrapError:0.000}"),
                        Invariant($"{s.Correction.Readings:N0}"),
                        s.Step is null ? "" : Invariant($"{s.Step:+0.00;−0.00} from {s.StepTime:yyyy-MM-dd}"),
                    }
                )
        );
        if (result.Stations.Count > MostStationsListed)
            report.Paragraph("stations.csv has the rest.");
        report.Heading("Magnitudes").Figure(MagnitudeFigures.Magnitudes(result.Magnitudes));
    }

    /// <summary>A reading with its residuals under the other two curves.</summary>
    internal readonly record struct Point(StationMagnitude Station, double HuttonBoore, double? WithNOfOne)
    {
        public double Km => Station.Reading.DistanceKm;
    }
}
