using System.Text;
using Larzeh.Earth;
using Larzeh.Formats.Text;
using Larzeh.Stations;
using static System.FormattableString;

namespace Larzeh.Formats.Seisan;

/// <summary>STATION0.HYP with stations, their P delays and the layers. SEISAN takes the S delay to be Vp/Vs times that of P.</summary>
internal static class Station0Writer
{
    public static bool Holds(Station station) => TravelTimePicks.IsWord(station.Code, 5) && Math.Abs(station.ElevationM) < 9999.5;

    public static string Text(LayeredModel model, IEnumerable<(Station Station, StationTerm Term)> stations, double vpVs)
    {
        var text = new StringBuilder("RESET TEST(40)=0.0\n\n");
        foreach (var (station, term) in stations)
            text.Append(Invariant($"{Place(station)}{term.PDelayS, 6:0.00}\n"));

        // SEISAN's first layer starts at sea level and is drawn up to the stations; where that would hide a layer, its top is kept.
        text.Append('\n');
        foreach (var (i, layer) in model.Layers.Index())
        {
            double topKm = i == 0 && !(model.Layers.ElementAtOrDefault(1)?.TopKm <= 0) ? 0 : layer.TopKm;
            text.Append(
                Invariant($"{layer.VpKmS, 7:0.000}{topKm, 7:0.00}{layer.VsKmS, 7:0.000}{(layer.TopKm == model.MohoKm ? "N" : "")}\n")
            );
        }

        return text.Append(Invariant($"\n10.0 1100.2200. {vpVs:0.00}\nLRZ\n")).ToString();
    }

    /// <summary>The first 27 columns of a station's line.</summary>
    public static string Place(Station station) =>
        (Math.Round(station.ElevationM) < 0 ? "-" : " ")
        + Code(station.Code)
        + Angle(station.Position.LatitudeDeg, 2, 'N', 'S')
        + Angle(station.Position.LongitudeDeg, 3, 'E', 'W')
        + Invariant($"{Math.Abs(station.ElevationM), 4:0}");

    /// <summary>Columns 2 to 6.</summary>
    public static string Code(string code) => code.PadRight(4).PadLeft(5);

    /// <summary>Minutes with three implied decimals, which place a station to two metres.</summary>
    private static string Angle(double degrees, int width, char positive, char negative)
    {
        var (whole, thousandths) = Math.DivRem((int)Math.Round(Math.Abs(degrees) * 60_000), 60_000);
        return Invariant($"{Invariant($"{whole}").PadLeft(width)}{thousandths:00000}{(degrees < 0 ? negative : positive)}");
    }
}
