using Larzeh.Catalogs;
using Larzeh.Geodesy;
using Larzeh.Numerics;

namespace Larzeh.Magnitudes;

/// <summary>Gives each station its correction with its errors, and searches its residuals for a change of gain.</summary>
internal static class StationFits
{
    /// <summary>A step needs this many readings on each side, so that a few outliers at one end do not make one.</summary>
    private const int LeastReadings = 5;

    /// <summary>A step needs this many standard errors. The limit is high because the best of all splits is tested.</summary>
    private const double LeastScore = 5;

    /// <summary>A step needs this size in magnitude, which is a factor of 1.4 in gain.</summary>
    private const double LeastStep = 0.15;

    /// <summary>The median of this many positions places a station well enough for a map.</summary>
    private const int MostPositions = 101;

    public static List<StationFit> Of(ScaleSystem system, ScaleFit fit, double[]? bootstrap, List<EventMagnitude> events)
    {
        ILookup<int, StationMagnitude> byStation = events.SelectMany(quake => quake.Stations).ToLookup(magnitude => magnitude.Station);
        return [.. system.Stations.Select(station => FitOf(station, byStation[station]))];

        StationFit FitOf(int station, IEnumerable<StationMagnitude> magnitudes)
        {
            int unknown = system.UnknownOf(station);
            double formal = ErrorOf(unknown, fit.Covariance);
            double? resampled = bootstrap is null ? null : ErrorOf(unknown, bootstrap);
            ChannelId name = system.Set.Stations[station];
            var correction = new StationCorrection
            {
                Station = name.Station,
                Network = name.Network,
                Correction = fit.Unknowns[unknown],
                Error = Math.Max(formal, resampled ?? 0),
                Readings = magnitudes.Count(magnitude => !magnitude.IsRejected),
            };

            StationMagnitude[] history = [.. magnitudes.Where(m => m.Reading.Origin is not null).OrderBy(m => m.Reading.Origin!.Time)];
            (int Place, double Size)? step = FindStep(Array.ConvertAll(history, magnitude => magnitude.Residual));
            return new(correction)
            {
                FormalError = formal,
                BootstrapError = resampled,
                StepTime = step is null ? null : history[step.Value.Place].Reading.Origin!.Time,
                Step = step?.Size,
                History = history,
                Position = MedianPosition([.. magnitudes.Select(m => m.Reading.StationPosition).OfType<GeoPoint>().Take(MostPositions)]),
            };
        }

        double ErrorOf(int unknown, double[] covariance) => Math.Sqrt(Math.Max(0, covariance[(unknown * system.Size) + unknown]));
    }

    /// <summary>Finds the split into two levels that fits best, as the place of its first later value; null unless it is clear.</summary>
    private static (int Place, double Size)? FindStep(double[] values)
    {
        double total = values.Sum();
        double sumBefore = 0;
        (double Explained, int Place, double Size) best = default;
        for (int before = 1; before <= values.Length - LeastReadings; before++)
        {
            sumBefore += values[before - 1];
            double after = values.Length - before;
            double size = ((total - sumBefore) / after) - (sumBefore / before);
            double explained = size * size * before * after / values.Length;
            if (before >= LeastReadings && explained > best.Explained)
                best = (explained, before, size);
        }

        // Student's t of the two means, squared: the sum of squares that the step explains, over the variance that it leaves.
        double unexplained = values.Sum(value => Statistics.Square(value - (total / values.Length))) - best.Explained;
        bool isSignificant = best.Explained * (values.Length - 2) > LeastScore * LeastScore * unexplained;
        return isSignificant && Math.Abs(best.Size) >= LeastStep ? (best.Place, best.Size) : null;
    }

    /// <summary>Settles on one position, since those from a bulletin's rounded distances and azimuths scatter by kilometres.</summary>
    private static GeoPoint? MedianPosition(GeoPoint[] points)
    {
        if (points.Length == 0)
            return null;
        double latitudeDeg = Statistics.Median(points.Select(point => point.LatitudeDeg));
        double firstDeg = points[0].LongitudeDeg;
        double eastOfFirstDeg = Statistics.Median(points.Select(point => Geodesic.WrapDeg(point.LongitudeDeg - firstDeg)));
        return new GeoPoint(latitudeDeg, Geodesic.WrapDeg(firstDeg + eastOfFirstDeg));
    }
}
