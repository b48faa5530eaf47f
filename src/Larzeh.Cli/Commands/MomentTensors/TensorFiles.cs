using System.Text.Json.Nodes;
using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Formats;
using Larzeh.Formats.Cmt;
using Larzeh.MomentTensors;

namespace Larzeh.Cli.Commands;

/// <summary>What <c>mt invert</c> and <c>mt decompose</c> both write.</summary>
internal static class TensorFiles
{
    /// <summary>QuakeML for all events that have a place, and CMTSOLUTION and GMT's lines for those of them that are solved.</summary>
    public static void WriteMechanisms(this Job job, IReadOnlyList<SeismicEvent> events, IEnumerable<SeismicEvent> solved)
    {
        SeismicEvent[] placed = [.. solved.Where(quake => quake.Origin?.Hypocentre is not null)];
        if (placed.Length == 0)
            return;
        job.WriteAs(BulletinTarget.QuakeMl, events);
        job.Folder.Write("CMTSOLUTION", string.Concat(placed.Select(CmtSolution.Text)));
        job.Folder.Write("mechanisms.meca", MecaWriter.Header + string.Concat(placed.Select(MecaWriter.Text)));
    }

    public static JsonObject Describe(Decomposition s, Decomposition? reference) =>
        new()
        {
            ["mw"] = Json.Rounded(s.Mw, 3),
            ["moment_nm"] = Json.Significant(s.MomentNm),
            ["strike"] = Json.Rounded(s.Planes[0].StrikeDeg, 2),
            ["dip"] = Json.Rounded(s.Planes[0].DipDeg, 2),
            ["rake"] = Json.Rounded(s.Planes[0].RakeDeg, 2),
            ["strike_2"] = Json.Rounded(s.Planes[1].StrikeDeg, 2),
            ["dip_2"] = Json.Rounded(s.Planes[1].DipDeg, 2),
            ["rake_2"] = Json.Rounded(s.Planes[1].RakeDeg, 2),
            ["dc_percent"] = Json.Rounded(s.DcPercent, 1),
            ["clvd_percent"] = Json.Rounded(s.ClvdPercent, 1),
            ["iso_percent"] = Json.Rounded(s.IsoPercent, 1),
            ["t_axis"] = Describe(s.T),
            ["n_axis"] = Describe(s.N),
            ["p_axis"] = Describe(s.P),
            ["tensor_nm"] = new JsonObject(
                ((string[])["mxx", "myy", "mzz", "mxy", "mxz", "myz"]).Zip(s.Tensor.Elements, (name, value) =>
                    KeyValuePair.Create(name, Json.Significant(value))
                )
            ),
            ["kagan_deg"] = Json.Rounded(reference?.KaganDeg(s), 1),
        };

    private static JsonObject Describe(PrincipalAxis axis) =>
        new()
        {
            ["azimuth_deg"] = Json.Rounded(axis.AzimuthDeg, 2),
            ["plunge_deg"] = Json.Rounded(axis.PlungeDeg, 2),
            ["value_nm"] = Json.Significant(axis.ValueNm),
        };
}
