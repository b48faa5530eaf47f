using System.Text;
using Larzeh.Earth;
using Larzeh.Formats.Text;
using Larzeh.Stations;
using Larzeh.VelocityInversion;
using static System.FormattableString;

namespace Larzeh.Formats.NonLinLoc;

/// <summary>Writes the LAYER, GTSRCE and LOCDELAY statements of a model, for a control file to INCLUDE.</summary>
internal static class ControlWriter
{
    /// <summary>NonLinLoc has no velocity above its first layer, so that is drawn up to clear every station and any usual grid.</summary>
    private const double FirstTopKm = -10;

    /// <summary>A LAYER statement needs a density, though no travel time depends on it.</summary>
    private const double UsualDensityGCm3 = 2.7;

    /// <summary>Whether a statement can hold the station's code.</summary>
    public static bool Holds(Station station) => TravelTimePicks.IsWord(station.Code, ObservationWriter.LongestLabel);

    public static string Text(LayeredModel model, IReadOnlyList<TermEstimate> stations)
    {
        var text = new StringBuilder("# Minimum 1-D model from Larzeh\n");
        foreach (var (i, layer) in model.Layers.Index())
        {
            double topKm = i == 0 ? Math.Min(layer.TopKm, FirstTopKm) : layer.TopKm;
            double density = layer.DensityGCm3 ?? UsualDensityGCm3;
            text.Append(Invariant($"LAYER {topKm, 8:0.000} {layer.VpKmS:0.0000} 0.0 {layer.VsKmS:0.0000} 0.0 {density:0.00} 0.0\n"));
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
