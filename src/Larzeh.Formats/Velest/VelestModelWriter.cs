using System.Text;
using Larzeh.Earth;
using Larzeh.Formats.Text;
using Larzeh.Stations;
using static System.FormattableString;

namespace Larzeh.Formats.Velest;

/// <summary>Writes VELEST's model and station files.</summary>
internal static class VelestModelWriter
{
    public static bool Holds(Station station) => TravelTimePicks.IsWord(station.Code, VelestText.LongestCode);

    /// <summary>VELEST needs the top of the model above every station, so the first layer is drawn up that far.</summary>
    public static string Model(LayeredModel model, IEnumerable<Station> stations)
    {
        // Adding zero turns -0 into 0.
        double surfaceKm = Math.Min(model.Layers[0].TopKm, Math.Floor(stations.Min(station => station.DepthKm))) + 0.0;
        var text = new StringBuilder(" Minimum 1-D model from Larzeh\n");
        foreach (Wave wave in Enum.GetValues<Wave>())
        {
            text.Append(Invariant($"{model.Layers.Count, 2}        vel,depth,vdamp,phase (f5.2,5x,f7.2,2x,f7.3,3x,a1)\n"));
            foreach (var (i, layer) in model.Layers.Index())
            {
                double topKm = i == 0 ? surfaceKm : layer.TopKm;
                string label = i == 0 ? $"   {wave}-VELOCITY MODEL" : "";
                text.Append(Invariant($"{layer.VelocityKmS(wave), 5:0.000}     {topKm, 7:0.00}    1.000{label}\n"));
            }
        }

        return text.ToString();
    }

    /// <summary>The reference station gets the highest number, by which VELEST knows it.</summary>
    public static string Stations(IReadOnlyList<(Station Station, StationTerm Term)> stations, Station reference)
    {
        int width = VelestText.CodeWidth(stations.Select(entry => entry.Station.Code));
        var text = new StringBuilder(Invariant($"(a{width},f7.4,a1,1x,f8.4,a1,1x,i5,1x,i1,1x,i3,1x,f6.3,1x,f6.3)\n"));
        foreach (var (i, (station, term)) in stations.OrderBy(entry => entry.Station == reference).Index())
        {
            text.Append(
                Invariant($"{station.Code.PadRight(width)}{VelestText.Position(station.Position)} {station.ElevationM, 5:0} 1 {i + 1, 3} ")
            );
            text.Append(Invariant($"{term.PDelayS, 6:0.000} {term.SDelayS, 6:0.000}\n"));
        }

        return text.Append('\n').ToString();
    }
}
