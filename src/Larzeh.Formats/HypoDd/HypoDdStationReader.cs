using Larzeh.Formats.Text;
using Larzeh.Stations;

namespace Larzeh.Formats.HypoDd;

/// <summary>Reads hypoDD's station list: code, latitude, longitude and, optionally, elevation in metres.</summary>
internal static class HypoDdStationReader
{
    public static FileFormat Format { get; } = new("hypodd-stations", Recognises) { Stations = Read };

    /// <summary>Bare columns prove little, so most lines must fit, and some code must not be a decimal number.</summary>
    private static bool Recognises(TextFile file)
    {
        List<string[]> rows = [.. file.Head.Where(line => !line.IsComment).Select(line => line.Words())];
        int fitting = rows.Count(words => words.Length is 3 or 4 && words.Skip(1).All(word => Numbers.IsNumber(word)));
        bool hasCode = rows.Exists(words => !Numbers.IsNumber(words[0]) || Numbers.IsDigits(words[0]));
        return 2 * fitting > rows.Count && hasCode;
    }

    private static List<Station> Read(TextFile file) => file.ReadEach(file.Lines().Where(line => !line.IsComment), "station", ReadStation);

    private static Station ReadStation(Line line)
    {
        string[] words = line.Words(3, "station, latitude, longitude");
        return new()
        {
            Code = words[0],
            Position = Numbers.Position(words[1], words[2]),
            ElevationM = words.Length > 3 ? Numbers.ElevationM(Numbers.Parse(words[3], "elevation")) : 0,
        };
    }
}
