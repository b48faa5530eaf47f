using System.Runtime.CompilerServices;
using Larzeh.Numerics;

namespace Larzeh.Spectra;

/// <summary>
/// Gives each record the residuals of another, drawn at random, and solves again. A record's residuals go together at all frequencies,
/// which keeps the correlation that the errors of Q0, Mw and the stress drop depend on. The network stays as it is, so this works for
/// a few events too, where drawing events would leave stations without records.
/// </summary>
internal sealed class ResidualBootstrap
{
    private readonly List<FrequencyFit> fits;
    private readonly int frequencyCount,
        recordCount,
        eventCount;

    /// <summary>By fit and then donor, in units of that frequency's sigma. A donor lends its nearest frequency where it has none.</summary>
    private readonly float[][] donors;

    /// <summary>By fit: the sums of squared changes of the shared unknowns, and of the events'.</summary>
    private readonly (double[] Shared, double[] Events)[] squares;

    /// <summary>By event: the sums of the products of the changes of ln M0 and ln fc.</summary>
    private readonly (double Moment, double Cross, double Corner)[] sources;
    private readonly List<(double LnQ0, double Exponent)> laws = [];
    private readonly List<(double Moment, double Corner)[]> changes = [];

    public ResidualBootstrap(List<FrequencyFit> fits, RecordGraph graph, int frequencyCount)
    {
        (this.fits, this.frequencyCount, recordCount, eventCount) = (fits, frequencyCount, graph.Records.Length, graph.Events.Length);
        float[][] own =
        [
            .. fits.Select(fit =>
            {
                float[] row = [.. Enumerable.Repeat(float.NaN, recordCount)];
                double rms = Math.Sqrt(Dense.Dot(fit.Residuals, fit.Residuals) / fit.Residuals.Length);
                for (int i = 0; i < fit.Residuals.Length; i++)
                    row[fit.System.Records[i]] = rms > 0 ? (float)(fit.Residuals[i] / rms) : 0;
                return row;
            }),
        ];
        int[] lenders = [.. fits.Select(fit => fit.System).Distinct().SelectMany(system => system.Records).Distinct().Order()];
        donors =
        [
            .. own.Select(
                (_, place) =>
                {
                    float[][] nearest = [.. own.Index().OrderBy(row => Math.Abs(row.Index - place)).Select(row => row.Item)];
                    return Array.ConvertAll(lenders, record => Array.Find(nearest, row => !float.IsNaN(row[record]))![record]);
                }
            ),
        ];
        squares = [.. fits.Select(fit => (new double[fit.Shared.Length], new double[fit.Events.Length]))];
        sources = new (double, double, double)[eventCount];
    }

    public (double LnQ0, double Exponent) LawErrors =>
        (Math.Sqrt(laws.Average(l => l.LnQ0 * l.LnQ0)), Math.Sqrt(laws.Average(l => l.Exponent * l.Exponent)));

    public void Run(QualityLine? line, BruneFit?[] brune, SpectralOptions options, IProgress<int>? progress, CancellationToken cancellation)
    {
        int threads = options.Threads ?? Environment.ProcessorCount;

        // A resample of many events is large, so only a few are in hand at a time.
        foreach (int[] numbers in Enumerable.Range(0, options.Resamples).Chunk(4 * threads))
        {
            foreach (
                Draw draw in OrderedParallel.Map<int, Draw>(numbers, threads, () => n => Resample(n, options.Seed, brune), cancellation)
            )
            {
                Add(draw);
                laws.Add(line?.Change(fit => draw.Terms[fits.IndexOf(fit)].Shared[0] / fit.Hz) ?? default);
                progress?.Report(laws.Count);
            }
        }
    }

    public double SharedError(int fit, int unknown) => Math.Sqrt(squares[fit].Shared[unknown] / laws.Count);

    public double EventError(int fit, int place) => Math.Sqrt(squares[fit].Events[place] / laws.Count);

    /// <summary>Of a × ln M0 + b × ln fc.</summary>
    public double SourceVariance(int quake, double a, double b) =>
        ((a * a * sources[quake].Moment) + (2 * a * b * sources[quake].Cross) + (b * b * sources[quake].Corner)) / laws.Count;

    /// <summary>Of the mean logarithm of some events' stress drops, which share the errors of the path and the sites.</summary>
    public double MeanStressError(int[] events) =>
        events.Length == 0
            ? 0
            : Math.Sqrt(changes.Average(draw => Statistics.Square(events.Average(quake => draw[quake].Moment + (3 * draw[quake].Corner)))));

    [MethodImpl(Lanes.Kernel)]
    private Draw Resample(int number, int seed, BruneFit?[] brune)
    {
        var random = RandomStream.For(seed, FormattableString.Invariant($"resample {number}"));
        int[] drawn = new int[recordCount];
        for (int i = 0; i < drawn.Length; i++)
            drawn[i] = (int)(random.Uniform() * donors[0].Length);
        var draw = new Draw(new (double[], double[])[fits.Count], new (double, double)[eventCount]);
        double[] spectra = new double[eventCount * frequencyCount],
            data = [];
        foreach (var (place, fit) in fits.Index())
        {
            var (records, events, lent) = (fit.System.Records, fit.System.Events, donors[place]);
            data = data.Length == records.Length ? data : new double[records.Length];
            for (int i = 0; i < data.Length; i++)
                data[i] = fit.Sigma * lent[drawn[records[i]]];
            draw.Terms[place] = fit.System.Solve(data);
            for (int i = 0; i < events.Length; i++)
                spectra[(events[i] * frequencyCount) + fit.Place] = draw.Terms[place].Events[i];
        }

        for (int quake = 0; quake < eventCount; quake++)
            draw.Sources[quake] = brune[quake]?.Change(spectra.AsSpan(quake * frequencyCount, frequencyCount)) ?? default;
        return draw;
    }

    [MethodImpl(Lanes.Kernel)]
    private void Add(Draw draw)
    {
        foreach (var (sums, terms) in squares.Zip(draw.Terms))
        {
            for (int i = 0; i < terms.Shared.Length; i++)
                sums.Shared[i] += terms.Shared[i] * terms.Shared[i];
            for (int i = 0; i < terms.Events.Length; i++)
                sums.Events[i] += terms.Events[i] * terms.Events[i];
        }

        for (int i = 0; i < sources.Length; i++)
        {
            var (moment, corner) = draw.Sources[i];
            sources[i] = (
                sources[i].Moment + (moment * moment),
                sources[i].Cross + (moment * corner),
                sources[i].Corner + (corner * corner)
            );
        }

        changes.Add(draw.Sources);
    }

    /// <summary>The changes that one resample makes.</summary>
    private sealed record Draw((double[] Shared, double[] Events)[] Terms, (double Moment, double Corner)[] Sources);
}
