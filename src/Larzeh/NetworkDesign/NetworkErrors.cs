using System.Runtime.CompilerServices;
using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.Stations;
using Larzeh.TravelTimes;

namespace Larzeh.NetworkDesign;

/// <summary>One standard deviation of each coordinate of a location; null where it is not resolved.</summary>
public readonly record struct ExpectedError
{
    /// <summary>Of the longitude.</summary>
    public double? EastKm { get; init; }

    /// <summary>Of the latitude.</summary>
    public double? NorthKm { get; init; }

    /// <summary>The root of the sum of their squares.</summary>
    public double? EpicentreKm => EastKm is double east && NorthKm is double north ? double.Hypot(east, north) : null;

    /// <summary>Null too where the depth is fixed.</summary>
    public double? DepthKm { get; init; }

    /// <summary>Of the origin time.</summary>
    public double? TimeS { get; init; }

    /// <summary>The widest sector without a station that reads the event.</summary>
    public double GapDeg { get; init; }

    /// <summary>How many do.</summary>
    public int Stations { get; init; }
}

/// <summary>The location errors that a network's geometry leaves, as Ashtari Jafari mapped them for Tehran.</summary>
public static class NetworkErrors
{
    /// <summary>Sources are taken in runs of a fixed length, so that no result depends on the threads.</summary>
    internal const int Run = 256;

    /// <summary>The linear estimate (LᵀWL)⁻¹ for each source, in their order.</summary>
    /// <param name="stations">Each counts once, whatever its epoch.</param>
    /// <param name="model">The velocities.</param>
    /// <param name="sources">Trial hypocentres.</param>
    /// <param name="options">Null for the paper's.</param>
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

    internal static List<ExpectedError> MapIn(
        IReadOnlyCollection<Station> stations,
        TravelTimeSource model,
        IEnumerable<EarthPoint> sources,
        DesignOptions options,
        IProgress<int>? progress,
        CancellationToken cancellation
    )
    {
        DesignOptions own = options.Validated();
        Listener[] listeners = Listener.Of(stations, model, own);
        List<ExpectedError> errors = [];
        foreach (
            ExpectedError[] run in OrderedParallel.Map<EarthPoint[], ExpectedError[]>(
                sources.Select(Checked).Chunk(Run),
                own.Threads ?? Environment.ProcessorCount,
                () => run => Solve(run, listeners, own),
                cancellation
            )
        )
        {
            errors.AddRange(run);
            progress?.Report(errors.Count);
        }

        return errors;
    }

    internal static EarthPoint Checked(EarthPoint source) =>
        source is { DepthKm: >= -10 and <= 800, Position: { LatitudeDeg: >= -90 and <= 90, LongitudeDeg: >= -720 and <= 720 } }
            ? source
            : throw new InvalidOptionException("A source needs a position on the earth, and a depth of -10 to 800 km.");

    [MethodImpl(Lanes.Kernel)]
    private static ExpectedError[] Solve(EarthPoint[] sources, Listener[] listeners, DesignOptions options)
    {
        var (errors, tangents, azimuthsDeg) = (
            new ExpectedError[sources.Length],
            new (double, double)[listeners.Length],
            new List<double>()
        );
        for (int i = 0; i < sources.Length; i++)
        {
            var (frame, sum) = (new SurfaceFrame(sources[i].Position), default(Information));
            azimuthsDeg.Clear();
            for (int j = 0; j < listeners.Length; j++)
            {
                var (p, s, east, north) = listeners[j].Read(frame, sources[i], ref tangents[j]);
                sum.Add(p, s, listeners[j].PlaceKm, 1);
                if (east != 0 || north != 0)
                    azimuthsDeg.Add(double.RadiansToDegrees(Math.Atan2(east, north)));
            }

            errors[i] = new() { GapDeg = AzimuthalGap.Of(azimuthsDeg).PrimaryDeg, Stations = sum.Stations };
            if (!sum.TryInvert(options, out Variances v))
                continue;
            bool holdsDepth = !options.IsDepthFree || (v.Down > 0 && v.Down <= Statistics.Square(options.MaxErrorKm));
            errors[i] = errors[i] with
            {
                EastKm = Math.Sqrt(v.East),
                NorthKm = Math.Sqrt(v.North),
                TimeS = holdsDepth ? Math.Sqrt(v.Time) : null,
                DepthKm = holdsDepth && options.IsDepthFree ? Math.Sqrt(v.Down) : null,
            };
        }

        return errors;
    }
}
