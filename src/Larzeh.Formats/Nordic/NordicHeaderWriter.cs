using Larzeh.Catalogs;
using Larzeh.Formats.Text;

namespace Larzeh.Formats.Nordic;

/// <summary>Writes the Nordic lines that describe an event: origins (type 1), errors (E), more digits (H) and the name (I).</summary>
internal sealed class NordicHeaderWriter(Card card)
{
    /// <summary>SEISAN names an event by its date and time, in this many digits.</summary>
    private const int SeisanIdLength = 14;

    /// <summary>The magnitudes go with the first origin.</summary>
    public void WriteOrigins(IReadOnlyList<Origin> origins, IReadOnlyList<Magnitude> magnitudes)
    {
        for (int i = 0; i < origins.Count; i++)
        {
            Origin origin = origins[i];
            bool isFirst = i == 0;
            WriteOrigin(origin, isFirst ? magnitudes : []);

            // SEISAN ties these lines to an origin by its agency, so a later origin without one cannot have them.
            if (origin.Epicentre is not null && (isFirst || AgencyOf(origin).Length > 0))
            {
                WriteErrors(origin);
                WriteHighAccuracy(origin);
            }
        }
    }

    /// <summary>A name that is not one of SEISAN's goes into a comment, and the event's time takes its place.</summary>
    public void WriteIdentity(string id, DateTime time)
    {
        bool isSeisanId = id.Length == SeisanIdLength && Numbers.IsDigits(id);
        if (!isSeisanId)
            card.Text(2, 79, $"{NordicHeaders.IdComment} {id}").Emit('3');
        card.Text(2, 11, "ACTION:NEW").Text(28, 30, "OP:").Text(36, 42, "STATUS:");
        card.Text(58, 74, $"ID:{(isSeisanId ? id : Times.Id(time))}").Emit('I');
    }

    private static string AgencyOf(Origin origin) =>
        origin.Agency.Length == 0 && origin.Method.StartsWith("larzeh", StringComparison.Ordinal) ? "LRZ" : origin.Agency;

    private static char CodeOf(Magnitude magnitude)
    {
        foreach (var (code, type) in NordicHeaders.MagnitudeTypes)
        {
            if (type == magnitude.Type)
                return code;
        }

        return magnitude.Type is ['M' or 'm', char letter, ..] ? char.ToUpperInvariant(letter) : ' ';
    }

    /// <summary>Magnitudes beyond the third go on further lines, which repeat only the origin's time and agency.</summary>
    private void WriteOrigin(Origin origin, IReadOnlyList<Magnitude> magnitudes)
    {
        int stations = origin.Arrivals.Select(arrival => arrival.Pick.Channel.Station).Distinct().Count();
        PutTime(origin, decimals: 1, lastColumn: 20);
        card.Number(24, 30, origin.Epicentre?.LatitudeDeg, 3).Number(31, 38, origin.Epicentre?.LongitudeDeg, 3);
        card.Number(39, 43, origin.DepthKm, 1).Letter(44, origin.IsDepthFixed ? 'F' : ' ');
        card.Number(49, 51, stations > 0 ? stations : null, 0).Number(52, 55, origin.RmsS, 1);
        for (int i = 0; i < magnitudes.Count; i++)
        {
            int slot = i % NordicHeaders.MagnitudesPerLine;
            if (i > 0 && slot == 0)
            {
                EndOriginLine(origin);
                PutTime(origin, decimals: 1, lastColumn: 20);
            }

            PutMagnitude(magnitudes[i], NordicHeaders.FirstMagnitudeColumn + (slot * NordicHeaders.MagnitudeWidth));
        }

        EndOriginLine(origin);
    }

    private void PutMagnitude(Magnitude magnitude, int column) =>
        card.Number(column, column + 3, magnitude.Value, 1)
            .Letter(column + 4, CodeOf(magnitude))
            .Text(column + 5, column + 7, magnitude.Agency);

    /// <summary>The L marks the event as local.</summary>
    private void EndOriginLine(Origin origin) => card.Letter(22, 'L').Text(46, 48, AgencyOf(origin)).Emit('1');

    /// <summary>The line opens with the azimuthal gap, so an origin without one gets none.</summary>
    private void WriteErrors(Origin origin)
    {
        if (origin.GapDeg is not double gapDeg)
            return;
        SpatialCovariance? covariance = origin.Covariance;
        double? northKm = covariance is null ? origin.HorizontalErrorKm : Math.Sqrt(covariance.NnKm2);
        double? eastKm = covariance is null ? origin.HorizontalErrorKm : Math.Sqrt(covariance.EeKm2);
        card.Text(2, 5, "GAP=").Number(6, 8, gapDeg, 0).Text(12, 14, AgencyOf(origin)).Number(15, 20, origin.TimeErrorS, 2);
        card.Number(25, 30, northKm, 2).Number(33, 38, eastKm, 2).Number(39, 43, origin.DepthErrorKm, 2);
        card.Exponent(44, 55, covariance?.EnKm2).Exponent(56, 67, covariance?.EdKm2).Exponent(68, 79, covariance?.NdKm2).Emit('E');
    }

    private void WriteHighAccuracy(Origin origin)
    {
        PutTime(origin, decimals: 3, lastColumn: 22);
        card.Number(24, 32, origin.Epicentre?.LatitudeDeg, 5).Number(34, 43, origin.Epicentre?.LongitudeDeg, 5);
        card.Number(45, 52, origin.DepthKm, 3).Number(54, 59, origin.RmsS, 3).Text(61, 63, AgencyOf(origin)).Emit('H');
    }

    private void PutTime(Origin origin, int decimals, int lastColumn)
    {
        DateTime time = TextOut.Round(origin.Time, decimals);
        card.Number(2, 5, time.Year, 0).TwoDigits(7, time.Month).TwoDigits(9, time.Day);
        card.TwoDigits(12, time.Hour).TwoDigits(14, time.Minute).Number(17, lastColumn, Times.Seconds(time), decimals);
    }
}
