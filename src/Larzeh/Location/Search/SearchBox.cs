using Larzeh.Geodesy;

namespace Larzeh.Location.Search;

/// <summary>The volume that is searched, in a local frame. With equal top and bottom it is a plane.</summary>
internal readonly record struct SearchBox(double WestKm, double EastKm, double SouthKm, double NorthKm, double TopKm, double BottomKm)
{
    public bool IsPlane => TopKm == BottomKm;

    public LocalPoint Clamp(LocalPoint point) =>
        new(
            Math.Clamp(point.EastKm, WestKm, EastKm),
            Math.Clamp(point.NorthKm, SouthKm, NorthKm),
            Math.Clamp(point.DepthKm, TopKm, BottomKm)
        );

    /// <summary>Divides the box into no more than <paramref name="most"/> cells, as near to cubes as its shape allows.</summary>
    public CellGrid Divide(int most)
    {
        double width = EastKm - WestKm,
            length = NorthKm - SouthKm,
            height = BottomKm - TopKm;
        double sizeKm = Math.Max(Math.Cbrt(width * length * height / most), Math.Sqrt(width * length / most));
        while ((double)Cells(width) * Cells(length) * Cells(height) > most)
            sizeKm *= 1.03;
        int columns = Cells(width),
            rows = Cells(length),
            levels = Cells(height);
        return new(this, columns, rows, levels, new(width / columns, length / rows, height / levels));

        int Cells(double extentKm) => (int)Math.Clamp(Math.Round(extentKm / sizeKm), 1, 1e6);
    }
}

/// <summary>Equal cells that fill a box, numbered with east fastest and depth slowest.</summary>
internal readonly record struct CellGrid(SearchBox Box, int Columns, int Rows, int Levels, LocalPoint Size)
{
    public int Count => Columns * Rows * Levels;

    public double LongestSideKm => Math.Max(Size.DepthKm, Math.Max(Size.EastKm, Size.NorthKm));

    /// <summary>Writes the centres, and repeats the last up to <paramref name="padded"/> points.</summary>
    public unsafe void Centres(float* east, float* north, float* depth, int padded)
    {
        int cell = 0;
        for (int k = 0; k < Levels; k++)
        {
            for (int j = 0; j < Rows; j++)
            {
                for (int i = 0; i < Columns; i++, cell++)
                {
                    east[cell] = (float)(Box.WestKm + ((i + 0.5) * Size.EastKm));
                    north[cell] = (float)(Box.SouthKm + ((j + 0.5) * Size.NorthKm));
                    depth[cell] = (float)(Box.TopKm + ((k + 0.5) * Size.DepthKm));
                }
            }
        }

        for (; cell < padded; cell++)
            (east[cell], north[cell], depth[cell]) = (east[cell - 1], north[cell - 1], depth[cell - 1]);
    }

    public int CellAt(LocalPoint point)
    {
        int i = Index(point.EastKm - Box.WestKm, Size.EastKm, Columns),
            j = Index(point.NorthKm - Box.SouthKm, Size.NorthKm, Rows);
        return (((Index(point.DepthKm - Box.TopKm, Size.DepthKm, Levels) * Rows) + j) * Columns) + i;

        static int Index(double offsetKm, double sizeKm, int cells) => cells == 1 ? 0 : (int)Math.Clamp(offsetKm / sizeKm, 0, cells - 1);
    }
}
