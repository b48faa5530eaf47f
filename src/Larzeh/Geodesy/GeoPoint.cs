namespace Larzeh.Geodesy;

/// <summary>A point on the WGS84 ellipsoid.</summary>
/// <param name="LatitudeDeg">Positive north.</param>
/// <param name="LongitudeDeg">Positive east.</param>
public readonly record struct GeoPoint(double LatitudeDeg, double LongitudeDeg);
