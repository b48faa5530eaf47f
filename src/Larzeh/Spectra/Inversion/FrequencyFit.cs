using System.Runtime.CompilerServices;
using Larzeh.Findings;
using Larzeh.Numerics;

namespace Larzeh.Spectra;

/// <summary>The solution at one frequency.</summary>
internal sealed class FrequencyFit
{
    [MethodImpl(Lanes.Kernel)]
    public FrequencyFit(BandSystem system, RecordGraph graph, int place, double hz, SpectralOptions options)
    {
        (System, Place, Hz, Residuals) = (system, place, hz, new double[system.Records.Length]);
        double perKm = Math.PI * hz / options.Rock.BetaKmS / (options.FixedQ?.At(hz) ?? double.PositiveInfinity);
        for (int i = 0; i < Residuals.Length; i++)
        {
            SpectralRecord record = graph.Records[system.Records[i]];
            Residuals[i] =
                Math.Log(record.AmplitudesMS[place])
                + (Math.PI * options.Kappa0S * hz)
                + (perKm * record.DistanceKm)
                - (options.NodesKm is null ? options.Spreading.Ln(record.DistanceKm) : 0);
        }

        double reference = Math.Log(options.ReferenceAmplification?.Invoke(hz) ?? 1);
        (Shared, Events) = double.IsFinite(reference)
            ? system.Solve(Residuals, (reference, options.Spreading.Ln(options.NodesKm?[0] ?? 1)))
            : throw new InvalidOptionException(
                FormattableString.Invariant($"The reference amplification has no positive value at {hz:0.###} Hz.")
            );
        Sigma = Math.Sqrt(Dense.Dot(Residuals, Residuals) / system.DegreesOfFreedom);
    }

    public BandSystem System { get; }

    /// <summary>Among the frequencies.</summary>
    public int Place { get; }

    public double Hz { get; }

    public double[] Shared { get; }

    public double[] Events { get; }

    public double[] Residuals { get; }

    public double Sigma { get; }

    public double InverseQ => Shared[0] / Hz;

    public double InverseQError => Sigma * Math.Sqrt(System.SharedVariances[0]) / Hz;

    /// <summary>Every frequency that can be solved, with the reason for each that cannot.</summary>
    public static (List<FrequencyFit> Fits, Finding?[] Failures) All(
        RecordGraph graph,
        IReadOnlyList<double> frequenciesHz,
        int[] references,
        SpectralOptions options,
        CancellationToken cancellation
    )
    {
        // Frequencies that have the same records share their system.
        List<(bool[] Used, List<int> Places)> groups = [];
        for (int place = 0; place < frequenciesHz.Count; place++)
        {
            bool[] used = Array.ConvertAll(graph.Records, record => record.AmplitudesMS[place] is > 0 and < double.PositiveInfinity);
            if (groups.Find(group => group.Used.AsSpan().SequenceEqual(used)).Places is { } known)
                known.Add(place);
            else
                groups.Add((used, [place]));
        }

        Finding?[] failures = new Finding?[frequenciesHz.Count];
        int threads = options.Threads ?? Environment.ProcessorCount;
        var fits = OrderedParallel.Map<(bool[] Used, List<int> Places), List<FrequencyFit>>(groups, threads, () => Solve, cancellation);
        return ([.. fits.SelectMany(group => group).OrderBy(fit => fit.Place)], failures);

        List<FrequencyFit> Solve((bool[] Used, List<int> Places) group)
        {
            graph.Prune(group.Used, references);
            BandSystem? system = group.Used.Contains(true) ? new(graph, group.Used, references, options) : null;
            Finding? failure =
                system is null ? FindingCodes.FrequencyWithoutReference.With("no reference has usable records that are linked to others")
                : system.DegreesOfFreedom < 0.5 ? FindingCodes.UnderdeterminedFrequency.With("there are no more records than unknowns")
                : options is { PathSize: 1 } && !(Lever(system, options) > 0.5)
                    ? FindingCodes.NarrowDistanceRange.With(
                        "the range of distances is too narrow to tell Q from the sites and sources"
                            + (system.UsedSvd ? " (the system is rank-deficient, and its singular values leave 1/Q undetermined)" : "")
                    )
                : null;
            group.Places.ForEach(place => failures[place] = failure);
            return failure is null
                ? group.Places.ConvertAll(place => new FrequencyFit(system!, graph, place, frequenciesHz[place], options))
                : [];
        }
    }

    /// <summary>The rms in km of the part of the distances that no event or station term can stand in for.</summary>
    private static double Lever(BandSystem system, SpectralOptions options) =>
        options.Rock.BetaKmS / Math.PI / Math.Sqrt(system.SharedVariances[0] * system.Records.Length);
}
