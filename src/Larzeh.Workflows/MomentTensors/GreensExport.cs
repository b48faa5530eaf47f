using Larzeh.Formats.Cps;
using Larzeh.Formats.Csv;
using Larzeh.Formats.Sac;
using Larzeh.MomentTensors;
using Larzeh.Signals;
using Larzeh.Workflows.Results;
using static System.FormattableString;

namespace Larzeh.Workflows.MomentTensors;

/// <summary>Writes a store's functions as time series, for other programs.</summary>
internal static class GreensExport
{
    public static void Write(OutputFolder folder, GreensStore store, SeriesSettings settings, GreensFormat format)
    {
        foreach (double depthKm in store.Request.DepthsKm)
        {
            foreach (double distanceKm in store.Request.DistancesKm)
            {
                GreensSeries series = settings.Of(store, depthKm, distanceKm);
                string stem = Invariant($"series/greens_z{depthKm}_r{distanceKm:0000.######}");
                if (format == GreensFormat.Sac)
                    WriteSac(folder, stem, series, depthKm, distanceKm);
                else
                    folder.Write($"{stem}.csv", stream => WriteTable(stream, series));
            }
        }
    }

    private static void WriteSac(OutputFolder folder, string stem, GreensSeries series, double depthKm, double distanceKm)
    {
        Instant origin = default;
        var header = new RecordHeader
        {
            OriginTime = origin,
            DepthKm = depthKm,
            DistanceKm = distanceKm,
            AzimuthDeg = 0,
        };
        foreach (var (name, function) in GreensSeries.Names.Zip(series.Functions))
        {
            double[] samples = [.. function.Select(value => value / CpsGreensReader.MetresPerNewtonMetre)];
            var trace = new StoredTrace(new("GRN", channel: name), origin.PlusSeconds(series.StartS), 1 / series.IntervalS, samples)
            {
                Header = header,
            };
            folder.Write($"{stem}.{name}", stream => SacWriter.Write(stream, trace));
        }
    }

    private static void WriteTable(Stream stream, GreensSeries series)
    {
        using var csv = new CsvWriter(stream, $"time_s,{string.Join(',', GreensSeries.Names)}");
        for (int i = 0; i < series.Functions[0].Count; i++)
        {
            csv.Significant(series.StartS + (i * series.IntervalS));
            foreach (IReadOnlyList<double> function in series.Functions)
                csv.Significant(function[i]);
            csv.EndRow();
        }
    }
}
