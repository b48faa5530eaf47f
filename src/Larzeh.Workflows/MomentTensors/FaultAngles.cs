using Larzeh.Catalogs;
using Larzeh.Formats.Text;
using static System.FormattableString;

namespace Larzeh.Workflows.MomentTensors;

/// <summary>A double couple, given by one of its nodal planes in the convention of Aki and Richards.</summary>
/// <param name="StrikeDeg">The strike, clockwise from north.</param>
/// <param name="DipDeg">The dip, from 0 to 90.</param>
/// <param name="RakeDeg">The rake.</param>
public readonly record struct FaultAngles(double StrikeDeg, double DipDeg, double RakeDeg)
{
    /// <summary>The angles say nothing of the size, so a double couple is a moderate earthquake until it is scaled.</summary>
    private const double UsualMw = 5;

    /// <summary>The angles as STRIKE,DIP,RAKE.</summary>
    public override string ToString() => Invariant($"{StrikeDeg},{DipDeg},{RakeDeg}");

    /// <summary>Reads STRIKE,DIP,RAKE or STRIKE/DIP/RAKE; returns null if the text is not three numbers.</summary>
    internal static FaultAngles? Parse(string text)
    {
        double?[] angles = Array.ConvertAll(TextCleaner.Clean(text).Split(',', '/'), word => Numbers.TryParse(word));
        return angles is [double strike, double dip, double rake] ? new(strike, dip, rake) : null;
    }

    /// <exception cref="InvalidOptionException">The dip is out of range.</exception>
    internal MomentTensor ToTensor()
    {
        if (DipDeg is not (>= 0 and <= 90) || !double.IsFinite(StrikeDeg) || !double.IsFinite(RakeDeg))
            throw new InvalidOptionException("A mechanism is a strike, a dip from 0 to 90, and a rake.");
        return MomentTensor.OfFault(new(StrikeDeg, DipDeg, RakeDeg), MomentMagnitude.MomentNm(UsualMw));
    }
}
