namespace Larzeh.Geodesy;

/// <summary>A point of a <see cref="LocalFrame"/>.</summary>
internal readonly record struct LocalPoint(double EastKm, double NorthKm, double DepthKm);
