using Larzeh.Earth;
using Larzeh.Formats.Csv;
using Larzeh.Formats.Tables;
using Larzeh.Formats.Text;
using Larzeh.Geodesy;

namespace Larzeh.Formats.Volumes;

/// <summary>Larzeh's own table of a 3-D model: a row for each node of a rectilinear grid, in any order.</summary>
internal static class VolumeTable
{
    private static readonly Column Depth = new("depth_km", "depth", "z_km", "عمق") { Units = ["km"], Range = (-1000, 3000) };

    public static TableSchema Schema { get; } =
        new(
            "3-D model",
            [
                [StationTable.Latitude],
                [StationTable.Longitude],
                [Depth],
                [ModelTable.Vp],
            ],
            [ModelTable.Vs]
        );

    /// <summary>A table of layers may name the one place that it is for.</summary>
    public static FileFormat Format { get; } =
        new("csv-3d-model", file =>
            Table.Matches(file, Schema)
            && new Table(file, Schema)
                .Rows()
                .Select(row => (row.Text(StationTable.Latitude), row.Text(StationTable.Longitude)))
                .Where(place => place != ("", ""))
                .Distinct()
                .Skip(1)
                .Any()
        )
        {
            Volume = (file, _) => Read(file),
        };

    private static VelocityVolume Read(TextFile file)
    {
        var table = new Table(file, Schema);
        table.NoteUnusedColumns();
        var rows = table.ReadAll(row =>
            (
                row.Line,
                At: Numbers.Position(row.Number(StationTable.Latitude), row.Number(StationTable.Longitude)),
                Km: row.Number(Depth),
                Vp: row.Number(ModelTable.Vp),
                Vs: table.Has(ModelTable.Vs) ? row.Number(ModelTable.Vs) : 0
            )
        );
        var plane = new Projection(ProjectionKind.Degrees, LocalFrame.CentreOf(rows.Select(row => row.At).Distinct()));
        double[] x = [.. rows.Select(row => plane.ToPlane(row.At).X).Distinct().Order()],
            y = [.. rows.Select(row => row.At.LatitudeDeg).Distinct().Order()],
            z = [.. rows.Select(row => row.Km).Distinct().Order()];
        string grid = FormattableString.Invariant($"its {x.Length} longitudes, {y.Length} latitudes and {z.Length} depths");
        if ((long)x.Length * y.Length * z.Length > 2L * rows.Count || x.Length < 2 || y.Length < 2)
        {
            throw file.Error(
                0,
                $"the nodes do not fill a grid of {grid}; resample a turned or irregular model onto meridians and parallels"
            );
        }

        float[] vp = new float[x.Length * y.Length * z.Length],
            vs = new float[vp.Length];
        bool[] given = new bool[vp.Length];
        foreach (var row in rows)
        {
            int node =
                (((Array.BinarySearch(x, plane.ToPlane(row.At).X) * y.Length) + Array.BinarySearch(y, row.At.LatitudeDeg)) * z.Length)
                + Array.BinarySearch(z, row.Km);
            (vp[node], vs[node], given[node]) =
                given[node] ? throw file.Error(row.Line, "this node is listed twice")
                : new Layer(0, row.Vp, table.Has(ModelTable.Vs) ? row.Vs : row.Vp / 2).Fault(null) is string fault
                    ? throw file.Error(row.Line, fault)
                : ((float)row.Vp, (float)row.Vs, true);
        }

        return Array.IndexOf(given, false) is >= 0 and int gap
            ? throw file.Error(
                0,
                FormattableString.Invariant($"there is no node at {y[gap / z.Length % y.Length]}, ")
                    + FormattableString.Invariant($"{Geodesic.WrapDeg(plane.Origin.LongitudeDeg + x[gap / z.Length / y.Length]):0.#####} ")
                    + FormattableString.Invariant($"and {z[gap % z.Length]} km; ")
                    + $"each of {grid} needs all its nodes"
            )
            : VolumeDraft.Build(file, plane, x, y, z, vp, table.Has(ModelTable.Vs) ? vs : null);
    }
}
