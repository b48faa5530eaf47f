using Larzeh.Catalogs;
using Larzeh.Geodesy;
using Larzeh.Location;
using Larzeh.Numerics;

namespace Larzeh.Simulation;

/// <summary>How close locations come to a known truth, and how often their ellipsoids hold it. An event not located counts as a miss.</summary>
internal sealed class TruthScore
{
    private readonly List<double> errorsKm = [];
    private int inside;

    /// <summary>The distance from the maximum to the truth.</summary>
    public double MedianErrorKm => Statistics.Median(errorsKm);

    /// <summary>The share of truths inside the 68 % ellipsoid about the expectation.</summary>
    public double InsidePercent => 100.0 * inside / errorsKm.Count;

    public void Add(Hypocentre? found, EarthPoint truth)
    {
        errorsKm.Add(found is null ? double.MaxValue : double.Hypot(Geodesic.Between(found.Maximum.Position, truth.Position).DistanceKm, found.Maximum.DepthKm - truth.DepthKm));
        if (found is null)
            return;
        var (distanceKm, azimuthDeg) = Geodesic.Between(found.Expectation.Position, truth.Position);
        double reach = 0;
        foreach (ErrorAxis axis in found.Covariance.Ellipsoid())
        {
            var (sin, cos) = Math.SinCos(double.DegreesToRadians(axis.PlungeDeg));
            double alongKm = (distanceKm * Math.Cos(double.DegreesToRadians(azimuthDeg - axis.AzimuthDeg)) * cos) + ((truth.DepthKm - found.Expectation.DepthKm) * sin);
            reach += Statistics.Square(alongKm / axis.LengthKm);
        }

        inside += reach <= 1 ? 1 : 0;
    }
}
