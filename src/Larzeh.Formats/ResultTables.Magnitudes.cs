using Larzeh.Formats.Csv;
using Larzeh.Magnitudes;
using Larzeh.Magnitudes.Measuring;

namespace Larzeh.Formats;

// Local magnitudes.
public static partial class ResultTables
{
    /// <summary>
    /// Writes amplitudes.csv: a row for each reading, with its window. <see cref="SeismicFiles.ReadAmplitudes"/> reads it.
    /// </summary>
    public static void WriteAmplitudes(Stream stream, AmplitudeResult result)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(result);
        using (stream)
        {
            using var csv = new CsvWriter(stream, AmplitudeTable.Header);
            foreach (Measurement measurement in result.Measurements)
                AmplitudeTable.Write(csv, measurement.Reading!, measurement);
        }
    }

    /// <summary>Writes events.csv: a row for each event, with its ML and error or the reason why its last reading was left out.</summary>
    public static void WriteMagnitudes(Stream stream, MagnitudeResult result)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(result);
        using (stream)
            MagnitudeTables.WriteEvents(stream, result.Events, result.EventsWithoutMagnitude());
    }

    /// <summary>Writes station-magnitudes.csv: a row for each event and station, with its ML and residual.</summary>
    public static void WriteStationMagnitudes(Stream stream, MagnitudeResult result)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(result);
        using (stream)
            MagnitudeTables.WriteStationMagnitudes(stream, result.Events);
    }

    /// <summary>Writes the stations.csv of a calibration: a row for each station, with its correction and errors.</summary>
    public static void WriteMagnitudeCorrections(Stream stream, CalibrationResult result)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(result);
        using (stream)
            MagnitudeTables.WriteStations(stream, result.Stations);
    }
}
