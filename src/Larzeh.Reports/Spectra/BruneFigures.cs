using Larzeh.Reports.Figures;
using Larzeh.Spectra;
using OxyPlot;
using static System.FormattableString;

namespace Larzeh.Reports.Spectra;

/// <summary>Source spectra and their scaling.</summary>
internal static class BruneFigures
{
    private const string Moment = "Seismic moment (N m)";

    public static void AddTo(Report report, SourceSet sources)
    {
        List<SourceEstimate> fitted =
        [
            .. sources.Events.Where(source => source.Source is not null).OrderByDescending(source => source.Source!.Value.MomentNm),
        ];
        if (fitted.Count == 0)
            return;
        List<SourceEstimate> shown = Panel.Thin(fitted, Curves.MostPanels);
        report
            .Heading("Sources")
            .Figure(
                Figure.Unlettered(
                    "moment-rate",
                    "Moment-rate spectra with one standard error, and Brune's model in red. The dot is a resolved corner."
                        + Curves.Share(shown.Count, fitted.Count),
                    shown.ConvertAll(source => MomentRate(source, sources.FrequenciesHz))
                )
            );
        if (fitted.FindAll(source => source.Resolved is not null) is [_, ..] resolved)
            report.Figure(Scaling(Panel.Thin(resolved, 2000), sources));
        report.Table(
            ["Event", "Mw", "Corner, Hz", "Radius, km", "Stress drop, MPa", "Energy, J", "Apparent stress, MPa"],
            fitted
                .Take(30)
                .Select(s =>
                    new[]
                    {
                        s.Spectrum.Name,
                        Invariant($"{s.Source!.Value.Mw:0.00} ± {s.MwError:0.00}"),
                        s.Resolved is null ? "unresolved" : Invariant($"{s.Resolved?.CornerHz:G3}"),
                        Invariant($"{s.Resolved?.RadiusM / 1000:G3}"),
                        Invariant($"{s.Resolved?.StressDropPa / 1e6:G3}"),
                        Invariant($"{s.EnergyJ:0.0e0}"),
                        Invariant($"{s.ApparentStressPa / 1e6:G3}"),
                    }
                )
        );
        if (fitted.Count > 30)
            report.Paragraph("These are the 30 largest; sources.csv has them all.");
    }

    private static Panel MomentRate(SourceEstimate estimate, IReadOnlyList<double> frequenciesHz)
    {
        BruneSource source = estimate.Source!.Value;
        Panel panel = new Panel(240, 200, Invariant($"{estimate.Spectrum.Name}, Mw {source.Mw:0.0}")).ByFrequency(
            frequenciesHz,
            "Moment rate (N m)",
            frequenciesHz.SelectMany(
                (hz, i) => new[] { source.MomentRateNm(hz), Math.Exp(estimate.Spectrum.Ln[i] - source.Rock.LnRadiated(hz)) }
            )
        );
        panel.Term(estimate.Spectrum, frequenciesHz, source.Rock.LnRadiated);
        panel.Across(source.MomentRateNm, Ink.Vermilion);
        if (estimate.Resolved is not null)
            panel.Points([(source.CornerHz, source.MomentNm / 2)], Ink.Vermilion, 3);
        return panel;
    }

    private static Figure Scaling(List<SourceEstimate> resolved, SourceSet sources)
    {
        SourceRock rock = resolved[0].Source!.Value.Rock;
        return Figure.Of(
            "scaling",
            "The sources with resolved corners, each with one standard error. The red line has the regional stress drop, or the "
                + "regional Es/M0; the dashed ones a tenth of it and ten times it.",
            Against(
                "Radius (km)",
                s => (s.Source!.Value.RadiusM / 1000, s.LnCornerError),
                (nm, times) => Like(nm, times).RadiusM / 1000,
                Invariant($"{sources.StressDropPa / 1e6:G2} MPa")
            ),
            Against(
                "Corner frequency (Hz)",
                s => (s.Source!.Value.CornerHz, s.LnCornerError),
                (nm, times) => Like(nm, times).CornerHz,
                Invariant($"{sources.StressDropPa / 1e6:G2} MPa")
            ),
            Against(
                "Stress drop (MPa)",
                s => (s.Source!.Value.StressDropPa / 1e6, s.LnStressDropError),
                (_, times) => times * sources.StressDropPa!.Value / 1e6,
                Invariant($"{sources.StressDropPa / 1e6:G2} MPa")
            ),
            Against(
                "Radiated S energy (J)",
                s => (s.EnergyJ!.Value, s.LnEnergyError),
                (nm, times) => times * nm * sources.EnergyOverMoment!.Value,
                Invariant($"Es/M0 = {sources.EnergyOverMoment:0.0e0}")
            )
        );

        BruneSource Like(double momentNm, double times) => BruneSource.OfStressDrop(momentNm, times * sources.StressDropPa!.Value, rock);

        Panel Against(
            string quantity,
            Func<SourceEstimate, (double Value, double LnError)> of,
            Func<double, double, double> law,
            string label
        )
        {
            var points = resolved.ConvertAll(source =>
                (X: source.Source!.Value.MomentNm, Y: of(source).Value, Reach: Math.Exp(of(source).LnError))
            );
            Panel panel = new Panel(480, 340)
                .LogX()
                .LogY()
                .Axes(
                    Moment,
                    Extent.Decades(points.Select(p => p.X)),
                    quantity,
                    Extent.Decades(points.SelectMany(p => new[] { p.Y / p.Reach, p.Y * p.Reach }))
                );
            panel.Across(nm => law(nm, 0.1), Ink.Grey, style: LineStyle.Dash);
            panel.Across(nm => law(nm, 10), Ink.Grey, style: LineStyle.Dash);
            panel.Across(nm => law(nm, 1), Ink.Vermilion, 1.6, label: label);
            panel.Spans(points.Select(p => (p.X, p.Y / p.Reach, p.Y * p.Reach)), Ink.Blue.Faint(0.5));
            panel.Points(points.Select(p => (p.X, p.Y)), Ink.Blue, points.Count > 200 ? 1.6 : 3);
            return panel;
        }
    }
}
