using System.Text;
using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Formats.Text;
using Larzeh.Magnitudes;
using Larzeh.Stations;
using static System.FormattableString;

namespace Larzeh.Formats.Scales;

/// <summary>A scale as lines for SeisComP's global.cfg.</summary>
internal static class SeisComPSettings
{
    /// <summary>Stands for a network that is not known.</summary>
    public const string Placeholder = "XX";

    private const string Global = "module.trunk.global";

    /// <summary>The straight pieces of a logA0 list stay this near the curve.</summary>
    private const double Tolerance = 0.002;

    /// <summary>MLc holds the scale exactly. ML and MLv go by epicentral distance, so their list holds at one depth.</summary>
    public static string Text(MagnitudeScale scale, double depthKm, Func<StationCorrection, string?> networkOf, Action<Finding> warn)
    {
        string plain = scale.Component == Component.Vertical ? "MLv" : "ML";
        var text = new StringBuilder(
            Invariant($"# A local magnitude scale for {scale.MinDistanceKm:0.#} to {scale.MaxDistanceKm:0.#} km.\n")
        );
        if (scale.Component == Component.Vertical)
        {
            text.Append(
                "# It was made from verticals. MLc reads horizontals, and SeisComP doubles the amplitudes of MLv: check the level.\n"
            );
        }

        text.Append($"\n{Global}.amplitudes.MLc.preFilter = \"\"\n{Global}.amplitudes.MLc.combiner = geometric_mean\n");
        text.Append($"{Global}.magnitudes.MLc.distMode = hypocentral\n");
        if (scale.Curve is ParametricCurve curve)
        {
            text.Append($"{Global}.magnitudes.MLc.calibrationType = parametric\n");
            foreach (var (i, value) in ((double[])[0, curve.LevelAt100Km, curve.KPerKm, curve.N, -100, 100]).Index())
                text.Append(Invariant($"{Global}.magnitudes.MLc.parametric.c{i} = {value:0.########}\n"));
        }
        else
        {
            text.Append($"{Global}.magnitudes.MLc.calibrationType = A0\n");
            text.Append($"{Global}.magnitudes.MLc.A0.logA0 = {List(((NodeCurve)scale.Curve).NodesKm, scale.Curve.MinusLogA0)}\n");
        }

        text.Append(Invariant($"\n# {plain} goes by epicentral distance; this list is for a depth of {depthKm:0.##} km.\n"));
        text.Append(
            $"{Global}.magnitudes.{plain}.logA0 = {List(EpicentralNodes(scale, depthKm), km => AtEpicentral(scale, km, depthKm))}\n\n"
        );
        List<string> unwritable = [];
        foreach (StationCorrection correction in scale.Corrections)
        {
            StationName name = correction.Name with { Network = networkOf(correction) ?? Placeholder };
            if (!$"{name.Network}{name.Code}".All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '-'))
            {
                unwritable.Add(name.ToString());
                continue;
            }

            text.Append(
                Invariant(
                    $"module.trunk.{name}.magnitudes.MLc.{(scale.Curve is NodeCurve ? "offset" : "parametric.c0")} = {correction.Correction:0.0000}\n"
                )
            );
            text.Append(Invariant($"module.trunk.{name}.magnitudes.{plain}.offset = {correction.Correction:0.0000}\n"));
        }

        if (unwritable.Count > 0)
        {
            warn(
                FindingCodes.CorrectionNotExported.With(
                    $"these codes cannot stand in a SeisComP key, and get no correction there: {NameList.Of(unwritable)}"
                )
            );
        }
        if (scale.Corrections.Any(correction => networkOf(correction) is null))
            text.Append($"# {Placeholder} stands for a network that is not known: replace it.\n");
        return text.ToString();
    }

    private static string List(IEnumerable<double> nodesKm, Func<double, double> minusLogA0) =>
        $"\"{string.Join(',', nodesKm.Select(km => Invariant($"{km:0.###}:{-minusLogA0(km):0.0000}")))}\"";

    private static double AtEpicentral(MagnitudeScale scale, double km, double depthKm) =>
        scale.Curve.MinusLogA0(
            scale.Curve is NodeCurve nodes
                ? Math.Clamp(double.Hypot(km, depthKm), nodes.NodesKm[0], nodes.NodesKm[^1])
                : Math.Max(1, double.Hypot(km, depthKm))
        );

    /// <summary>Pieces are halved until they follow the curve.</summary>
    private static IEnumerable<double> EpicentralNodes(MagnitudeScale scale, double depthKm)
    {
        return Split(0, Math.Ceiling(scale.MaxDistanceKm)).Prepend(0);

        IEnumerable<double> Split(double from, double to)
        {
            double middle = Math.Round((from + to) / 2, 1),
                first = AtEpicentral(scale, from, depthKm),
                last = AtEpicentral(scale, to, depthKm);
            bool follows = Enumerable
                .Range(1, 15)
                .All(i =>
                    Math.Abs(AtEpicentral(scale, double.Lerp(from, to, i / 16.0), depthKm) - double.Lerp(first, last, i / 16.0)) < Tolerance
                );
            return follows || middle <= from || middle >= to ? [to] : Split(from, middle).Concat(Split(middle, to));
        }
    }
}
