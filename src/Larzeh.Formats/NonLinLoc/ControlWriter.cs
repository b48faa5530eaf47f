using System.Text;
using Larzeh.Earth;
using Larzeh.Formats.Text;
using Larzeh.Stations;
using Larzeh.VelocityInversion;
using static System.FormattableString;

namespace Larzeh.Formats.NonLinLoc;

/// <summary>The LAYER, GTSRCE and LOCDELAY statements of a model, for a control file to INCLUDE.</summary>
internal static class ControlWriter
{
    public static bool Holds(Station station) => TravelTimePicks.IsWord(station.Code, 30);

    /// <summary>NonLinLoc has no velocity above its first layer, so that is drawn up to clear every station and any usual grid.</summary>
    public static string Text(LayeredModel model, IReadOnlyList<TermEstimate> stations)
    {
        var text = new StringBuilder("# Minimum 1-D model from Larzeh\n");
        foreach (var (i, layer) in model.Layers.Index())
        {
            double topKm = i == 0 ? Math.Min(layer.TopKm, -10) : layer.TopKm;
            text.Append(
                Invariant($"LAYER {topKm, 8:0.000} {layer.VpKmS:0.0000} 0.0 {layer.VsKmS:0.0000} 0.0 {layer.DensityGCm3 ?? 2.7:0.00} 0.0\n")
            );
        }

        foreach (Station s in stations.Select(entry => entry.Station))
        {
            text.Append(Invariant($"GTSRCE {s.Code, -6} LATLON {s.Position.LatitudeDeg:0.000000} {s.Position.LongitudeDeg:0.000000} "));
            text.Append(Invariant($"{s.BurialM / 1000:0.000} {(s.ElevationM + s.BurialM) / 1000:0.000}\n"));
        }

        foreach (TermEstimate entry in stations)
        {
            text.Append(Invariant($"LOCDELAY {entry.Station.Code, -6} P {entry.PPicks} {entry.Term.PDelayS:0.0000}\n"));
            text.Append(Invariant($"LOCDELAY {entry.Station.Code, -6} S {entry.SPicks} {entry.Term.SDelayS:0.0000}\n"));
        }

        return text.ToString();
    }
}
