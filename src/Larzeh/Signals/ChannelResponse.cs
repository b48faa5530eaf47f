using System.Numerics;
using Larzeh.Catalogs;
using Larzeh.Findings;

namespace Larzeh.Signals;

/// <summary>A factor, times a shape unless the stage is flat.</summary>
internal sealed record ResponseStage(double Factor, TransferFunction? Shape = null);

/// <summary>How one channel turned ground motion into counts during one epoch.</summary>
internal sealed record ChannelResponse
{
    public required ChannelId Id { get; init; }

    public DateTime? Start { get; init; }

    public DateTime? End { get; init; }

    public double? RateHz { get; init; }

    /// <summary>Clockwise from north.</summary>
    public double? AzimuthDeg { get; init; }

    /// <summary>Down from the horizontal, so that an upright vertical has -90.</summary>
    public double? DipDeg { get; init; }

    /// <summary>As the file spells it, such as M/S.</summary>
    public string InputUnit { get; init; } = "";

    public IReadOnlyList<ResponseStage> Stages { get; init; } = [];

    /// <summary>What the file states for all stages together. It is a check on them, and is not applied.</summary>
    public (double CountsPerUnit, double Hz)? Sensitivity { get; init; }

    /// <summary>Why the response cannot be evaluated. Such an epoch is kept, so that no other is used in its place.</summary>
    public string? Fault { get; init; }

    /// <summary>The stages over the stated sensitivity: 1 if the file agrees with itself.</summary>
    public double? GainRatio =>
        Fault is null && Sensitivity is (not 0 and var stated, var hz) && At(hz).Magnitude is var own && double.IsFinite(own)
            ? own / Math.Abs(stated)
            : null;

    /// <summary>Counts for one input unit.</summary>
    public Complex At(double frequencyHz)
    {
        Complex product = Fault is null ? 1 : throw new InvalidOperationException($"The response of {Id} is unusable: {Fault}.");
        foreach (ResponseStage stage in Stages)
            product *= stage.Factor * (stage.Shape?.At(frequencyHz) ?? 1);
        return product;
    }

    /// <summary>Counts for a metre of displacement; null if the input is no ground motion.</summary>
    public Complex? PerMetre(double frequencyHz) => ToGroundMotion()?.Invoke(frequencyHz);

    /// <summary><see cref="PerMetre"/> for a trace to be divided by, at many frequencies.</summary>
    /// <exception cref="NoResultException">It is no response to ground motion; or, from the function, it has no value there.</exception>
    public Func<double, Complex> RequireGroundMotion(ChannelId trace)
    {
        Func<double, Complex> perMetre = Fault is not null
            ? throw Unusable(Fault)
            : ToGroundMotion() ?? throw Unusable($"its input, '{InputUnit}', is no ground motion");
        return hz =>
            perMetre(hz) is var counts && Complex.IsFinite(counts) && counts != 0
                ? counts
                : throw Unusable(FormattableString.Invariant($"it has no value at {hz:0.###} Hz"));

        NoResultException Unusable(string cause) => new(FindingCodes.UnusableResponse, $"The response of {trace} cannot be used: {cause}.");
    }

    private Func<double, Complex>? ToGroundMotion()
    {
        string[] parts = InputUnit.ToUpperInvariant().Replace("SEC", "S", StringComparison.Ordinal).Split('/', 2);
        double? metres = parts[0] switch
        {
            "M" => 1,
            "CM" => 1e-2,
            "MM" => 1e-3,
            "UM" => 1e-6,
            "NM" => 1e-9,
            _ => null,
        };
        return metres is not double unit
            ? null
            : parts.ElementAtOrDefault(1) switch
            {
                null => hz => At(hz) / unit,
                "S" => hz => At(hz) * new Complex(0, Math.Tau * hz / unit),
                "S**2" or "(S**2)" or "S^2" or "S2" or "S/S" => hz => At(hz) * (-Math.Tau * hz * Math.Tau * hz / unit),
                _ => null,
            };
    }
}
