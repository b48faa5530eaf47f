using Larzeh.Numerics;

namespace Larzeh.TravelTimes;

/// <summary>
/// The nodes that all tables of a model share. Their spacing doubles by octaves away from the station and away from each
/// interface, so a node's number is a piecewise-linear logarithm, which the bits of a float give for free. No cell straddles an interface.
/// </summary>
internal sealed class TableGrid
{
    // Sources may lie from above the highest summit to below the deepest earthquakes.
    public const double TopKm = -10;
    public const double BottomKm = 800;

    /// <summary>Column c lies at PiecewiseExp2(c / ColumnsPerOctave) - 1 km.</summary>
    public const int ColumnsPerOctave = 16;

    /// <summary>Twelve octaves reach to about 4,000 km.</summary>
    public const int Columns = 12 * ColumnsPerOctave;

    /// <summary>Tables reach a little beyond this.</summary>
    public const double ReachKm = 3800;

    /// <summary>The spacings of rows and columns are what keeps the tables within <see cref="TravelTimeTables.ErrorBoundS"/>.</summary>
    public const int RowsPerOctave = 6;

    /// <summary>The most that the first octave of rows beside an interface may span.</summary>
    private const double FirstOctaveKm = 0.4;

    /// <summary>
    /// Rows must be close where rays enter a layer: at its top if a receiver lies above it, and at its bottom if one lies below.
    /// Where all receivers lie within the layer, its values are all zero.
    /// </summary>
    public TableGrid(SlownessProfile profile, double shallowestReceiverKm, double deepestReceiverKm)
    {
        var bands = new List<Band>();
        for (int layer = profile.LayerAt(TopKm); layer <= profile.LayerAt(BottomKm); layer++)
        {
            double top = Math.Max(profile.BoundsKm[layer], TopKm);
            double bottom = Math.Min(profile.BoundsKm[layer + 1], BottomKm + 1);
            bool fromAbove = shallowestReceiverKm < profile.BoundsKm[layer];
            bool fromBelow = deepestReceiverKm >= profile.BoundsKm[layer + 1];
            double middle = (fromAbove, fromBelow) switch
            {
                (_, false) => bottom,
                (false, true) => top,
                (true, true) => (top + bottom) / 2,
            };
            if (middle > top)
                Add(layer, top, middle, fineAtTop: true, fromAbove);
            if (middle < bottom)
                Add(layer, middle, bottom, fineAtTop: false, fromBelow);
        }

        Bands = [.. bands];

        void Add(int layer, double top, double bottom, bool fineAtTop, bool graded)
        {
            int steps = graded ? (int)Math.Ceiling(RowsPerOctave * Math.Log2(1 + ((bottom - top) / FirstOctaveKm))) : 1;
            double octavesPerKm = (Lanes.PiecewiseExp2((double)steps / RowsPerOctave) - 1) / (bottom - top);
            int firstRow = bands.Count == 0 ? 0 : bands[^1].FirstRow + bands[^1].Steps + 1;
            bands.Add(new Band(layer, top, bottom, firstRow, steps, fineAtTop, octavesPerKm));
        }
    }

    /// <summary>The bands of rows, from the top down.</summary>
    public Band[] Bands { get; }

    public static double DistanceKm(int column) => Lanes.PiecewiseExp2((double)column / ColumnsPerOctave) - 1;

    /// <summary>The part of a layer whose rows are graded from one interface. It has Steps + 1 rows, the finest first.</summary>
    internal sealed record Band(int Layer, double TopKm, double BottomKm, int FirstRow, int Steps, bool FineAtTop, double OctavesPerKm)
    {
        public double DepthKm(int step)
        {
            double offsetKm = (Lanes.PiecewiseExp2((double)step / RowsPerOctave) - 1) / OctavesPerKm;
            return FineAtTop ? TopKm + offsetKm : BottomKm - offsetKm;
        }
    }
}
