using Larzeh.Formats.Spectra;
using Larzeh.Spectra;

namespace Larzeh.Formats;

// S-wave spectra, and their sources, path and sites.
public static partial class ResultTables
{
    /// <summary>Writes spectra.csv: a row for each record and frequency, with its amplitude, its noise and whether it is usable.</summary>
    public static void WriteSpectra(Stream stream, MeasuredSpectra measured)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(measured);
        using (stream)
            MeasuredTables.WriteSpectra(stream, measured.Records, [.. measured.Spectra.FrequenciesHz]);
    }

    /// <summary>Writes sources.csv: a row for each event, with its Mw, corner frequency, stress drop and radiated energy.</summary>
    public static void WriteSources(Stream stream, SourceSet sources)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(sources);
        using (stream)
            SpectralTables.WriteSources(stream, sources);
    }

    /// <summary>Writes sites.csv: a row for each station and frequency, with its amplification.</summary>
    public static void WriteSites(Stream stream, SpectralResult result)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(result);
        using (stream)
            SpectralTables.WriteTerms(stream, "station", "amplification", result.Sites, result.Sources.FrequenciesHz);
    }

    /// <summary>Writes q.csv: a row for each frequency, with Q or the reason why it has none.</summary>
    public static void WriteQ(Stream stream, SpectralResult result)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(result);
        using (stream)
            SpectralTables.WriteQuality(stream, result);
    }
}
