using System.Text;
using Larzeh.Catalogs;
using Larzeh.Formats.Text;
using Larzeh.MomentTensors;

namespace Larzeh.Formats.QuakeMl;

/// <summary>Writes the contents of QuakeML's focalMechanism and momentTensor. Moments are in N m, and parts are fractions.</summary>
internal static class MechanismXml
{
    public static TextOut Orientation(this TextOut xml, Decomposition source)
    {
        xml.Open("nodalPlanes"u8);
        Plane("nodalPlane1"u8, source.Planes[0]);
        Plane("nodalPlane2"u8, source.Planes[1]);
        xml.Put("</nodalPlanes>\n<principalAxes>"u8);
        Axis("tAxis"u8, source.T);
        Axis("pAxis"u8, source.P);
        Axis("nAxis"u8, source.N);
        return xml.Put("</principalAxes>\n"u8);

        void Plane(ReadOnlySpan<byte> name, NodalPlane plane) =>
            xml.Open(name)
                .Quantity("strike"u8, plane.StrikeDeg, 2)
                .Quantity("dip"u8, plane.DipDeg, 2)
                .Quantity("rake"u8, plane.RakeDeg, 2)
                .Close(name);

        void Axis(ReadOnlySpan<byte> name, PrincipalAxis axis) =>
            xml.Open(name)
                .Quantity("azimuth"u8, axis.AzimuthDeg, 2)
                .Quantity("plunge"u8, axis.PlungeDeg, 2)
                .SignificantQuantity("length"u8, axis.ValueNm)
                .Close(name);
    }

    public static TextOut Moment(this TextOut xml, Decomposition source, FocalMechanism mechanism)
    {
        xml.SignificantQuantity("scalarMoment"u8, source.MomentNm).Open("tensor"u8);
        foreach (var (name, value) in QuakeMlWriter.TensorElements.Zip(source.Tensor.Spherical))
            xml.SignificantQuantity(Encoding.ASCII.GetBytes(name), value);
        xml.Put("</tensor>\n"u8)
            .Element("varianceReduction"u8, mechanism.VarianceReductionPercent, 2)
            .Element("doubleCouple"u8, source.DcPercent / 100, 4);
        xml.Element("clvd"u8, source.ClvdPercent / 100, 4).Element("iso"u8, source.IsoPercent / 100, 4);
        if (mechanism.HalfDurationS is double halfDurationS)
        {
            xml.Put("<sourceTimeFunction><type>triangle</type>"u8)
                .Element("duration"u8, 2 * halfDurationS, 2)
                .Close("sourceTimeFunction"u8);
        }

        return xml;
    }
}
