namespace Larzeh.Spectra;

/// <summary>The generalised inversion of S-wave spectra for source, path and site, as Aram and Khazaie Moghaddam made it for Qom.</summary>
public static class SpectralInversion
{
    /// <summary>Separates source, path and site at each frequency, and fits Q0 f^n and Brune's sources.</summary>
    /// <param name="spectra">The records.</param>
    /// <param name="options">The references, and what else is assumed.</param>
    /// <param name="progress">Is told how many of the bootstrap's resamples are done.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="InvalidOptionException">An option is out of range.</exception>
    /// <exception cref="NoResultException">A reference is not connected, or the records do not determine the path.</exception>
    public static SpectralResult Invert(
        SpectralSet spectra,
        SpectralOptions options,
        IProgress<int>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(spectra);
        ArgumentNullException.ThrowIfNull(options);
        return new Separation(spectra, options.Validated()).Solve(progress, cancellation);
    }

    /// <summary>Takes a known path and sites out of new records, and fits each event's source. One station is enough.</summary>
    /// <param name="spectra">The records.</param>
    /// <param name="model">The path and sites. If it has sites, the records of other stations are left out.</param>
    /// <param name="isUnitAssumed">As in <see cref="SpectralOptions.IsUnitAssumed"/>.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="NoResultException">No record is usable.</exception>
    public static SourceSet Apply(
        SpectralSet spectra,
        RegionalModel model,
        bool isUnitAssumed = false,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(spectra);
        ArgumentNullException.ThrowIfNull(model);
        return new PathCorrection(spectra, model).FitSources(isUnitAssumed, cancellation);
    }
}
