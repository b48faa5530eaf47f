using System.Numerics;
using Larzeh.Findings;
using Larzeh.Formats.Text;
using Larzeh.Signals;

namespace Larzeh.Formats.Responses;

/// <summary>A stage as SEED describes it, gathered from a file's several statements on it.</summary>
internal sealed class StageDraft
{
    public TransferVariable Variable { get; set; }

    /// <summary>A0; null unless the stage has poles and zeros.</summary>
    public double? Normalisation { get; set; }

    public double? NormalisationHz { get; set; }

    public List<Complex> Zeros { get; } = [];

    public List<Complex> Poles { get; } = [];

    public List<double> Numerator { get; } = [];

    public List<double> Denominator { get; } = [];

    /// <summary>SEED's letter: with B the numerator is the first half of an odd number of coefficients, with C of an even number.</summary>
    public char Symmetry { get; set; } = 'A';

    public List<(double Hz, double Amplitude, double PhaseDeg)> Table { get; } = [];

    /// <summary>Null for the rate that the stage before puts out.</summary>
    public double? InputRateHz { get; set; }

    public double Decimation { get; set; } = 1;

    public double CorrectionS { get; set; }

    public double? Gain { get; set; }

    /// <summary>Null where the format's gain is a plain factor.</summary>
    public double? GainHz { get; set; }

    /// <summary>
    /// SEED lists such a half from the small end. Read as it stands, the filter is a comb that is wrong by orders of magnitude.
    /// </summary>
    private bool IsListedFromMiddle =>
        Symmetry != 'A'
        && Numerator.Count > 2
        && Math.Abs(Numerator[0]) == Numerator.Max(Math.Abs)
        && Math.Abs(Numerator[0]) > 10 * Math.Abs(Numerator[^1]);

    /// <summary>Completes a response, and warns if it is unusable or its stages and its sensitivity disagree.</summary>
    public static ChannelResponse Finish(TextFile file, int line, ChannelResponse channel, Func<IEnumerable<StageDraft>> stages)
    {
        try
        {
            StageDraft[] drafts = [.. stages()];
            for (int i = 1; i < drafts.Length; i++)
                drafts[i].InputRateHz ??= drafts[i - 1].InputRateHz / Math.Max(1, drafts[i - 1].Decimation);
            foreach (StageDraft draft in drafts.Where(draft => draft.IsListedFromMiddle))
            {
                draft.Numerator.Reverse();
                file.Assume(
                    FindingCodes.ReversedFirFilter,
                    0,
                    $"{channel.Id.Station} lists half of a symmetric FIR filter from its middle outwards; it is turned round"
                );
            }

            ResponseStage[] built = [.. drafts.Select((stage, i) => stage.Build(i + 1, channel.Sensitivity?.Hz))];
            channel = channel with { Stages = built, Fault = built.Length == 0 ? "it has no stages" : null };
        }
        catch (FormatException fault)
        {
            channel = channel with { Fault = fault.Message };
        }

        string name = FormattableString.Invariant(
            $"the response of {channel.Id}{(channel.Start is null ? "" : " from ")}{channel.Start:yyyy-MM-dd}"
        );
        if (channel.Fault is not null)
        {
            file.Assume(FindingCodes.UnusableResponse, line, $"{name} cannot be used: {channel.Fault}");
        }
        else if (channel.GainRatio is double ratio and (< 0.95 or > 1.05))
        {
            file.Assume(
                FindingCodes.ResponseGainMismatch,
                line,
                FormattableString.Invariant($"in {name} the stages give {ratio:G3} times the stated sensitivity; they are used")
            );
        }

        return channel;
    }

    /// <summary>
    /// A stage has its gain at its gain's frequency, so its shape is scaled to one there. The file's own scaling stands where all
    /// its frequencies are the same, as in evalresp, except for a FIR filter whose sum is more than 2 % from one.
    /// </summary>
    private ResponseStage Build(int number, double? sensitivityHz)
    {
        double gain = Gain is double stated and not 0 ? stated : throw new FormatException($"stage {number} has no gain");
        TransferFunction? shape = Shape(number);
        if (shape is null or TabulatedResponse || GainHz is not double gainHz)
            return new(gain, shape);
        double size =
            gainHz != sensitivityHz || gainHz != (NormalisationHz ?? gainHz) ? shape.At(gainHz).Magnitude
            : shape is DigitalFilter && Denominator.Count == 0 && shape.At(0).Real is var sum && Math.Abs(sum - 1) > 0.02 ? sum
            : 1;
        return double.IsNormal(size)
            ? new(gain / size, shape)
            : throw new FormatException($"stage {number} states its gain where it has none");
    }

    private TransferFunction? Shape(int number)
    {
        if (Table.Count > 0)
            return new TabulatedResponse(Table);
        if (Normalisation is double factor)
        {
            return factor == 0
                ? throw new FormatException($"stage {number} has a factor of zero")
                : new PolesAndZeros(Variable, factor, [.. Zeros], [.. Poles], Variable == TransferVariable.Z ? RateHz() : 0);
        }

        if (Numerator.Count + Denominator.Count == 0)
            return null;
        IEnumerable<double> mirrored = Symmetry == 'A' ? [] : Enumerable.Reverse(Numerator).Skip(Symmetry == 'B' ? 1 : 0);
        return Variable == TransferVariable.Z
            ? new DigitalFilter(Numerator.Count == 0 ? [1] : [.. Numerator, .. mirrored], [.. Denominator], RateHz(), CorrectionS)
            : throw new FormatException($"stage {number} has analogue coefficients, which are not read");

        double RateHz() =>
            InputRateHz is double rateHz and > 0 ? rateHz : throw new FormatException($"stage {number} has no sampling rate");
    }
}
