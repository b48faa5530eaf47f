namespace Larzeh.Magnitudes;

/// <summary>Calibrates a local magnitude scale as Nemati, Ghods and Ghassemi did for the Alborz, and applies such scales.</summary>
public static class LocalMagnitude
{
    /// <summary>Finds the attenuation curve, the station corrections and the magnitudes together.</summary>
    /// <param name="readings">In any order.</param>
    /// <param name="options">Null for the paper's selection and rejection.</param>
    /// <param name="progress">Told of the bootstrap's resamples done.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    /// <exception cref="NoResultException">The readings do not determine a scale.</exception>
    public static CalibrationResult Calibrate(
        IEnumerable<AmplitudeReading> readings,
        CalibrationOptions? options = null,
        IProgress<int>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(readings);
        return new Calibration(readings, (options ?? new()).Validated()).Solve(progress, cancellation);
    }

    /// <summary>Gives each event its station and network magnitudes. An event's result does not depend on the others' amplitudes.</summary>
    /// <param name="readings">In any order.</param>
    /// <param name="scale">A calibrated one, or one of the <see cref="PublishedScales"/>.</param>
    /// <param name="options">Null for the mean of all usable readings.</param>
    /// <param name="progress">Told of the events done.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="ArgumentException">The scale's covariance does not fit its curve.</exception>
    /// <exception cref="NoResultException">No reading is usable.</exception>
    public static MagnitudeResult Apply(
        IEnumerable<AmplitudeReading> readings,
        MagnitudeScale scale,
        MagnitudeOptions? options = null,
        IProgress<int>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(readings);
        ArgumentNullException.ThrowIfNull(scale);
        return scale.CurveCovariance?.Count is int count && count != scale.Curve.Parameters.Length * scale.Curve.Parameters.Length
            ? throw new ArgumentException("The covariance needs a row and a column for each parameter of the curve.")
            : new Application(readings, scale, options ?? new()).Run(progress, cancellation);
    }
}
