namespace Larzeh.Spectra;

/// <summary>Gathers the solutions of all frequencies into a spectrum for each node, station and event.</summary>
internal sealed class TermTables(List<FrequencyFit> fits, RecordGraph graph, int frequencyCount, ResidualBootstrap? bootstrap)
{
    private readonly int[] records = [.. fits.Select(fit => fit.System).Distinct().SelectMany(system => system.Records).Distinct().Order()];

    /// <summary>The records that serve at some frequency.</summary>
    public int[] Records => records;

    public TermSpectrum[] Nodes(IReadOnlyList<double> nodesKm) =>
        [.. nodesKm.Select((km, node) => Shared(FormattableString.Invariant($"{km}"), 0, _ => node))];

    public TermSpectrum[] Sites() =>
        [
            .. records
                .CountBy(record => graph.StationOf[record])
                .OrderBy(station => station.Key)
                .Select(station =>
                    Shared(graph.Stations[station.Key], station.Value, system =>
                        Array.BinarySearch(system.Stations, station.Key) is var place and >= 0 ? system.PathSize + place : -1
                    )
                ),
        ];

    /// <summary>With their places in the graph.</summary>
    public (int Place, TermSpectrum Spectrum)[] Events() =>
        [
            .. records
                .CountBy(record => graph.EventOf[record])
                .Select(quake =>
                    (
                        quake.Key,
                        Gather(
                            graph.Events[quake.Key],
                            quake.Value,
                            system => Array.BinarySearch(system.Events, quake.Key),
                            (fit, place) =>
                                (fits[fit].Events[place], fits[fit].System.EventVariances[place], bootstrap?.EventError(fit, place))
                        )
                    )
                ),
        ];

    /// <summary>Each record's mean residual.</summary>
    public (SpectralRecord Record, double Residual)[] Residuals()
    {
        var sums = new (double Sum, int Count)[graph.Records.Length];
        foreach (FrequencyFit fit in fits)
        {
            foreach (var (i, record) in fit.System.Records.Index())
                sums[record] = (sums[record].Sum + fit.Residuals[i], sums[record].Count + 1);
        }

        return Array.ConvertAll(records, record => (graph.Records[record], sums[record].Sum / sums[record].Count));
    }

    private TermSpectrum Shared(string name, int count, Func<BandSystem, int> placeIn) =>
        Gather(name, count, placeIn, (fit, place) =>
            (fits[fit].Shared[place], fits[fit].System.SharedVariances[place], bootstrap?.SharedError(fit, place))
        );

    private TermSpectrum Gather(
        string name,
        int count,
        Func<BandSystem, int> placeIn,
        Func<int, int, (double Value, double Variance, double? Resampled)> termOf
    )
    {
        double[] values = [.. Enumerable.Repeat(double.NaN, frequencyCount)],
            errors = [.. values],
            resampled = [.. values];
        for (int i = 0; i < fits.Count; i++)
        {
            if (placeIn(fits[i].System) is var place and >= 0 && termOf(i, place) is (var value, >= 0 and var variance, var error))
            {
                (values[fits[i].Place], errors[fits[i].Place], resampled[fits[i].Place]) = (
                    value,
                    fits[i].Sigma * Math.Sqrt(variance),
                    error ?? 0
                );
            }
        }

        return new(name, count, values, errors, bootstrap is null ? null : resampled);
    }
}
