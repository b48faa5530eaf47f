using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Formats.Tables;
using Larzeh.Formats.Text;
using Larzeh.MomentTensors;

namespace Larzeh.Formats.Csv;

/// <summary>
/// Reads and writes a table with a row for each moment tensor. Only the six elements are read; the other columns follow from them.
/// </summary>
internal static class TensorTable
{
    /// <summary>The columns of <see cref="Source"/>.</summary>
    public const string SourceHeader =
        "mw,moment_nm,strike,dip,rake,strike_2,dip_2,rake_2,dc_percent,clvd_percent,iso_percent,"
        + "t_azimuth_deg,t_plunge_deg,t_nm,n_azimuth_deg,n_plunge_deg,n_nm,p_azimuth_deg,p_plunge_deg,p_nm,"
        + "lune_longitude_deg,lune_latitude_deg,mxx_nm,myy_nm,mzz_nm,mxy_nm,mxz_nm,myz_nm";

    private static readonly Column[] Cartesian = Elements("mxx", "myy", "mzz", "mxy", "mxz", "myz");
    private static readonly Column[] Spherical = Elements("mrr", "mtt", "mpp", "mrt", "mrp", "mtp");
    private static readonly Column Exponent = new("exponent_dyne_cm") { Range = (0, 40) };
    private static readonly Column Date = new("date");

    public static TableSchema Schema { get; } =
        new(
            "table of moment tensors",
            [.. Cartesian.Zip(Spherical, (one, other) => new[] { one, other })],
            [Exponent, PickTable.EventId, EventTable.Time, Date, StationTable.Latitude, StationTable.Longitude, EventTable.Depth]
        );

    public static FileFormat Format { get; } = new("csv-moment-tensors", file => Table.Matches(file, Schema)) { Events = Read };

    /// <summary>Writes a tensor's cells, which null leaves empty.</summary>
    public static CsvWriter Source(this CsvWriter csv, Decomposition? source)
    {
        if (source is null)
            return csv.Empty(SourceHeader.Count(c => c == ',') + 1);
        csv.Number(source.Mw, 3).Significant(source.MomentNm);
        foreach (NodalPlane plane in source.Planes)
            csv.Number(plane.StrikeDeg, 2).Number(plane.DipDeg, 2).Number(plane.RakeDeg, 2);
        csv.Number(source.DcPercent, 1).Number(source.ClvdPercent, 1).Number(source.IsoPercent, 1);
        foreach (PrincipalAxis axis in (PrincipalAxis[])[source.T, source.N, source.P])
            csv.Number(axis.AzimuthDeg, 2).Number(axis.PlungeDeg, 2).Significant(axis.ValueNm);
        csv.Number(source.LuneLongitudeDeg, 2).Number(source.LuneLatitudeDeg, 2);
        foreach (double element in source.Tensor.Elements)
            csv.Significant(element);
        return csv;
    }

    private static Column[] Elements(params string[] names) =>
        Array.ConvertAll(names, name => new Column($"{name}_nm", name) { Units = ["N m", "Nm"] });

    private static IEnumerable<SeismicEvent> Read(TextFile file)
    {
        var table = new Table(file, Schema);
        bool isCartesian = Array.TrueForAll(Cartesian, table.Has);

        // No element's own name has an n, so one shows that the column's name states N m.
        string firstName = table.NameOf(table.Has(Cartesian[0]) ? Cartesian[0] : Spherical[0]);
        bool statesUnit = table.Has(Exponent) || firstName.Contains('n', StringComparison.OrdinalIgnoreCase);
        if (!statesUnit)
            file.Assume(FindingCodes.AssumedTensorUnit, 0, "the elements are taken as N m; a column exponent_dyne_cm gives another unit");
        return table.Rows().Select(ReadEvent);

        SeismicEvent ReadEvent(Row row)
        {
            string id = row.Name(PickTable.EventId);
            var draft = new EventDraft(file, row.Line) { Id = string.IsNullOrEmpty(id) ? null : id };
            draft.ReadHeader(row, ReadSource);
            return draft.Build();
        }

        void ReadSource(EventDraft draft, Row row)
        {
            double[] values = Array.ConvertAll(isCartesian ? Cartesian : Spherical, row.Checked().Number);
            MomentTensor given = isCartesian ? MomentTensor.Of(values) : MomentTensor.OfSpherical(values);

            // One N m is 10⁷ dyne cm.
            double unitNm = table.Has(Exponent) ? double.Exp10(row.Number(Exponent) - 7) : 1;
            MomentTensor tensor = Numbers.Checked(given.Scaled(unitNm));
            draft.Mechanisms.Add(new() { Tensor = tensor });
            draft.Magnitudes.Add(new() { Value = Math.Round(new Decomposition(tensor).Mw, 2), Type = "Mw" });
            if ((row.OptionalTime(EventTable.Time) ?? row.OptionalTime(Date)) is DateTime time)
                draft.Origins.Add(EventTable.Place(row, time));
        }
    }
}
