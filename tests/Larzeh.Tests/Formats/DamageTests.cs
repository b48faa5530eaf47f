using Larzeh.Formats;
using Larzeh.Formats.Nordic;
using Larzeh.Formats.QuakeMl;
using Larzeh.Formats.Text;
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
    [InlineData("location/central-italy/italy.mod")]
    [InlineData("location/central-italy/model.csv")]
    [InlineData("location/parkfield/nlloc_edt_ot_wt.in")]
    [InlineData("velocity/central-italy/final.sta")]
    [InlineData("moment-tensor/byron-2019/gil7.d")]
    public void Damage_never_crashes_a_reader(string sample)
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
                int at = (int)random.Uniform(0, damaged.Length), cut = Math.Min(damaged.Length - at, (int)Math.Exp(random.Uniform(-1, 4)));
                damaged = damaged[..at] + scraps[(int)random.Uniform(0, scraps.Length)] + damaged[(at + cut)..];
            }

            Exception? failure = Record.Exception(() => ReadAndWrite(new(Save(damaged, "damaged"), Reading)));
            Assert.True(failure is null or InputException, $"{failure}");
            read += failure is null ? 1 : 0;
        }

        Assert.InRange(read, 10, 250);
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
