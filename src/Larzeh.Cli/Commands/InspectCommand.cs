using System.CommandLine;
using System.Text.Json.Nodes;
using Larzeh.Cli.Running;
using Larzeh.Earth;
using Larzeh.Formats;
using Larzeh.Formats.Greens;
using Larzeh.Formats.Seisan;
using Larzeh.Formats.Spectra;
using Larzeh.Formats.Text;
using Larzeh.Formats.Waveforms;
using Larzeh.Signals;
using Larzeh.Stations;
using static Larzeh.Cli.Commands.Descriptions;

namespace Larzeh.Cli.Commands;

/// <summary><c>larzeh inspect</c>: what a file is, and what Larzeh reads from it.</summary>
internal sealed class InspectCommand
{
    private const int MostRowsPrinted = 20;

    private readonly Argument<string> path = new("FILE") { Description = "A file of any format that Larzeh reads" };
    private readonly Option<bool> json = Arguments.Switch("--json", "Print everything, as JSON");
    private readonly ReadingOptions reading = new();

    public Command Build(Terminal terminal, CancellationToken cancellation)
    {
        var command = new Command("inspect", "Show a file's format and what is read from it.") { path, json };
        foreach (Option option in reading.All)
            command.Add(option);
        command.SetAction(parsed =>
        {
            JsonObject contents = Read(parsed.GetValue(path)!, reading.Read(parsed), terminal, cancellation);
            if (parsed.GetValue(json))
                terminal.Output.Write(Json.ToText(contents));
            else
                Print(contents, terminal);
            return App.Success;
        });
        return command;
    }

    private static JsonObject Read(string path, ReadOptions options, Terminal terminal, CancellationToken cancellation)
    {
        var skipped = new JsonArray();
        options = options with { Notify = Note };
        if (WaveformFiles.Recognise(path) is string waveforms)
        {
            List<StoredTrace> traces = WaveformFiles.Read(path, options);
            return traces.Count > 0
                ? new()
                {
                    ["format"] = waveforms,
                    ["traces"] = Json.Array(traces.Select(Describe)),
                    ["skipped"] = skipped,
                }
                : throw new InputException(path, 0, $"no trace of this {waveforms} file can be read");
        }

        if (GreensFile.Recognises(path))
            return Describe(GreensFile.Read(path));

        var file = new TextFile(path, options);
        FileFormat format = SeismicFiles.FormatOf(file)
            ?? throw SeismicFiles.Unrecognised(
                file,
                "pick, station or model file",
                [
                    .. InputKind.Events.Tables,
                    .. InputKind.Stations.Tables,
                    .. InputKind.Model.Tables,
                    .. InputKind.Amplitudes.Tables,
                    .. InputKind.Spectra.Tables,
                ]
            );
        var contents = new JsonObject { ["format"] = format.Name };
        if (format.Events is not null)
        {
            contents["events"] = Json.Array(
                format
                    .Events(file)
                    .Select(quake =>
                    {
                        cancellation.ThrowIfCancellationRequested();
                        if (quake.ReadError is not null)
                        {
                            Note(
                                new()
                                {
                                    File = path,
                                    Line = quake.Line,
                                    Message = quake.ReadError,
                                    SkippedItem = "event",
                                }
                            );
                        }

                        return Describe(quake);
                    })
            );
        }

        if (format.Stations?.Invoke(file) is List<Station> stations && (stations.Count > 0 || format.Model is null))
            contents["stations"] = Json.Array(stations.Select(Describe));
        if (format.Volume?.Invoke(file, new(Geodesy.ProjectionKind.Equidistant, default)) is VelocityVolume volume)
            Json.Join(contents, Describe(volume));
        else if (format.Model?.Invoke(file) is LayeredModel model)
            (contents["layers"], contents["moho_km"]) = (Json.Array(model.Layers.Select(Describe)), model.MohoKm);
        else if (format is { Model: not null, Stations: null })
            throw file.Error(0, "the file lists no layers");
        if (
            format.Terms?.Invoke(file) is List<StationTerm> terms
            && (format.Stations is null || terms.Exists(term => term.PDelayS != 0 || term.SDelayS != 0))
        )
        {
            contents["station_terms"] = Json.Array(
                terms.Select(t => new JsonObject
                {
                    ["station"] = t.Station,
                    ["p_delay_s"] = t.PDelayS,
                    ["s_delay_s"] = t.SDelayS,
                })
            );
        }

        if (format.Responses?.Invoke(file) is { Count: > 0 } responses)
            contents["responses"] = Json.Array(responses.Select(Describe));
        if (format.Amplitudes is not null)
            contents["amplitudes"] = Json.Array(format.Amplitudes(file).Select(Describe));
        if (format == SpectrumTable.Format && SeismicFiles.ReadSpectra(path, null, options) is var spectra)
        {
            (contents["frequencies_hz"], contents["spectra"]) = (
                Json.Numbers([.. spectra.FrequenciesHz]),
                Json.Array(spectra.Records.Select(Describe))
            );
        }

        if (format == Station0Reader.Format)
            contents["settings"] = Describe(Station0Reader.ReadSettings(file));
        contents["skipped"] = skipped;
        return contents;

        void Note(ReadNote note)
        {
            string loss = note.SkippedItem is null ? "" : $"{note.SkippedItem} left out: ";
            terminal.Warn($"{InputException.Place(note.File, note.Line)}: {loss}{note.Message}");
            if (note.SkippedItem is not null)
            {
                skipped.Add(
                    (JsonNode)
                        new JsonObject
                        {
                            ["line"] = note.Line,
                            ["item"] = note.SkippedItem,
                            ["reason"] = note.Message,
                        }
                );
            }
        }
    }

    /// <summary>Each list as a count and a table of its first rows, without the columns that are empty throughout.</summary>
    private static void Print(JsonObject contents, Terminal terminal)
    {
        terminal.Say($"format: {contents["format"]}");
        foreach (var (name, node) in contents.Where(part => part.Key != "skipped"))
        {
            if (node is not JsonArray items)
                continue;
            terminal.Say($"{name}: {(items is [JsonValue, ..] ? string.Join(", ", items) : items.Count)}");
            if (items is [JsonValue, ..])
                continue;
            JsonObject[] rows = [.. items.Take(MostRowsPrinted).OfType<JsonObject>()];
            string[] columns =
            [
                .. rows.Take(1).SelectMany(row => row.Select(cell => cell.Key)).Where(key => rows.Any(row => Cell(row, key).Length > 0)),
            ];
            int[] widths = Array.ConvertAll(columns, key => Math.Max(key.Length, rows.Max(row => Cell(row, key).Length)));
            foreach (string[] cells in rows.Select(row => Array.ConvertAll(columns, key => Cell(row, key))).Prepend(columns))
                terminal.Say(("  " + string.Join("  ", cells.Select((cell, i) => cell.PadRight(widths[i])))).TrimEnd());
            if (items.Count > rows.Length)
                terminal.Say($"  and {items.Count - rows.Length} more; --json prints them all");
        }

        static string Cell(JsonObject row, string key) => row[key] is JsonValue value ? Shortened(value.ToString()) : "";

        static string Shortened(string text) => text.AsSpan().IndexOfAny('\r', '\n') is var end and >= 0 ? $"{text[..end]}…" : text;
    }
}
