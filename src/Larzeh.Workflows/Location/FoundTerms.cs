using Larzeh.Location;

namespace Larzeh.Workflows.Location;

/// <summary>Holds the outcome of an iteration for station terms.</summary>
/// <param name="Iteration">Its rounds and radii.</param>
/// <param name="Options">The options of the location, with the term of each pick.</param>
/// <param name="ResidualsS">The median size of the residuals before each round.</param>
internal sealed record FoundTerms(TermIteration Iteration, LocationOptions Options, double[] ResidualsS);
