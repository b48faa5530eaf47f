using Larzeh.Catalogs;
using Larzeh.Formats.Text;
using Larzeh.MomentTensors;
using Larzeh.Workflows.Settings;

namespace Larzeh.Workflows.MomentTensors;

/// <summary>The unit of the elements of a moment tensor.</summary>
public enum MomentUnit
{
    /// <summary>Newton metres.</summary>
    Nm,

    /// <summary>Dyne centimetres, as in the Global CMT catalogue.</summary>
    DyneCm,
}

/// <summary>A moment tensor that is given by its elements, or by the angles of a fault.</summary>
public sealed record SourceSettings : SettingGroup
{
    private const double NewtonMetresPerDyneCentimetre = 1e-7;

    /// <summary>The elements, with x north, y east and z down.</summary>
    [Setting("tensor", Shape = "MXX,MYY,MZZ,MXY,MXZ,MYZ")]
    public (double Xx, double Yy, double Zz, double Xy, double Xz, double Yz)? Tensor { get; init; }

    /// <summary>The elements, with r up, t south and p east, as in Global CMT.</summary>
    [Setting("spherical", Shape = "MRR,MTT,MPP,MRT,MRP,MTP")]
    public (double Rr, double Tt, double Pp, double Rt, double Rp, double Tp)? Spherical { get; init; }

    /// <summary>The unit of the elements [default: n-m].</summary>
    [Setting("unit"), Choice("n-m", "dyne-cm")]
    public MomentUnit? Unit { get; init; }

    /// <summary>A double couple, in degrees.</summary>
    [Setting("mechanism", Shape = "STRIKE,DIP,RAKE")]
    public FaultAngles? Mechanism { get; init; }

    /// <summary>Scales the tensor to this magnitude [default for --mechanism: 5].</summary>
    [Setting("mw", Shape = "MW"), Within(-10, 11)]
    public double? Mw { get; init; }

    internal override void CheckRules()
    {
        RefuseBoth(nameof(Tensor), nameof(Spherical));
        RefuseBoth(nameof(Tensor), nameof(Mechanism));
        RefuseBoth(nameof(Spherical), nameof(Mechanism));
        _ = ToTensor();
    }

    /// <summary>Returns the tensor in N m, or null if none is given.</summary>
    /// <exception cref="InvalidOptionException">The tensor is zero or of an impossible size, or the dip is out of range.</exception>
    internal MomentTensor? ToTensor()
    {
        if (Unscaled() is not MomentTensor tensor)
            return null;
        try
        {
            Numbers.Checked(tensor);
        }
        catch (FormatException fault)
        {
            throw new InvalidOptionException(fault.Message);
        }

        return Mw is double mw ? tensor.Scaled(MomentMagnitude.MomentNm(mw) / new Decomposition(tensor).MomentNm) : tensor;
    }

    private MomentTensor? Unscaled()
    {
        double unitNm = Unit == MomentUnit.DyneCm ? NewtonMetresPerDyneCentimetre : 1;
        if (Tensor is var (xx, yy, zz, xy, xz, yz))
            return new MomentTensor(xx, yy, zz, xy, xz, yz).Scaled(unitNm);
        if (Spherical is var (rr, tt, pp, rt, rp, tp))
            return MomentTensor.OfSpherical([rr, tt, pp, rt, rp, tp]).Scaled(unitNm);
        return Mechanism?.ToTensor();
    }
}
