namespace Larzeh.Geodesy;

/// <summary>A point in the earth.</summary>
/// <param name="Position">Latitude and longitude.</param>
/// <param name="DepthKm">The depth below sea level.</param>
public readonly record struct EarthPoint(GeoPoint Position, double DepthKm);
