using Larzeh.Formats;
using Larzeh.Formats.Scales;
using Larzeh.Formats.Seisan;
using Larzeh.Formats.Text;
using Larzeh.Magnitudes;
using Larzeh.Stations;
using Larzeh.Workflows.Runs;

namespace Larzeh.Workflows.Magnitudes;

/// <summary>Writes a scale as the settings of SEISAN and SeisComP.</summary>
internal static class ScaleExport
{
    /// <summary>SeisComP lists a curve by epicentral distance, which needs a depth. This one is typical of the crust's events.</summary>
    public const double UsualDepthKm = 10;

    /// <summary>
    /// Writes seisan.hyp: a copy of the STATION0.HYP among the station files with the scale in it, or else the lines for one.
    /// A curve with nodes gets no file.
    /// </summary>
    public static void WriteSeisan(Job job, MagnitudeScale scale, StationFiles stations)
    {
        if (scale.Curve is not ParametricCurve curve)
            return;
        TextFile? own = stations.Files.FirstOrDefault(file => SeismicFiles.FormatOf(file, InputKind.Stations) == Station0Reader.Format);
        if (own is null)
            job.Folder.Write("seisan.hyp", SeisanSettings.Fragment(scale, curve, stations.Stations, job.Tell));
        else
            SeisanSettings.Update(job.Folder.Create("seisan.hyp"), own, scale, curve, job.Tell);
    }

    /// <summary>Writes seiscomp.cfg. A station takes <paramref name="network"/> if neither the scale nor the list gives it one.</summary>
    public static void WriteSeisComP(Job job, MagnitudeScale scale, StationFiles stations, double depthKm, string? network)
    {
        string text = SeisComPSettings.Text(scale, depthKm, correction => NetworkOf(correction, stations.Stations) ?? network, job.Tell);
        job.Folder.Write("seiscomp.cfg", text);
    }

    /// <summary>Finds the network that a correction names, or else the only one that has a station of its code.</summary>
    private static string? NetworkOf(StationCorrection correction, IReadOnlyList<Station> stations)
    {
        if (!string.IsNullOrEmpty(correction.Name.Network))
            return correction.Name.Network;
        var namesakes = stations.Where(station => station.Code.Equals(correction.Name.Code, StringComparison.OrdinalIgnoreCase));
        string[] networks = [.. namesakes.Select(station => station.Network).Where(network => network.Length > 0).Distinct()];
        return networks.Length == 1 ? networks[0] : null;
    }
}
