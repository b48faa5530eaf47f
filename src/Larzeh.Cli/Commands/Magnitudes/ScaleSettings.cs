using System.CommandLine;
using Larzeh.Cli.Running;
using Larzeh.Formats;
using Larzeh.Formats.Scales;
using Larzeh.Formats.Seisan;
using Larzeh.Formats.Text;
using Larzeh.Magnitudes;
using Larzeh.Stations;

namespace Larzeh.Cli.Commands;

/// <summary>Finds the scale that a command names, and writes one as other programs' settings.</summary>
internal static class ScaleSettings
{
    public const double UsualDepthKm = 10;

    public static string Names => string.Join(", ", PublishedScales.All.Select(scale => scale.Name));

    public static Option<string> Option(bool isRequired) =>
        new("--scale")
        {
            Required = isRequired,
            HelpName = "F|NAME",
            Description = $"A scale.json, or one of {Names}",
        };

    /// <summary>A published scale's name may be spelt with any case and punctuation.</summary>
    public static MagnitudeScale ReadScale(this Job job, string name)
    {
        if (
            !File.Exists(name)
            && PublishedScales.All.FirstOrDefault(scale =>
                Letters(scale.Name) == Letters(name).Replace("AND", "", StringComparison.Ordinal)
            )
                is { } published
        )
        {
            return published;
        }

        string path = Directory.Exists(name) ? Path.Join(name, "scale.json") : name;
        MagnitudeScale saved = File.Exists(path)
            ? ScaleFile.Read(path)
            : throw new UsageException($"The scale '{path}' is no file, and none of {Names}.");
        job.AddInput("scale", path, ScaleFile.FormatName);
        return saved;

        static string Letters(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToUpperInvariant();
    }

    /// <summary>A STATION0.HYP among the station files is copied with the scale in it; otherwise the lines for one are written.</summary>
    public static void Write(
        Job job,
        MagnitudeScale scale,
        List<TextFile> stationFiles,
        List<Station> stations,
        double? depthKm,
        string? network
    )
    {
        if (scale.Curve is ParametricCurve curve)
        {
            if (stationFiles.Find(file => SeismicFiles.FormatOf(file, InputKind.Stations) == Station0Reader.Format) is TextFile own)
                SeisanSettings.Update(job.Folder.Create("seisan.hyp"), own, scale, curve, finding => job.Warn(finding.Message));
            else
                job.Folder.Write("seisan.hyp", SeisanSettings.Fragment(scale, curve, stations, finding => job.Warn(finding.Message)));
        }

        job.Folder.Write(
            "seiscomp.cfg",
            SeisComPSettings.Text(scale, depthKm ?? UsualDepthKm, NetworkOf, finding => job.Warn(finding.Message))
        );

        string? NetworkOf(StationCorrection correction) =>
            correction.Name.Network is { Length: > 0 } own ? own
            : stations
                .Where(s => s.Network.Length > 0 && s.Code.Equals(correction.Name.Code, StringComparison.OrdinalIgnoreCase))
                .Select(s => s.Network)
                .Distinct()
                .ToArray()
                is [var only]
                ? only
            : network;
    }
}
