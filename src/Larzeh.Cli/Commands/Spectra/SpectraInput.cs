using System.CommandLine;
using System.Text.Json.Nodes;
using Larzeh.Cli.Running;
using Larzeh.Formats;
using Larzeh.Formats.Spectra;
using Larzeh.Formats.Text;
using Larzeh.Reports.Spectra;
using Larzeh.Spectra;

namespace Larzeh.Cli.Commands;

/// <summary>What the commands that take spectra and give sources share.</summary>
internal sealed class SpectraInput
{
    public Argument<string[]> Tables { get; } = Arguments.Files("SPECTRA", "Tables of spectra, or the folders that spectra measure wrote");

    public Option<string> Unit { get; } = Arguments.Text("--unit", "UNIT", "Of a table that states none: m/s, cm/s or g*s");

    public static Option<string> ModelOption() =>
        Arguments.Text("--model", "F|qom", "The model.json of an inversion, or the Qom preset").Required();

    public static RegionalModel ReadModel(Job job, string name)
    {
        if (!Path.Exists(name) && name.Equals(RegionalModel.Qom.Name, StringComparison.OrdinalIgnoreCase))
            return RegionalModel.Qom;
        string path = Directory.Exists(name) ? Path.Join(name, "model.json") : name;
        RegionalModel model = File.Exists(path)
            ? RegionalModelFile.Read(path)
            : throw new UsageException($"The model '{path}' is no file, and not qom.");
        job.AddInput("model", path, RegionalModelFile.FormatName);
        return model;
    }

    /// <summary>Writes the sources' tables, lists what was left out, and gives the keys and the words of the summary.</summary>
    public static (JsonObject Results, List<(string Name, string Value)> Headline) Write(Job job, SourceSet sources)
    {
        foreach (OmittedRecord omitted in sources.Omitted)
        {
            job.Skips.Add(
                new("record", omitted.Reason)
                {
                    EventId = omitted.Record.EventId,
                    Station = omitted.Record.Station,
                    File = omitted.Record.File,
                    Line = omitted.Record.Line,
                }
            );
        }

        foreach (string warning in sources.Warnings)
            job.Warn(warning);
        job.Folder.Write("sources.csv", stream => SpectralTables.WriteSources(stream, sources));
        job.Folder.Write("source-spectra.csv", stream =>
            SpectralTables.WriteTerms(
                stream,
                "event_id",
                "amplitude_m_s",
                sources.Events.Select(source => source.Spectrum),
                sources.FrequenciesHz
            )
        );
        int resolved = sources.Events.Count(source => source.Resolved is not null);
        return (
            new()
            {
                ["events"] = sources.Events.Count,
                ["resolved_corners"] = resolved,
                ["stress_drop_mpa"] = Json.Significant(sources.StressDropPa / 1e6),
                ["ln_stress_drop_error"] = Json.Rounded(sources.LnStressDropError, 4),
                ["energy_over_moment"] = Json.Significant(sources.EnergyOverMoment),
            },
            SpectralHeadlines.OfSources(sources)
        );
    }

    public double? UnitOf(ParseResult parsed) =>
        parsed.GetValue(Unit) is string text ? Arguments.Checked(() => SpectrumTable.UnitOf(text)) : null;

    public (SpectralSet Spectra, bool IsUnitAssumed) Read(ParseResult parsed, Job job)
    {
        var table = new SpectrumTable(UnitOf(parsed));
        IEnumerable<string> paths = parsed
            .GetValue(Tables)!
            .Select(path =>
                File.Exists(Path.Join(path, "spectra.csv")) && File.Exists(Path.Join(path, "records.csv"))
                    ? Path.Join(path, "spectra.csv")
                    : path
            );
        foreach (TextFile file in job.Gather("spectra", paths, InputKind.Spectra))
            table.Add(file);
        return (table.Build() ?? throw job.Exhausted("There are no readable spectra"), table.IsUnitAssumed);
    }
}
