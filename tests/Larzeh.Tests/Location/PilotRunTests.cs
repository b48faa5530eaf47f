using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Findings;
using Larzeh.Geodesy;
using Larzeh.Location;
using Larzeh.Numerics;
using Larzeh.Stations;
using Larzeh.TravelTimes;

namespace Larzeh.Tests.Location;

public class PilotRunTests
{
    private static readonly HalfSpace Network = HalfSpace.Default;

    [Fact]
    public void A_numerical_failure_while_fitting_the_model_error_costs_only_its_own_event()
    {
        Station faulty = Network.Stations[^1];
        SeismicEvent failing = Network.Record(Network.At(1, 2, 8), "failing");
        SeismicEvent[] others =
        [
            .. Enumerable
                .Range(0, 8)
                .Select(i => Network.Record(Network.At(i, -i, 10), $"sound-{i}"))
                .Select(quake => quake with { Picks = [.. quake.Picks.Where(pick => pick.Channel.Station != faulty.Code)] }),
        ];
        var times = new FailingTimes(TravelTimeTables.Of(HalfSpace.Model, Network.Stations), faulty);

        LocationRun run = Locator.LocateOn(
            Lanes.Widest,
            [failing, .. others],
            Network.Stations,
            times,
            new() { Samples = 500 },
            null,
            TestContext.Current.CancellationToken
        );

        EventLocation[] results = [.. run.Events];
        Assert.True(run.IsModelErrorFitted);
        Assert.Equal(FindingCodes.NumericalFailure, results[0].FailureCode);
        Assert.All(results[1..], result => Assert.NotNull(result.Hypocentre));
    }

    /// <summary>Travel times whose ray tracing breaks down for every event with a pick at one station.</summary>
    private sealed class FailingTimes(TravelTimeSource sound, Station faulty) : TravelTimeSource
    {
        public override Ray[] TraceAll(ReadOnlySpan<Receiver> receivers, LocalFrame frame, LocalPoint source)
        {
            foreach (Receiver receiver in receivers)
            {
                if (receiver.Station == faulty)
                    throw new NoResultException(FindingCodes.NumericalFailure, "No ray reaches the station.");
            }

            return sound.TraceAll(receivers, frame, source);
        }

        public override Ray Trace(
            Station station,
            Wave wave,
            EarthPoint source,
            (double Km, double East, double North) way,
            ref double tangent
        ) => sound.Trace(station, wave, source, way, ref tangent);

        public override IRayBundle NewBundle<T>() => sound.NewBundle<T>();
    }
}
