using Larzeh.Formats.Csv;
using Larzeh.Spectra;

namespace Larzeh.Formats.Spectra;

/// <summary>The tables of measured spectra.</summary>
internal static class MeasuredTables
{
    public static void WriteSpectra(Stream stream, IEnumerable<RecordSpectra> records, double[] frequenciesHz)
    {
        using var csv = new CsvWriter(
            stream,
            "event_id,station,distance_km,frequency_hz,amplitude_m_s,usable,noise_m_s,vertical_m_s,removed_share"
        );
        foreach (RecordSpectra r in records)
        {
            for (int i = 0; i < frequenciesHz.Length; i++)
            {
                csv.Text(r.Event.Id)
                    .Text(r.Name)
                    .Number(r.DistanceKm, 4)
                    .Significant(frequenciesHz[i])
                    .Significant(r.Horizontal[i])
                    .Number(r.IsUsable[i] ? 1 : 0, 0);
                csv.Significant(r.NoiseLengthS > 0 ? r.Noise[i] : null).Significant(r.Vertical?[i]).Number(r.Removed?[i], 4).EndRow();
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
        foreach (RecordSpectra r in records)
        {
            csv.Text(r.Event.Id).Text(r.Name).Text(r.Sensor.ToString()).Number(r.DistanceKm, 4).Number(r.Horizontals, 0);
            csv.Number(r.Window.StartS, 3).Number(r.Window.EndS, 3).Text(r.WindowSource).Number(r.NoiseLengthS, 2);
            csv.Significant(frequenciesHz[Array.IndexOf(r.IsUsable, true)]).Significant(frequenciesHz[Array.LastIndexOf(r.IsUsable, true)]);
            csv.Number(r.KappaS, 5).Number(r.VerticalKappaS, 5).Number(r.RemovedEnergy, 4).EndRow();
        }
    }
}
