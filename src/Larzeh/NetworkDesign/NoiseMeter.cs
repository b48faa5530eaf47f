using Larzeh.Catalogs;
using Larzeh.Numerics;
using Larzeh.Signals;

namespace Larzeh.NetworkDesign;

/// <summary>
/// A channel's noise as the median peak of ten-second windows of its Wood-Anderson trace, which a few earthquakes do not move.
/// </summary>
internal sealed class NoiseMeter(IWaveformSource waveforms, ResponseSet responses)
{
    private const double WindowS = 10,
        PieceS = 120,
        LeastRateHz = 10;
    private const int MostPieces = 48;

    private readonly Deconvolver<WoodAndersonMm> simulator = WoodAnderson.Iaspei.Simulator();

    public HashSet<string> Assumptions { get; } = [];

    /// <summary>From pieces spread evenly through the spans that the channel has.</summary>
    /// <exception cref="NoResultException">No window is usable.</exception>
    public double NoiseNm(ChannelId channel, IEnumerable<(Instant From, Instant To)> spans)
    {
        Instant[] starts =
        [
            .. spans.SelectMany(span =>
                Enumerable
                    .Range(0, (int)Math.Ceiling(span.To.SecondsSince(span.From) / PieceS))
                    .Select(i => span.From.PlusSeconds(i * PieceS))
            ),
        ];
        List<double> peaksMm = [];
        string problem = "no record is long enough for a window of noise";
        foreach (Instant start in starts.Where((_, i) => (long)i * MostPieces % starts.Length < MostPieces))
        {
            foreach (
                Trace<Counts> counts in waveforms
                    .Read(channel, start, start.PlusSeconds(PieceS))
                    .Select(piece => piece.AsCounts())
                    .Where(piece => piece.End.SecondsSince(piece.Start) > 1.5 * WindowS)
            )
            {
                try
                {
                    peaksMm.AddRange(PeaksMm(counts));
                }
                catch (NoResultException refusal)
                {
                    problem = refusal.Reason;
                }
            }
        }

        return peaksMm.Count > 0 ? WoodAnderson.ToIamlNm(Statistics.Median(peaksMm)) : throw new NoResultException(problem);
    }

    private IEnumerable<double> PeaksMm(Trace<Counts> counts)
    {
        if ((counts.RateHz < LeastRateHz ? "the channel has under 10 samples a second" : TraceFaults.Find(counts)) is string fault)
            throw new NoResultException(fault);
        var (response, assumption) = responses.Find(counts.Id, counts.Start.ToDateTime(), counts.End.ToDateTime());
        if (assumption is not null)
            Assumptions.Add(assumption);
        double[] samples = simulator.Apply(counts, response, PassBand.Usual(counts.RateHz)).Samples;
        int edge = (int)(2 * Deconvolution.TaperShare * samples.Length),
            size = (int)(WindowS * counts.RateHz);
        return samples[edge..^edge].Chunk(size).Where(window => window.Length == size).Select(window => window.Max(Math.Abs));
    }
}
