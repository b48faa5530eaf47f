using Larzeh.Formats.Csv;
using Larzeh.Spectra;

namespace Larzeh.Formats.Spectra;

/// <summary>Writes the tables of measured spectra.</summary>
internal static class MeasuredTables
{
    public static void WriteSpectra(Stream stream, IEnumerable<RecordSpectra> records, double[] frequenciesHz)
    {
        using var csv = new CsvWriter(
            stream,
            "event_id,station,distance_km,frequency_hz,amplitude_m_s,usable,noise_m_s,vertical_m_s,removed_share"
        );
        foreach (RecordSpectra record in records)
        {
            for (int i = 0; i < frequenciesHz.Length; i++)
            {
                csv.Text(record.Event.Id)
                    .Text(record.Name)
                    .Number(record.DistanceKm, 4)
                    .Significant(frequenciesHz[i])
                    .Significant(record.Horizontal[i])
                    .Number(record.IsUsable[i] ? 1 : 0, 0);
                csv.Significant(record.NoiseLengthS > 0 ? record.Noise[i] : null)
                    .Significant(record.Vertical?[i])
                    .Number(record.Removed?[i], 4)
                    .EndRow();
            }
        }
    }

    public static void WriteRecords(Stream stream, IEnumerable<RecordSpectra> records, double[] frequenciesHz)
    {
        using var csv = new CsvWriter(
            stream,
            "event_id,station,sensor,distance_km,horizontals,window_start_s,window_end_s,window_source,noise_length_s,"
                + "lowest_usable_hz,highest_usable_hz,kappa_s,vertical_kappa_s,removed_energy_share"
        );
        foreach (RecordSpectra record in records)
        {
            csv.Text(record.Event.Id)
                .Text(record.Name)
                .Text(record.Sensor.ToString())
                .Number(record.DistanceKm, 4)
                .Number(record.Horizontals, 0);
            csv.Number(record.Window.StartS, 3).Number(record.Window.EndS, 3).Text(record.WindowSource).Number(record.NoiseLengthS, 2);
            csv.Significant(frequenciesHz[Array.IndexOf(record.IsUsable, true)]);
            csv.Significant(frequenciesHz[Array.LastIndexOf(record.IsUsable, true)]);
            csv.Number(record.KappaS, 5).Number(record.VerticalKappaS, 5).Number(record.RemovedEnergy, 4).EndRow();
        }
    }
}
