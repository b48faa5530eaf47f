using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Numerics;
using static System.FormattableString;

namespace Larzeh.Spectra;

/// <summary>The sources of some events, and what they show together.</summary>
public sealed record SourceSet
{
    /// <summary>The means of regions lie well within these; beyond them the spectra are in another unit.</summary>
    private const double LeastStressPa = 3e3,
        MostStressPa = 1.5e8;

    private SourceSet(IReadOnlyList<double> frequenciesHz) => FrequenciesHz = frequenciesHz;

    /// <summary>Of the spectra.</summary>
    public IReadOnlyList<double> FrequenciesHz { get; }

    /// <summary>In the order of their first records.</summary>
    public IReadOnlyList<SourceEstimate> Events { get; private init; } = [];

    /// <summary>The geometric mean of the resolved stress drops; null if there is none.</summary>
    public double? StressDropPa => Mean(source => source.Resolved?.StressDropPa);

    /// <summary>The error of its logarithm, from the events' scatter and from what they share.</summary>
    public double? LnStressDropError { get; private init; }

    /// <summary>The geometric mean of Es / M0.</summary>
    public double? EnergyOverMoment => Mean(source => source.EnergyJ / source.Source?.MomentNm);

    /// <summary>Every record that was left out.</summary>
    public IReadOnlyList<OmittedRecord> Omitted { get; private init; } = [];

    /// <summary>The warnings and doubts about the results. The records that were left out are in <see cref="Omitted"/>.</summary>
    public IReadOnlyList<Finding> Findings { get; private init; } = [];

    /// <summary>The messages of <see cref="Findings"/>.</summary>
    public IReadOnlyList<string> Warnings => [.. Findings.Select(finding => finding.Message)];

    /// <summary>Withholds all sources if their stress drops show that an assumed unit is wrong.</summary>
    internal static SourceSet Of(
        IReadOnlyList<double> frequenciesHz,
        List<SourceEstimate> events,
        double sharedError,
        bool isUnitAssumed,
        List<OmittedRecord> omitted,
        List<Finding> findings
    )
    {
        var set = new SourceSet(frequenciesHz)
        {
            Events = events,
            Omitted = omitted,
            Findings = findings,
        };
        if (set.Mean(source => source.Source?.StressDropPa) is double usualPa and (< LeastStressPa or > MostStressPa))
        {
            findings.Add(
                FindingCodes.ImplausibleStressDrop.With(
                    Invariant($"the stress drops average {usualPa / 1e6:G2} MPa, which no region has; check the unit of the spectra")
                        + (isUnitAssumed ? ". It is not stated, so no source parameters are given" : ", the reference and κ0")
                )
            );
            if (isUnitAssumed)
                return set with { Events = events.ConvertAll(source => new SourceEstimate(source.Spectrum)) };
        }

        string[] unresolved = [.. events.Where(source => source.Resolved is null).Select(source => source.Spectrum.Name)];
        if (unresolved.Length > 0)
        {
            findings.Add(
                FindingCodes.UnresolvedCorner.With(
                    $"these events have no resolved corner, and so no stress drop or energy: {NameList.Of(unresolved)}"
                )
            );
        }

        double[] logs = [.. events.Select(source => source.Resolved?.StressDropPa).OfType<double>().Select(value => Math.Log(value))];
        double mean = logs.DefaultIfEmpty().Average(),
            variance = logs.Sum(value => Statistics.Square(value - mean)) / Math.Max(1, logs.Length - 1);
        return logs.Length == 0 ? set : set with { LnStressDropError = Math.Sqrt((variance / logs.Length) + (sharedError * sharedError)) };
    }

    private double? Mean(Func<SourceEstimate, double?> value) =>
        Events.Average(source => value(source) is double known ? Math.Log(known) : (double?)null) is double ln ? Math.Exp(ln) : null;
}
