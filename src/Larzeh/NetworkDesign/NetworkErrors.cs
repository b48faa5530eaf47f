using System.Runtime.CompilerServices;
using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.Stations;
using Larzeh.TravelTimes;

namespace Larzeh.NetworkDesign;

/// <summary>Maps the location errors that a network's geometry leaves, as Ashtari Jafari did for Tehran.</summary>
public static class NetworkErrors
{
    /// <summary>Each ray starts from that of the source before. Batches of a fixed length keep the results free of the threads.</summary>
    private const int BatchSize = 256;

    // Sources lie between the highest mountains and the deepest earthquakes, with room to spare.
    private const double LeastDepthKm = -10;
    private const double GreatestDepthKm = 800;

    /// <summary>Computes the linear estimate (LᵀWL)⁻¹ for each source, in their order.</summary>
    /// <param name="stations">Each counts once, whatever its epoch.</param>
    /// <param name="model">The velocities.</param>
    /// <param name="sources">Trial hypocentres.</param>
    /// <param name="options">The settings; null for the defaults.</param>
    /// <param name="progress">Told the number of sources done.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="InvalidOptionException">An option or a source is out of range.</exception>
    public static IReadOnlyList<ExpectedError> Map(
        IReadOnlyCollection<Station> stations,
        LayeredModel model,
        IEnumerable<EarthPoint> sources,
        DesignOptions? options = null,
        IProgress<int>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(stations);
        return MapIn(stations, TravelTimeTables.Of(model, stations), sources, options ?? new(), progress, cancellation);
    }

    /// <summary>Computes the linear estimate at each node of a grid, as a map that can be written and drawn.</summary>
    /// <param name="stations">Each counts once, whatever its epoch.</param>
    /// <param name="model">The velocities.</param>
    /// <param name="grid">Trial hypocentres.</param>
    /// <param name="options">The settings; null for the defaults.</param>
    /// <param name="progress">Told the number of sources done.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="InvalidOptionException">An option is out of range.</exception>
    public static ErrorMap MapGrid(
        IReadOnlyCollection<Station> stations,
        LayeredModel model,
        SourceGrid grid,
        DesignOptions? options = null,
        IProgress<int>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(grid);
        options ??= new();
        IReadOnlyList<ExpectedError> errors = Map(stations, model, grid.Sources, options, progress, cancellation);
        return new(grid, [.. stations], options, errors);
    }

    /// <summary>Does the work of <see cref="Map"/> with any source of travel times, such as the grids of a 3-D model.</summary>
    internal static List<ExpectedError> MapIn(
        IReadOnlyCollection<Station> stations,
        TravelTimeSource model,
        IEnumerable<EarthPoint> sources,
        DesignOptions options,
        IProgress<int>? progress,
        CancellationToken cancellation
    )
    {
        StationDetectionModel[] network = StationDetectionModel.Of(stations, model, options.Validated());
        IEnumerable<ExpectedError[]> batches = OrderedParallel.Map<EarthPoint[], ExpectedError[]>(
            sources.Select(Checked).Chunk(BatchSize),
            options.Threads ?? Environment.ProcessorCount,
            () => batch => Solve(batch, network, options),
            cancellation
        );
        List<ExpectedError> errors = [];
        foreach (ExpectedError[] batch in batches)
        {
            errors.AddRange(batch);
            progress?.Report(errors.Count);
        }

        return errors;
    }

    /// <exception cref="InvalidOptionException">The source is not in the earth.</exception>
    internal static EarthPoint Checked(EarthPoint source)
    {
        bool isOnEarth = source.Position is { LatitudeDeg: >= -90 and <= 90, LongitudeDeg: >= -720 and <= 720 };
        if (!isOnEarth || source.DepthKm is not (>= LeastDepthKm and <= GreatestDepthKm))
            throw new InvalidOptionException("A source needs a position on the earth, and a depth of -10 to 800 km.");
        return source;
    }

    [MethodImpl(Lanes.Kernel)]
    private static ExpectedError[] Solve(EarthPoint[] sources, StationDetectionModel[] network, DesignOptions options)
    {
        var errors = new ExpectedError[sources.Length];
        var tangents = new (double P, double S)[network.Length];
        List<double> azimuthsDeg = [];
        for (int i = 0; i < sources.Length; i++)
        {
            var frame = new SurfaceFrame(sources[i].Position);
            InformationMatrix information = default;
            azimuthsDeg.Clear();
            for (int j = 0; j < network.Length; j++)
            {
                var (p, s, east, north) = network[j].Read(frame, sources[i], ref tangents[j]);
                information.Add(p, s, network[j].PlaceKm, sign: 1);
                if (east != 0 || north != 0)
                    azimuthsDeg.Add(double.RadiansToDegrees(Math.Atan2(east, north)));
            }

            errors[i] = ErrorOf(information, AzimuthalGap.Of(azimuthsDeg).PrimaryDeg, options);
        }

        return errors;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ExpectedError ErrorOf(in InformationMatrix information, double gapDeg, DesignOptions options)
    {
        var unresolved = new ExpectedError { GapDeg = gapDeg, Stations = information.Stations };
        if (!information.TryInvert(options, out LocationVariances variances))
            return unresolved;

        // The origin time trades off with the depth, and is lost with it.
        bool isDepthKnown = !options.IsDepthFree || (variances.Down > 0 && variances.Down <= Statistics.Square(options.MaxErrorKm));
        return unresolved with
        {
            EastKm = Math.Sqrt(variances.East),
            NorthKm = Math.Sqrt(variances.North),
            TimeS = isDepthKnown ? Math.Sqrt(variances.Time) : null,
            DepthKm = isDepthKnown && options.IsDepthFree ? Math.Sqrt(variances.Down) : null,
        };
    }
}
