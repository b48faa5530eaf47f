using Larzeh.Formats.Text;
using Larzeh.Stations;

namespace Larzeh.Formats.Real;

/// <summary>Reads the station.dat of the REAL associator: longitude, latitude, network, code, channel and elevation in km.</summary>
internal static class RealStationReader
{
    public static FileFormat Format { get; } = new("real-stations", Recognises) { Stations = Read };

    private static bool Recognises(TextFile file) =>
        file.Head.Find(line => !line.IsComment) is Line first
        && first.Words() is [var longitude, var latitude, _, _, var channel, var elevation]
        && Numbers.IsNumber(longitude)
        && Numbers.IsNumber(latitude)
        && !Numbers.IsNumber(channel)
        && Numbers.IsNumber(elevation);

    private static List<Station> Read(TextFile file) => file.ReadEach(file.Lines().Where(line => !line.IsComment), "station", ReadStation);

    private static Station ReadStation(Line line)
    {
        string[] words = line.Words(6, "longitude, latitude, network, station, channel, elevation");
        return new()
        {
            Code = words[3],
            Network = words[2],
            Position = Numbers.Position(latitude: words[1], longitude: words[0]),
            ElevationM = Numbers.ElevationM(1000 * Numbers.Parse(words[5], "elevation")),
        };
    }
}
