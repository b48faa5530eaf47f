using Larzeh.Formats;
using Larzeh.Formats.NonLinLoc;
using Larzeh.Formats.Nordic;
using Larzeh.Formats.QuakeMl;
using Larzeh.Formats.Text;
using Larzeh.Formats.Waveforms;
using Larzeh.Geodesy;
using Larzeh.Numerics;

namespace Larzeh.Tests.Formats;

public class DamageTests : Scratch
{
    /// <summary>Whatever is done to a real file, reading it and writing what was read ends in a result or a message.</summary>
    [Theory]
    [InlineData("formats/nordic/01-0411-15L.S201309")]
    [InlineData("formats/nordic/03-0345-23L.S202101")]
    [InlineData("formats/quakeml/obspyck_20141020150701.xml")]
    [InlineData("formats/ims-isf-gse/ipe202409sel_ims.txt")]
    [InlineData("formats/ims-isf-gse/gse_2.0_standard.txt")]
    [InlineData("formats/cnv/obspyck_20141020150701.cnv")]
    [InlineData("formats/hypodd-pha/example.pha")]
    [InlineData("formats/nlloc-obs/nlloc.obs")]
    [InlineData("formats/station0-hyp/STATION0.pspicker.HYP")]
    [InlineData("formats/stationxml/AU.MEEK.xml")]
    [InlineData("location/alborz-irsc/BI_20240721.yml")]
    [InlineData("location/central-italy/italy.mod")]
    [InlineData("location/central-italy/model.csv")]
    [InlineData("location/parkfield/nlloc_edt_ot_wt.in")]
    [InlineData("velocity/central-italy/final.sta")]
    [InlineData("moment-tensor/byron-2019/gil7.d")]
    public void Damage_never_crashes_a_reader(string sample) => Damage(sample, int.MaxValue, ReadAndWrite);

    [Theory]
    [InlineData("bhrc/5522-1.V1", 2500)]
    [InlineData("esm/HI.ARS1..HNE.D.20190728.160908.C.ACC.ASC", 1500)]
    [InlineData("knet/AOM0051801241951.EW", 600)]
    [InlineData("peer-at2/RSN763_LOMAP_GIL067.AT2", 250)]
    public void Damage_to_its_header_never_crashes_an_accelerogram(string sample, int reach) =>
        Damage($"strong-motion/{sample}", reach, file => WaveformFiles.Read(file.Path, Reading));

    [Fact]
    public void Damage_never_crashes_spectra_volumes_or_control_files()
    {
        Damage("spectra/ne-italy-2019/reference/spectra.csv", 1000, file => SeismicFiles.ReadSpectra(file.Path, 1, Reading));

        // Every value of a SIMULPS model counts, so it rightly survives few blows.
        Damage(
            "location/parkfield/pkf3D_P.vel",
            3000,
            file => SeismicFiles.FormatOf(file, InputKind.AnyModel).Volume?.Invoke(file, new(ProjectionKind.Equidistant, default)),
            leastRead: 1
        );
        Save(File.ReadAllText(SharedData.PathOf("location/parkfield/stations.nll")), "stations.nll");
        Damage("location/parkfield/nlloc_edt_ot_wt_3d.in", int.MaxValue, file => new ControlSettings(new(file)).ReadStations());
    }

    private void Damage(string sample, int reach, Action<TextFile> use, int leastRead = 10)
    {
        string[] scraps = ["", "\n", "\n\n", " ", "x", "-", "9999999999", "1e308", "\"", ",", "#", "(", "NaN", "\t", "é"];
        string text = File.ReadAllText(SharedData.PathOf(sample));
        var random = new RandomStream(5);
        int read = 0;
        for (int trial = 0; trial < 250; trial++)
        {
            string damaged = text;
            for (int blow = 0; blow < 1 + (trial % 4); blow++)
            {
                int at = (int)random.Uniform(0, Math.Min(reach, damaged.Length));
                int cut = Math.Min(damaged.Length - at, (int)Math.Exp(random.Uniform(-1, 4)));
                damaged = damaged[..at] + scraps[(int)random.Uniform(0, scraps.Length)] + damaged[(at + cut)..];
            }

            Exception? failure = Record.Exception(() => use(new(Save(damaged, "damaged"), Reading)));
            Assert.True(failure is null or InputException, $"{failure}");
            read += failure is null ? 1 : 0;
        }

        Assert.InRange(read, leastRead, 250);
    }

    private static void ReadAndWrite(TextFile file)
    {
        FileFormat format = SeismicFiles.FormatOf(file) ?? throw SeismicFiles.Unrecognised(file, "model", InputKind.Model.Tables);
        _ = (format.Stations?.Invoke(file), format.Model?.Invoke(file), format.Terms?.Invoke(file));
        using var quakeMl = new QuakeMlWriter(Stream.Null);
        using var nordic = new NordicWriter(Stream.Null, (_, _, _) => { });
        foreach (var quake in format.Events?.Invoke(file) ?? [])
        {
            quakeMl.Write(quake);
            nordic.Write(quake);
        }
    }
}
