using Larzeh.Catalogs;
using Larzeh.Formats;
using Larzeh.MomentTensors;
using Larzeh.Numerics;

namespace Larzeh.Tests.MomentTensors;

public class DecompositionTests : CommandTest
{
    [Theory]
    [InlineData("nov17.ndk", 231)]
    [InlineData("obspy-sample.ndk", 7)]
    public void Global_CMT_solutions_decompose_as_printed(string name, int count)
    {
        string path = SharedData.PathOf($"moment-tensor/gcmt/{name}");
        Assert.Equal(0, Run("mt", "decompose", path, "--out", PathOf("out")));
        var printed = File.ReadLines(path)
            .Where(line => line.Trim().Length > 0)
            .Chunk(5)
            .Select(lines =>
                (
                    UnitNm: double.Exp10(Number(lines[3][..2]) - 7),
                    Values: lines[4][3..].Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Number).ToArray()
                )
            )
            .ToList();
        Assert.Equal((count, count), (printed.Count, Rows("out/solutions.csv").Count));
        Assert.All(printed.Zip(Rows("out/solutions.csv")), pair =>
        {
            var ((unitNm, v), row) = pair;
            Assert.Equal(v[9], Number(row["moment_nm"]) / unitNm, 0.002);
            Assert.Equal(v[0], Number(row["t_nm"]) / unitNm, 0.002);
            Assert.All([new NodalPlane(v[10], v[11], v[12]), new(v[13], v[14], v[15])], plane =>
                Assert.InRange(ApartDeg(plane, row), 0, 1.5)
            );
        });
    }

    [Fact]
    public void The_papers_Harvard_tensors_decompose_as_printed()
    {
        string path = SharedData.PathOf("../papers/iran-moment-tensors.csv");
        Assert.Equal(0, Run("mt", "decompose", path, "--out", PathOf("out")));
        Assert.Equal(4, Rows("out/solutions.csv").Count);
        Assert.All(Rows(path).Zip(Rows("out/solutions.csv")), pair =>
        {
            Assert.All(["harvard_plane1", "harvard_plane2"], column =>
                Assert.InRange(ApartDeg(Plane(pair.First[column]), pair.Second), 0, 1.5)
            );
            Assert.Equal(
                Number(pair.First["kagan_deg"]),
                Of(Plane(pair.First["harvard_plane1"])).KaganDeg(Of(Plane(pair.First["paper_plane1"]))),
                1.0
            );
        });

        static NodalPlane Plane(string text) =>
            text.Split('/').Select(Number).ToArray() is [var strike, var dip, var rake] ? new(strike, dip, rake) : default;
    }

    [Fact]
    public void Either_plane_gives_the_tensor_back()
    {
        var random = new RandomStream(1);
        for (int i = 0; i < 500; i++)
        {
            double grain = i % 2 == 0 ? 45 : 1e-3;
            var plane = new NodalPlane(Draw(360), Draw(90), Draw(360) - 180);
            Decomposition source = Of(plane);
            Assert.Equal((100, 1e15), (Math.Round(source.DcPercent, 6), Math.Round(source.MomentNm / 1e3) * 1e3));
            Assert.All(source.Planes, own =>
                Assert.Equal(source.Tensor.Elements, Of(own).Tensor.Elements, (a, b) => Math.Abs(a - b) < 1e8)
            );
            Assert.Equal(25, source.KaganDeg(Of(plane with { StrikeDeg = plane.StrikeDeg + 25 })), 1e-4);

            double Draw(double most) => grain * Math.Round(random.Uniform(0, most) / grain);
        }
    }

    [Fact]
    public void The_pure_sources_lie_at_the_corners()
    {
        Decomposition explosion = new(new(2, 2, 2, 0, 0, 0)),
            dipole = new(new(-1, -1, 2, 0, 0, 0)),
            thrust = Of(new(0, 45, 90));
        Assert.Equal(
            [100, 90, 2, 100, -30, 90, 90],
            [
                explosion.IsoPercent,
                explosion.LuneLatitudeDeg,
                explosion.MomentNm,
                dipole.ClvdPercent,
                dipole.LuneLongitudeDeg,
                thrust.T.PlungeDeg,
                thrust.KaganDeg(Of(new(0, 45, -90))),
            ],
            (a, b) => Math.Abs(a - b) < 1e-5
        );
        Assert.Equal(
            0,
            Run(
                "mt",
                "decompose",
                "--spherical",
                "1.259e25,0,-1.259e25,0,0,0",
                "--unit",
                "dyne-cm",
                "--reference",
                "0,45,90",
                "--out",
                PathOf("out")
            )
        );
        Assert.Equal((6, 0), ((double)Summary("out")["mw"]!, (double)Summary("out")["kagan_deg"]!));
        Assert.Equal(2, Run("mt", "decompose", "--tensor", "0,0,0,0,0,0", "--out", PathOf("out")));
    }

    [Fact]
    public void Every_written_format_is_read_back()
    {
        // Synthetic, with the D exponents and the joined agency and year that some programs write.
        string text =
            "PDEW2015  1  2  3  4  5.60  35.0000  -51.0000  10.0 0.0 5.0 SYNTHETIC\nevent name: one\ntime shift: 2.5\nhalf duration: "
            + "1.2\nlatitude: 35.1\n"
            + "longitude: -51.1\ndepth: 14\nMrr: 1.0d+24\nMtt: -3.0d+24\nMpp: 2.0d+24\nMrt: 4.0d+23\nMrp: 5.0d+23\nMtp: -6.0d+23\n";
        Assert.Equal(
            0,
            Run("mt", "decompose", Save(text + text.Replace("Mtp: -6.0d+23\n", "", StringComparison.Ordinal)), "--out", PathOf("out"))
        );
        Assert.Contains("line 14: event left out: unreadable: the Mtp is missing", Errors);
        Assert.All(["CMTSOLUTION", "events.xml", "solutions.csv"], name =>
        {
            FocalMechanism own = Assert.Single(SeismicFiles.ReadEvents(PathOf($"out/{name}"))).Mechanisms[0];
            Assert.Equal([-3e17, 2e17, 1e17, 6e16, 4e16, -5e16], own.Tensor.Elements, (a, b) => Math.Abs(a - b) < 1e11);
            Assert.True(
                name == "solutions.csv"
                    || (own.HalfDurationS, own.Centroid!.DepthKm, own.Centroid.Time) == (1.2, 14, Utc("2015-01-02T03:04:08.1"))
            );
        });
        Assert.Equal(
            "-51.1000 35.1000 14.0 1.0000 -3.0000 2.0000 0.4000 0.5000 -0.6000 24 0 0 one",
            File.ReadAllLines(PathOf("out/mechanisms.meca"))[1]
        );
    }

    private static Decomposition Of(NodalPlane plane) => new(MomentTensor.OfFault(plane, 1e15));

    /// <summary>The larger of the angles between the normals and between the slips, for the nearer of the row's planes.</summary>
    private static double ApartDeg(NodalPlane plane, Dictionary<string, string> row) =>
        ((string[])["", "_2"]).Min(ending =>
        {
            var ((n, s), (ownN, ownS)) = (
                plane.Vectors(),
                new NodalPlane(Number(row[$"strike{ending}"]), Number(row[$"dip{ending}"]), Number(row[$"rake{ending}"])).Vectors()
            );
            double normals = n.Zip(ownN, (a, b) => a * b).Sum(),
                slips = s.Zip(ownS, (a, b) => a * b).Sum();
            return 180 * double.AcosPi(Math.Min(1, Math.Min(Math.Abs(normals), Math.Sign(normals) * slips)));
        });
}
