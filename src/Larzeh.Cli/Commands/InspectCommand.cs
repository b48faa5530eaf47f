using System.CommandLine;
using System.Text.Json.Nodes;
using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Earth;
using Larzeh.Formats;
using Larzeh.Formats.Greens;
using Larzeh.Formats.Seisan;
using Larzeh.Formats.Text;
using Larzeh.Formats.Waveforms;
using Larzeh.Magnitudes;
using Larzeh.MomentTensors;
using Larzeh.Signals;
using Larzeh.Stations;

namespace Larzeh.Cli.Commands;

/// <summary><c>larzeh inspect</c>: what a file is, and what Larzeh reads from it.</summary>
internal sealed class InspectCommand
{
    private const int MostRowsPrinted = 20;

    private readonly Argument<string> path = new("FILE") { Description = "A pick, station, model, amplitude, waveform or response file" };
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
                ? new() { ["format"] = waveforms, ["traces"] = Json.Array(traces.Select(Describe)), ["skipped"] = skipped }
                : throw new InputException(path, 0, $"no trace of this {waveforms} file can be read");
        }

        if (GreensFile.Recognises(path))
            return Describe(GreensFile.Read(path));

        var file = new TextFile(path, options);
        FileFormat format = SeismicFiles.FormatOf(file)
            ?? throw SeismicFiles.Unrecognised(
                file, "pick, station or model file",
                [.. InputKind.Events.Tables, .. InputKind.Stations.Tables, .. InputKind.Model.Tables, .. InputKind.Amplitudes.Tables]);
        var contents = new JsonObject { ["format"] = format.Name };
        if (format.Events is not null)
        {
            contents["events"] = Json.Array(format.Events(file).Select(quake =>
            {
                cancellation.ThrowIfCancellationRequested();
                if (quake.ReadError is not null)
                    Note(new() { File = path, Line = quake.Line, Message = quake.ReadError, SkippedItem = "event" });
                return Describe(quake);
            }));
        }

        if (format.Stations?.Invoke(file) is List<Station> stations && (stations.Count > 0 || format.Model is null))
            contents["stations"] = Json.Array(stations.Select(Describe));
        if (format.Model?.Invoke(file) is LayeredModel model)
            (contents["layers"], contents["moho_km"]) = (Json.Array(model.Layers.Select(Describe)), model.MohoKm);
        else if (format is { Model: not null, Stations: null })
            throw file.Error(0, "the file lists no layers");
        if (format.Terms?.Invoke(file) is List<StationTerm> terms
            && (format.Stations is null || terms.Exists(term => term.PDelayS != 0 || term.SDelayS != 0)))
        {
            contents["station_terms"] = Json.Array(terms.Select(t => new JsonObject
            {
                ["station"] = t.Station,
                ["p_delay_s"] = t.PDelayS,
                ["s_delay_s"] = t.SDelayS,
            }));
        }

        if (format.Responses?.Invoke(file) is { Count: > 0 } responses)
            contents["responses"] = Json.Array(responses.Select(Describe));
        if (format.Amplitudes is not null)
            contents["amplitudes"] = Json.Array(format.Amplitudes(file).Select(Describe));
        if (format == Station0Reader.Format)
            contents["settings"] = Describe(Station0Reader.ReadSettings(file));
        contents["skipped"] = skipped;
        return contents;

        void Note(ReadNote note)
        {
            string loss = note.SkippedItem is null ? "" : $"{note.SkippedItem} left out: ";
            terminal.Warn($"{InputException.Place(note.File, note.Line)}: {loss}{note.Message}");
            if (note.SkippedItem is not null)
                skipped.Add((JsonNode)new JsonObject { ["line"] = note.Line, ["item"] = note.SkippedItem, ["reason"] = note.Message });
        }
    }

    private static JsonObject Describe(GreensStore store) => new()
    {
        ["format"] = GreensFile.FormatName,
        ["interval_s"] = store.Request.IntervalS,
        ["samples"] = store.Request.Samples,
        ["depths_km"] = Json.Numbers([.. store.Request.DepthsKm]),
        ["distances_km"] = Json.Numbers([.. store.Request.DistancesKm]),
        ["layers"] = Json.Array(store.Model.Layers.Select(Describe)),
        ["skipped"] = new JsonArray(),
    };

    private static JsonObject Describe(StoredTrace trace) => new()
    {
        ["id"] = trace.Id.ToString(),
        ["start"] = trace.Start.ToString(),
        ["rate_hz"] = trace.RateHz,
        ["samples"] = trace.Samples.Length,
        ["sum"] = trace.Samples.Sum() is var sum && double.IsFinite(sum) ? sum : null,
        ["min"] = trace.Samples.Length > 0 ? trace.Samples.Min() : null,
        ["max"] = trace.Samples.Length > 0 ? trace.Samples.Max() : null,
        ["text"] = trace.Text,
    };

    private static JsonObject Describe(ChannelResponse response) => new()
    {
        ["id"] = response.Id.ToString(),
        ["start"] = Json.Time(response.Start),
        ["end"] = Json.Time(response.End),
        ["rate_hz"] = response.RateHz,
        ["input_unit"] = response.InputUnit,
        ["stages"] = response.Stages.Count,
        ["sensitivity"] = response.Sensitivity?.CountsPerUnit,
        ["sensitivity_hz"] = response.Sensitivity?.Hz,
        ["gain_ratio"] = Json.Rounded(response.GainRatio, 6),
        ["fault"] = response.Fault,
    };

    private static JsonObject Describe(AmplitudeReading reading) => new()
    {
        ["event_id"] = reading.EventId,
        ["id"] = reading.Channel.ToString(),
        ["distance_km"] = reading.DistanceKm,
        ["amplitude_mm"] = reading.AmplitudeMm,
        ["period_s"] = reading.PeriodS,
        ["time"] = Json.Time(reading.Origin?.Time),
    };

    private static JsonObject Describe(SeismicEvent quake)
    {
        Origin? origin = quake.Origin;
        return new()
        {
            ["id"] = quake.Id,
            ["time"] = Json.Time(quake.Time),
            ["latitude"] = origin?.Epicentre?.LatitudeDeg,
            ["longitude"] = origin?.Epicentre?.LongitudeDeg,
            ["depth_km"] = Json.Rounded(origin?.DepthKm, 7),
            ["picks"] = quake.Picks.Count,
            ["amplitudes"] = quake.Amplitudes.Count,
            ["origins"] = quake.Origins.Count,
            ["magnitudes"] = Json.Array(quake.Magnitudes.Select(magnitude => new JsonObject
            {
                ["value"] = magnitude.Value,
                ["type"] = magnitude.Type,
            })),
            ["moment_tensor_nm"] = quake.Mechanisms is [var mechanism, ..] ? Json.Numbers(mechanism.Tensor.Elements) : null,
            ["first_pick"] = quake.Picks.Count > 0 ? Describe(quake.Picks[0]) : null,
            ["last_pick"] = quake.Picks.Count > 0 ? Describe(quake.Picks[^1]) : null,
        };
    }

    private static JsonObject Describe(Pick pick) =>
        new()
        {
            ["id"] = pick.Channel.ToString(),
            ["phase"] = pick.Phase,
            ["time"] = Json.Time(pick.Time),
            ["uncertainty_s"] = pick.UncertaintyS,
        };

    private static JsonObject Describe(Station station) => new()
    {
        ["network"] = station.Network,
        ["station"] = station.Code,
        ["location_code"] = station.LocationCode,
        ["latitude"] = Json.Rounded(station.Position.LatitudeDeg, 7),
        ["longitude"] = Json.Rounded(station.Position.LongitudeDeg, 7),
        ["elevation_m"] = Json.Rounded(station.ElevationM, 3),
        ["burial_m"] = Json.Rounded(station.BurialM, 3),
        ["start"] = Json.Time(station.Start),
        ["end"] = Json.Time(station.End),
    };

    private static JsonObject Describe(Layer layer) => new()
    {
        ["top_km"] = layer.TopKm,
        ["vp_km_s"] = layer.VpKmS,
        ["vs_km_s"] = Json.Rounded(layer.VsKmS, 6),
        ["rho_g_cm3"] = layer.DensityGCm3,
        ["qp"] = layer.Qp,
        ["qs"] = layer.Qs,
    };

    private static JsonObject Describe(Station0Settings settings) => new()
    {
        ["start_depth_km"] = settings.StartDepthKm,
        ["near_km"] = settings.NearKm,
        ["far_km"] = settings.FarKm,
        ["vp_vs"] = settings.VpVs,
        ["reset_test"] = new JsonObject(
            settings.ResetTests.Select(test => KeyValuePair.Create(FormattableString.Invariant($"{test.Key}"), (JsonNode?)test.Value))),
    };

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
                [.. rows.Take(1).SelectMany(row => row.Select(cell => cell.Key)).Where(key => rows.Any(row => Cell(row, key).Length > 0))];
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
