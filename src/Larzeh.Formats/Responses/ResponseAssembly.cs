using Larzeh.Findings;
using Larzeh.Formats.Text;
using Larzeh.Signals;
using static System.FormattableString;

namespace Larzeh.Formats.Responses;

/// <summary>Puts a channel's response together from its stages and checks it, for all the formats of responses.</summary>
internal static class ResponseAssembly
{
    /// <summary>The stages may differ from the stated sensitivity by 5 % without a warning, which is 0.02 in magnitude.</summary>
    private const double LeastGainRatio = 0.95;
    private const double MostGainRatio = 1.05;

    /// <summary>Completes a response, and warns if it is unusable or if its stages and its sensitivity disagree.</summary>
    /// <param name="file">The file, which hears the warnings.</param>
    /// <param name="line">The line at which the response starts.</param>
    /// <param name="channel">All of the response but its stages.</param>
    /// <param name="readStages">Reads the stages. If it throws <see cref="FormatException"/>, the response is kept as a faulty one.</param>
    public static ChannelResponse Complete(TextFile file, int line, ChannelResponse channel, Func<IEnumerable<StageDraft>> readStages)
    {
        ChannelResponse response;
        try
        {
            response = WithStages(file, channel, [.. readStages()]);
        }
        catch (FormatException fault)
        {
            response = channel with { Fault = fault.Message };
        }

        Check(file, line, response);
        return response;
    }

    private static ChannelResponse WithStages(TextFile file, ChannelResponse channel, StageDraft[] drafts)
    {
        if (drafts.Length == 0)
            return channel with { Fault = "it has no stages" };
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

        ResponseStage[] stages = [.. drafts.Select((draft, i) => draft.Build(i + 1, channel.Sensitivity?.Hz))];
        return channel with { Stages = stages };
    }

    private static void Check(TextFile file, int line, ChannelResponse response)
    {
        string epoch = response.Start is null ? "" : Invariant($" from {response.Start:yyyy-MM-dd}");
        string name = $"the response of {response.Id}{epoch}";
        if (response.Fault is not null)
            file.Assume(FindingCodes.UnusableResponse, line, $"{name} cannot be used: {response.Fault}");

        double? ratio = response.GainRatio;
        if (ratio is < LeastGainRatio or > MostGainRatio)
        {
            file.Assume(
                FindingCodes.ResponseGainMismatch,
                line,
                Invariant($"in {name} the stages give {ratio:G3} times the stated sensitivity; they are used")
            );
        }
    }
}
