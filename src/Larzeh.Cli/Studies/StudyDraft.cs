using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Larzeh.Cli.Running;

namespace Larzeh.Cli.Studies;

/// <summary>Writes a first study file for the data in a folder.</summary>
internal static class StudyDraft
{
    /// <summary>Of a folder with this many waveform files, the others are not opened.</summary>
    private const int EnoughWaveforms = 20;

    private const string Steps = """
        # Each step may have a table. Its keys are the options of its command, without their dashes,
        # and skip = true leaves it out. larzeh check lists the steps.

        # [invert]                # larzeh velocity invert
        # starts = 20

        # [locate]                # larzeh locate
        # depth-range = [0, 40]

        # [sources]               # larzeh spectra invert
        # reference = "vs30"

        # These run only if their tables are here.

        # [sections]              # larzeh catalog sections

        # [tensors]               # larzeh mt invert, for magnitudes from 4

        # [detect]                # larzeh network detect
        # noise = 10

        # [design]                # larzeh network optimize
        # add = 3

        """;

    /// <exception cref="UsageException">The folder has a study file already, or no data.</exception>
    public static string Write(string folder, CancellationToken cancellation)
    {
        string path = Path.Join(folder, "study.toml");
        if (!Directory.Exists(folder) || File.Exists(path))
        {
            throw new UsageException(
                File.Exists(path) ? $"{path} exists already; move it away to write a new one." : $"There is no folder {folder}."
            );
        }

        ILookup<string, string> found = Survey(folder, cancellation).Distinct().ToLookup(file => file.Role, file => file.Path);
        if (found.Count == 0)
            throw new UsageException($"{folder} holds no picks, stations, models, waveforms or other data that Larzeh reads.");
        var text = new StringBuilder(
            "# A Larzeh study. Paths count from this file's folder, and may be folders or globs.\nformat_version = "
                + $"{StudyFile.Version}\n\n[inputs]\n"
        );
        foreach (var (role, meaning) in StudyInputs.Roles)
        {
            // A second model cannot be used, and a catalogue beside picks is most likely their earlier locations.
            string[] used =

                [
                    .. found[role]
                        .Take(
                            role == "model" ? 1
                            : role == "events" && found.Contains("picks") ? 0
                            : int.MaxValue
                        ),
                ],
                others = [.. found[role].Except(used)];
            text.Append("# ")
                .Append(meaning)
                .Append(others.Length > 0 ? $". Also found: {string.Join(", ", others.Take(8).Select(Quoted))}\n" : "\n");
            text.Append(
                used is [var only]
                    ? $"{role} = {Quoted(only)}\n"
                    : $"{(used.Length == 0 ? "# " : "")}{role} = [{string.Join(", ", used.Select(Quoted))}]\n"
            );
        }

        using var output = new OutputFolder(folder);
        output.Write("study.toml", $"{text}\n{Steps}");
        output.Commit([]);
        return path;
    }

    private static string Quoted(string text) =>
        $"\"{JsonEncodedText.Encode(text.Replace('\\', '/'), JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    /// <summary>A subfolder whose data are all of the same kinds is named whole. Folders of results are passed over.</summary>
    private static IEnumerable<(string Role, string Path)> Survey(string folder, CancellationToken cancellation)
    {
        IEnumerable<string> files = InputPaths.Expand([folder]).Select(file => Path.GetRelativePath(folder, file.Path));
        foreach (
            var part in files
                .GroupBy(file => file.Split(Path.DirectorySeparatorChar) is [var top, _, ..] ? top : "")
                .Where(part => part.Key == "" || !File.Exists(Path.Join(folder, part.Key, "summary.json")))
        )
        {
            List<(string Path, string[] Roles)> known = [];
            foreach (
                string file in part.TakeWhile(_ =>
                    part.Key == "" || known.Count < EnoughWaveforms || !known.TrueForAll(own => own.Roles is ["waveforms"])
                )
            )
            {
                cancellation.ThrowIfCancellationRequested();
                if (StudyInputs.RolesOf(Path.Join(folder, file)) is [_, ..] roles)
                    known.Add((file, roles));
            }

            bool isUniform =
                part.Key != ""
                && known.Count > 1
                && known.TrueForAll(own => own.Roles.SequenceEqual(known[0].Roles) && !own.Roles.Contains("model"));
            foreach (var (file, role) in known.SelectMany(own => own.Roles, (own, role) => (own.Path, role)))
                yield return (role, isUniform ? part.Key : file);
        }
    }
}
