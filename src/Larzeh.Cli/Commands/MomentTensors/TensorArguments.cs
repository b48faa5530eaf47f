using System.CommandLine;
using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Formats.Text;
using Larzeh.MomentTensors;

namespace Larzeh.Cli.Commands;

/// <summary>A moment tensor on the command line.</summary>
internal sealed class TensorArguments
{
    private readonly Option<string> cartesian = Arguments.Text("--tensor", "MXX,MYY,MZZ,MXY,MXZ,MYZ", "With x north, y east and z down");
    private readonly Option<string> spherical = Arguments.Text(
        "--spherical",
        "MRR,MTT,MPP,MRT,MRP,MTP",
        "With r up, t south and p east, as in Global CMT"
    );
    private readonly Option<string> unit = Arguments.Text("--unit", "n-m|dyne-cm", "Of the elements [default: n-m]");
    private readonly Option<string> fault = Arguments.Text("--mechanism", "STRIKE,DIP,RAKE", "A double couple");
    private readonly Option<string> size = Arguments.Text("--mw", "MW", "Scales the tensor to this magnitude [default for --mechanism: 5]");

    public Option[] All => [cartesian, spherical, unit, fault, size];

    public static MomentTensor OfFault(double[] angles, double magnitude) =>
        angles is [var strike, >= 0 and <= 90 and var dip, var rake]
            ? MomentTensor.OfFault(new(strike, dip, rake), MomentMagnitude.MomentNm(magnitude))
            : throw new UsageException("A mechanism is a strike, a dip from 0 to 90, and a rake.");

    /// <summary>Null if none is given.</summary>
    public MomentTensor? Read(ParseResult parsed)
    {
        parsed.RefuseBoth(cartesian, spherical);
        parsed.RefuseBoth(cartesian, fault);
        parsed.RefuseBoth(spherical, fault);
        double? magnitude = parsed.Number(size) is var given and (null or (>= -10 and <= 11))
            ? given
            : throw new UsageException("--mw must be between -10 and 11.");
        double unitNm = parsed.Choice(unit) == 1 ? 1e-7 : 1;
        MomentTensor? tensor =
            parsed.Numbers(fault) is double[] angles ? OfFault(angles, 5)
            : parsed.Numbers(cartesian) is double[] elements ? MomentTensor.Of(elements).Scaled(unitNm)
            : parsed.Numbers(spherical) is double[] others ? MomentTensor.OfSpherical(others).Scaled(unitNm)
            : null;
        return tensor is not MomentTensor known
            ? null
            : Arguments
                .Checked(() => Numbers.Checked(known))
                .Scaled(magnitude is double mw ? MomentMagnitude.MomentNm(mw) / new Decomposition(known).MomentNm : 1);
    }
}
