using Larzeh.Numerics;

namespace Larzeh.TravelTimes;

/// <summary>
/// The nodes that all tables of a model share. Their spacing doubles by octaves away from the station and away from each
/// interface, so a node's number is a broken logarithm, which the bits of a float give for free. No cell straddles an interface.
/// </summary>
internal sealed class TableGrid
{
    public const double TopKm = -10, BottomKm = 800;

    /// <summary>Column c lies at BrokenExp2(c / ColumnsPerOctave) - 1 km.</summary>
    public const int ColumnsPerOctave = 16, Columns = 12 * ColumnsPerOctave;

    /// <summary>Tables reach a little beyond this.</summary>
    public const double ReachKm = 3800;

    public const int RowsPerOctave = 6;

    private const double FirstOctaveKm = 0.4;

    public TableGrid(SlownessProfile profile)
    {
        var bands = new List<Band>();
        for (int layer = profile.LayerAt(TopKm); layer <= profile.LayerAt(BottomKm); layer++)
        {
            double top = Math.Max(profile.BoundsKm[layer], TopKm), bottom = Math.Min(profile.BoundsKm[layer + 1], BottomKm + 1);
            double middle = bottom > BottomKm ? bottom : top == TopKm ? top : (top + bottom) / 2;
            if (middle > top)
                Add(layer, top, middle, fineAtTop: true);
            if (middle < bottom)
                Add(layer, middle, bottom, fineAtTop: false);
        }

        Bands = [.. bands];

        void Add(int layer, double top, double bottom, bool fineAtTop)
        {
            int steps = (int)Math.Ceiling(RowsPerOctave * Math.Log2(1 + ((bottom - top) / FirstOctaveKm)));
            double octavesPerKm = (Lanes.BrokenExp2((double)steps / RowsPerOctave) - 1) / (bottom - top);
            bands.Add(new Band(layer, top, bottom, bands.Count == 0 ? 0 : bands[^1].FirstRow + bands[^1].Steps + 1, steps, fineAtTop, octavesPerKm));
        }
    }

    /// <summary>From the top down.</summary>
    public Band[] Bands { get; }

    public static double DistanceKm(int column) => Lanes.BrokenExp2((double)column / ColumnsPerOctave) - 1;

    /// <summary>The part of a layer whose rows are graded from one interface. It has Steps + 1 rows, the finest first.</summary>
    internal sealed record Band(int Layer, double TopKm, double BottomKm, int FirstRow, int Steps, bool FineAtTop, double OctavesPerKm)
    {
        public double DepthKm(int step)
        {
            double offsetKm = (Lanes.BrokenExp2((double)step / RowsPerOctave) - 1) / OctavesPerKm;
            return FineAtTop ? TopKm + offsetKm : BottomKm - offsetKm;
        }
    }
}
