using Larzeh.Findings;
using Larzeh.Formats.Text;
using Larzeh.Stations;

namespace Larzeh.Formats.Velest;

/// <summary>
/// VELEST's station file. Its first line is a Fortran format, which gives the width of the codes. After the position come the
/// elevation in metres, two counters, and the P and S corrections, which are added to computed times.
/// </summary>
internal static class VelestStationReader
{
    public static FileFormat Format { get; } =
        new("velest-stations", file => CodeWidth(file) is not null)
        {
            Stations = ReadStations,
            Terms = file => Read(file).ConvertAll(row => row.Term),
        };

    private static int? CodeWidth(TextFile file) =>
        file.Head is [Line first, ..] && first.Text.TrimStart() is ['(', 'a' or 'A', >= '1' and <= '9' and var width, ',', ..]
            ? width - '0'
            : null;

    private static List<Station> ReadStations(TextFile file)
    {
        var rows = Read(file);
        if (rows.Exists(row => row.Term.PDelayS != 0 || row.Term.SDelayS != 0))
            file.Assume(
                FindingCodes.UnappliedStationTerms,
                0,
                "the file's station corrections apply only if it is also given as --station-terms"
            );
        return rows.ConvertAll(row => row.Station);
    }

    private static List<(Station Station, StationTerm Term)> Read(TextFile file)
    {
        int width = CodeWidth(file)!.Value;
        return file.ReadEach(file.Lines().Where(line => !line.IsBlank).Skip(1), "station", line =>
        {
            var (position, after) = VelestText.ReadPosition(line.Span(width + 1, int.MaxValue));
            string code = line.Field(1, width);
            return (
                new Station
                {
                    Code = code,
                    Position = position,
                    ElevationM = Numbers.ElevationM(Numbers.Parse(after.FirstOrDefault(), "elevation")),
                },
                new StationTerm
                {
                    Station = code,
                    PDelayS = Delay(3),
                    SDelayS = Delay(4),
                }
            );

            double Delay(int field) =>
                field < after.Length ? Numbers.InRange(Numbers.Parse(after[field], "correction"), -100, 100, "correction") : 0;
        });
    }
}
