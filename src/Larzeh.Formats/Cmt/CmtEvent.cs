using System.Text.RegularExpressions;
using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Formats.Text;
using Larzeh.MomentTensors;

namespace Larzeh.Formats.Cmt;

/// <summary>Reads what ndk and CMTSOLUTION share: a block of lines for each event, with a hypocentre, a centroid and a tensor.</summary>
internal static class CmtEvent
{
    public static IEnumerable<SeismicEvent> Read(TextFile file, Func<Line, bool> isFirst, Action<EventDraft, List<Line>> read)
    {
        List<Line> lines = [];
        foreach (Line line in file.Lines().Where(line => !line.IsComment))
        {
            bool startsEvent = isFirst(line);
            if (startsEvent && lines.Count > 0)
            {
                yield return Build(lines);
                lines = [];
            }

            if (startsEvent || lines.Count > 0)
                lines.Add(line);
            else
                file.Skip(FindingCodes.UnreadableLine, line.Number, "line", "it stands before the first event");
        }

        if (lines.Count > 0)
            yield return Build(lines);

        SeismicEvent Build(List<Line> block)
        {
            var draft = new EventDraft(file, block[0].Number);
            draft.ReadHeader(block, read);
            return draft.Build();
        }
    }

    /// <summary>
    /// Adds the origins, Mw and the mechanism. The hypocentre stays the preferred origin, since travel times count from it.
    /// </summary>
    /// <param name="draft">The event.</param>
    /// <param name="hypocentre">
    /// The match of the first line, whose groups are the agency, six fields of time, latitude, longitude and depth.
    /// </param>
    /// <param name="centroid">The centroid's time after the hypocentre's, and its place.</param>
    /// <param name="halfDurationS">The half duration of the source.</param>
    /// <param name="sphericalNm">The elements Mrr, Mtt, Mpp, Mrt, Mrp and Mtp.</param>
    public static void Add(
        EventDraft draft,
        Match hypocentre,
        (double DelayS, double Latitude, double Longitude, double DepthKm) centroid,
        double? halfDurationS,
        double[] sphericalNm
    )
    {
        DateTime time = Times.At(Times.Date(Whole(2), Whole(3), Whole(4)), Whole(5), Whole(6), Real(7, "second"));
        MomentTensor tensor = Numbers.Checked(MomentTensor.OfSpherical(sphericalNm));
        draft.Origins.Add(
            new()
            {
                Time = time,
                Epicentre = Numbers.Position(Real(8, "latitude"), Real(9, "longitude")),
                DepthKm = Real(10, "depth"),
                Agency = hypocentre.Groups[1].Value,
            }
        );
        draft.Origins.Add(
            new()
            {
                Time = Times.After(time, centroid.DelayS),
                Epicentre = Numbers.Position(centroid.Latitude, centroid.Longitude),
                DepthKm = centroid.DepthKm,
            }
        );
        draft.Magnitudes.Add(new() { Value = Math.Round(new Decomposition(tensor).Mw, 2), Type = "Mw" });
        draft.Mechanisms.Add(
            new()
            {
                Tensor = tensor,
                Centroid = draft.Origins[1],
                HalfDurationS = halfDurationS,
            }
        );

        int Whole(int group) => Numbers.ParseInteger(hypocentre.Groups[group].Value, "time");

        double Real(int group, string what) => Numbers.Parse(hypocentre.Groups[group].Value, what);
    }
}
