using Larzeh.Catalogs;
using Larzeh.Geodesy;
using Larzeh.TravelTimes;
using static System.FormattableString;

namespace Larzeh.CatalogStudy;

/// <summary>Criteria on an event's preferred origin. One that does not state a quantity fails the criterion on it.</summary>
internal sealed record EventSelection
{
    /// <summary>Those of Soltani Moghaddam, Shomali and Hatami for the velocity inversion.</summary>
    public static EventSelection Paper { get; } =
        new()
        {
            LeastPhases = 7,
            GapDeg = 200,
            RmsS = 0.3,
            HorizontalErrorKm = 7,
            DepthErrorKm = 10,
        };

    public int? LeastPhases { get; init; }

    /// <summary>This and the next three are limits that a value must be under.</summary>
    public double? GapDeg { get; init; }

    public double? RmsS { get; init; }

    public double? HorizontalErrorKm { get; init; }

    public double? DepthErrorKm { get; init; }

    /// <summary>The worst class that passes.</summary>
    public QualityClass? Class { get; init; }

    public GeoRegion? Region { get; init; }

    public (double Least, double Most)? DepthKm { get; init; }

    public (double Least, double Most)? Magnitude { get; init; }

    public DateTime? Start { get; init; }

    /// <summary>Not included.</summary>
    public DateTime? End { get; init; }

    /// <summary>Keeps only the best few events of each cube, so that a cluster does not outweigh the rest of the area.</summary>
    public (double SideKm, int Events)? Spread { get; init; }

    /// <summary>The number that the origin states, else its arrivals with weight, else the event's usable P and S picks.</summary>
    public static int PhasesOf(SeismicEvent quake) =>
        quake.Origin?.PhaseCount
        ?? (quake.Origin?.Arrivals is { Count: > 0 } arrivals ? arrivals.Where(a => a.Weight != 0).Select(a => a.Pick) : quake.Picks).Count(
            pick => PhaseNames.Identify(pick.Phase) is not null && PickErrors.ErrorS(pick) is not null
        );

    /// <summary>For each event the first criterion that it fails, or null if it is kept.</summary>
    public string?[] Apply(IReadOnlyList<SeismicEvent> events)
    {
        string?[] reasons = [.. events.Select(Fault)];
        int[] passed = [.. Enumerable.Range(0, events.Count).Where(i => reasons[i] is null)];
        if (Spread is not var (sideKm, most) || passed.Length == 0)
            return reasons;
        var frame = new LocalFrame(LocalFrame.CentreOf(passed.Select(i => events[i].Origin!.Epicentre!.Value)));
        foreach (var cube in passed.GroupBy(i => Cube(events[i].Origin!.Hypocentre!.Value)))
        {
            foreach (int i in cube.OrderByDescending(i => PhasesOf(events[i])).ThenBy(i => events[i].Origin!.GapDeg ?? 360).Skip(most))
                reasons[i] = "events with more phases lie in the same cube";
        }

        return reasons;

        // One cube is centred on the events, or its edges would cut the densest cluster in four.
        (double, double, double) Cube(EarthPoint point)
        {
            var (east, north, down) = frame.PlaceOf(point);
            return (Math.Floor((east / sideKm) + 0.5), Math.Floor((north / sideKm) + 0.5), Math.Floor(down / sideKm));
        }
    }

    private static string? Under(string name, double? value, double? limit, string unit) =>
        limit is null || value < limit ? null
        : value is null ? $"it states no {name}"
        : Invariant($"its {name} is not under {limit}{unit}");

    private static string? Within(string name, double? value, (double Least, double Most)? range) =>
        range is not var (least, most) || (value >= least && value <= most) ? null
        : value is null ? $"it states no {name}"
        : Invariant($"its {name} is outside {least} to {most}");

    private string? Fault(SeismicEvent quake)
    {
        Origin? origin = quake.Origin;
        return (Start is not null && !(quake.Time >= Start)) || (End is not null && !(quake.Time < End)) ? "its time is outside the span"
            : (Region is not null && origin?.Epicentre is null) || (Spread is not null && origin?.Hypocentre is null) ? "it has no location"
            : Region?.Contains(origin!.Epicentre!.Value) == false ? "it lies outside the region"
            : PhasesOf(quake) < LeastPhases ? $"it has fewer than {LeastPhases} phases"
            : Within("depth", origin?.DepthKm, DepthKm)
                ?? Within("magnitude", quake.Magnitude?.Value, Magnitude)
                ?? Under("gap", origin?.GapDeg, GapDeg, "°")
                ?? Under("rms", origin?.RmsS, RmsS, " s")
                ?? Under("horizontal error", origin?.HorizontalErrorKm, HorizontalErrorKm, " km")
                ?? Under("depth error", origin?.DepthErrorKm, DepthErrorKm, " km")
                ?? (
                    Class is QualityClass worst && origin?.Class != QualityClass.A && origin?.Class != worst
                        ? $"it is below class {worst.Name()}"
                        : null
                );
    }
}
