namespace Larzeh.MomentTensors;

/// <summary>Ground displacement at a station, in metres. A component that was not recorded is null; the others have one length.</summary>
public sealed record Motion
{
    /// <summary>The letters of the components, in order.</summary>
    internal const string Letters = "ZRT";

    /// <summary>The time of the first sample after the origin's.</summary>
    public required double StartS { get; init; }

    /// <summary>The sampling interval.</summary>
    public required double IntervalS { get; init; }

    /// <summary>The vertical component Z, positive up.</summary>
    public IReadOnlyList<double>? UpM { get; init; }

    /// <summary>The radial component R, positive away from the source.</summary>
    public IReadOnlyList<double>? RadialM { get; init; }

    /// <summary>The transverse component T, 90° clockwise from R as seen from above.</summary>
    public IReadOnlyList<double>? TransverseM { get; init; }

    internal int Length => (UpM ?? RadialM ?? TransverseM)?.Count ?? 0;

    internal double EndS => StartS + ((Length - 1) * IntervalS);

    /// <summary>The indices of the components that are present.</summary>
    internal IEnumerable<int> Components => Enumerable.Range(0, Letters.Length).Where(component => this[component] is not null);

    internal IReadOnlyList<double>? this[int component] =>
        component switch
        {
            0 => UpM,
            1 => RadialM,
            _ => TransverseM,
        };

    internal int IndexOf(double timeS) => (int)Math.Round((timeS - StartS) / IntervalS);

    /// <summary>Changes each component that is present; null removes it.</summary>
    internal Motion Select(Func<IReadOnlyList<double>, int, IReadOnlyList<double>?> change) =>
        this with
        {
            UpM = UpM is null ? null : change(UpM, 0),
            RadialM = RadialM is null ? null : change(RadialM, 1),
            TransverseM = TransverseM is null ? null : change(TransverseM, 2),
        };
}
