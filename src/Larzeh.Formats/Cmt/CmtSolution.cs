using System.Text.RegularExpressions;
using Larzeh.Catalogs;
using Larzeh.Formats.QuakeMl;
using Larzeh.Formats.Text;
using static System.FormattableString;

namespace Larzeh.Formats.Cmt;

/// <summary>
/// CMTSOLUTION, as Global CMT gives it and SPECFEM reads it: a line for the hypocentre, and twelve of "name: value" in dyne cm.
/// </summary>
internal static partial class CmtSolution
{
    private const double DyneCmPerNm = 1e7;

    public static FileFormat Format { get; } =
        new("cmtsolution", file => file.Head.Exists(line => line.StartsWith("event name:")) && file.Head.Exists(IsFirst))
        {
            Events = file => CmtEvent.Read(file, IsFirst, Read),
        };

    /// <summary>For an event with a hypocentre and a mechanism. The mechanism's comment takes the place of the region.</summary>
    public static string Text(SeismicEvent quake)
    {
        var (origin, mechanism) = (quake.Origin!, quake.Mechanisms[0]);
        Origin centroid = mechanism.Centroid ?? origin;
        DateTime t = TextOut.Round(origin.Time, 2);
        double size = quake.Magnitude?.Value ?? 0;
        (string Name, string Value)[] fields =
        [
            ("event name", string.Concat(quake.Id.Select(c => c is > ' ' and <= '~' ? c : '_'))),
            ("time shift", Invariant($"{(centroid.Time - t).TotalSeconds:0.0000}")),
            ("half duration", Invariant($"{mechanism.HalfDurationS ?? 0:0.0000}")),
            ("latitude", Invariant($"{centroid.Epicentre?.LatitudeDeg:0.0000}")),
            ("longitude", Invariant($"{centroid.Epicentre?.LongitudeDeg:0.0000}")),
            ("depth", Invariant($"{centroid.DepthKm:0.0000}")),
            .. QuakeMlWriter.TensorElements.Zip(mechanism.Tensor.Spherical, (name, value) =>
                (name, Invariant($"{(DyneCmPerNm * value) + 0.0:0.000000e+00}"))
            ),
        ];
        return Invariant($" PDE {t.Year} {t.Month, 2} {t.Day, 2} {t.Hour, 2} {t.Minute, 2} {t.TimeOfDay.TotalSeconds % 60, 5:0.00} ")
            + Invariant($"{origin.Epicentre?.LatitudeDeg, 8:0.0000} {origin.Epicentre?.LongitudeDeg, 9:0.0000} {origin.DepthKm, 5:0.0} ")
            + Invariant($"{size:0.0} {size:0.0} ")
            + $"{(mechanism.Comment.Length > 0 ? mechanism.Comment.ReplaceLineEndings(" ") : "UNNAMED")}\n"
            + string.Concat(fields.Select(field => $"{field.Name + ":", -14} {field.Value, 13}\n"));
    }

    private static bool IsFirst(Line line) => Hypocentre().IsMatch(line.Text);

    private static void Read(EventDraft draft, List<Line> lines)
    {
        var fields = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (Line line in lines.Skip(1))
        {
            if (line.Text.Split(':', 2, StringSplitOptions.TrimEntries) is not [var name, var value] || !fields.TryAdd(name, value))
                throw new FormatException($"line {line.Number} is no 'name: value', or repeats a name");
        }

        draft.Id = fields.GetValueOrDefault("event name") is { Length: > 0 } id ? id : null;
        CmtEvent.Add(
            draft,
            Hypocentre().Match(lines[0].Text),
            (Value("time shift"), Value("latitude"), Value("longitude"), Value("depth")),
            Value("half duration"),
            Array.ConvertAll(QuakeMlWriter.TensorElements, name => Value(name) / DyneCmPerNm)
        );

        // Fortran writes its exponents with a D.
        double Value(string name) =>
            Numbers.Parse(
                (fields.GetValueOrDefault(name) ?? throw new FormatException($"the {name} is missing"))
                    .ToUpperInvariant()
                    .Replace('D', 'E'),
                name
            );
    }

    [GeneratedRegex(
        @"^\s*([A-Za-z]{1,4})?\s*(\d{4})\s+(\d\d?)\s+(\d\d?)\s+(\d\d?)\s+(\d\d?)\s+([\d.]+)\s+(\S+)\s+(\S+)\s+(\S+)",
        RegexOptions.CultureInvariant
    )]
    private static partial Regex Hypocentre();
}
