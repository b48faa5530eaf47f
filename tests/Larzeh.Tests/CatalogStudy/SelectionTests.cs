using Larzeh.Catalogs;
using Larzeh.CatalogStudy;
using Larzeh.Findings;

namespace Larzeh.Tests.CatalogStudy;

public class SelectionTests
{
    [Fact]
    public void Each_cause_of_leaving_an_event_out_has_its_code()
    {
        var good = new Origin
        {
            Time = DateTime.UnixEpoch,
            Epicentre = new(35, 51),
            DepthKm = 8,
            GapDeg = 90,
        };
        Origin[] origins =
        [
            good,
            good with
            {
                GapDeg = 100,
            },
            good with
            {
                GapDeg = 250,
            },
            good with
            {
                GapDeg = null,
            },
            good with
            {
                DepthKm = 50,
            },
            good with
            {
                Epicentre = null,
            },
        ];
        var selection = new EventSelection
        {
            GapDeg = 200,
            DepthKm = (0, 30),
            Spread = (10, 1),
        };

        Finding?[] findings = selection.Apply([.. origins.Select((origin, i) => new SeismicEvent { Id = $"{i}", Origins = [origin] })]);

        FindingCode?[] expected =
        [
            null,
            FindingCodes.ThinnedFromCluster,
            FindingCodes.BelowSelectionQuality,
            FindingCodes.SelectionValueMissing,
            FindingCodes.OutsideSelection,
            FindingCodes.SelectionLocationMissing,
        ];
        Assert.Equal(expected, findings.Select(finding => finding?.Code));
        Assert.Equal("event 3: event left out: it states no gap", $"{findings[3]}");
    }
}
