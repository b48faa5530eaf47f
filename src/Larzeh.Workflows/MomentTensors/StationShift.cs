using Larzeh.Formats.Text;
using static System.FormattableString;

namespace Larzeh.Workflows.MomentTensors;

/// <summary>A time shift that the inversion holds fixed.</summary>
/// <param name="Station">The station, as STA or NET.STA.</param>
/// <param name="ShiftS">How much later the data come than the synthetics.</param>
public readonly record struct StationShift(string Station, double ShiftS)
{
    /// <summary>No error of a model or a clock that is worth correcting is larger.</summary>
    private const double MostShiftS = 600;

    /// <summary>The shift as STATION=S.</summary>
    public override string ToString() => Invariant($"{Station}={ShiftS}");

    /// <summary>Reads STATION=S; returns null if the text has another shape, or the shift is out of range.</summary>
    internal static StationShift? Parse(string text)
    {
        if (text.Split('=', StringSplitOptions.TrimEntries) is not [var station, var shift])
            return null;
        double? shiftS = Numbers.TryParse(shift);
        return shiftS is >= -MostShiftS and <= MostShiftS ? new(station, shiftS.Value) : null;
    }
}
