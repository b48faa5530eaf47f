namespace Larzeh.Workflows.Settings;

/// <summary>All values from one to another, both included.</summary>
/// <typeparam name="T">A number or a quantity.</typeparam>
/// <param name="Least">The lower end.</param>
/// <param name="Most">The upper end, which may equal the lower.</param>
public readonly record struct Interval<T>(T Least, T Most);

/// <summary>A pass band.</summary>
/// <param name="LowHz">The lower corner, above zero.</param>
/// <param name="HighHz">The upper corner, above the lower.</param>
public readonly record struct FrequencyBand(double LowHz, double HighHz);
