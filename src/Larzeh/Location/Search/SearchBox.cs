using Larzeh.Geodesy;

namespace Larzeh.Location.Search;

/// <summary>The volume that is searched, in a local frame. With equal top and bottom it is a plane.</summary>
internal readonly record struct SearchBox(double WestKm, double EastKm, double SouthKm, double NorthKm, double TopKm, double BottomKm)
{
    /// <summary>Cells grow by this small factor until they are few enough, so that little of the allowance is lost.</summary>
    private const double CellGrowth = 1.03;

    /// <summary>Keeps the number of cells along a side within an integer.</summary>
    private const double MostCellsPerSide = 1e6;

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
        double width = EastKm - WestKm;
        double length = NorthKm - SouthKm;
        double height = BottomKm - TopKm;
        double sizeKm = Math.Max(Math.Cbrt(width * length * height / most), Math.Sqrt(width * length / most));
        while ((double)Cells(width) * Cells(length) * Cells(height) > most)
            sizeKm *= CellGrowth;
        int columns = Cells(width);
        int rows = Cells(length);
        int levels = Cells(height);
        return new(this, columns, rows, levels, new(width / columns, length / rows, height / levels));

        int Cells(double extentKm) => (int)Math.Clamp(Math.Round(extentKm / sizeKm), 1, MostCellsPerSide);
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
        {
            east[cell] = east[cell - 1];
            north[cell] = north[cell - 1];
            depth[cell] = depth[cell - 1];
        }
    }

    /// <summary>The number of the cell that holds a point, or of the nearest cell.</summary>
    public int CellAt(LocalPoint point)
    {
        int i = Index(point.EastKm - Box.WestKm, Size.EastKm, Columns);
        int j = Index(point.NorthKm - Box.SouthKm, Size.NorthKm, Rows);
        int k = Index(point.DepthKm - Box.TopKm, Size.DepthKm, Levels);
        return (((k * Rows) + j) * Columns) + i;

        static int Index(double offsetKm, double sizeKm, int cells) => cells == 1 ? 0 : (int)Math.Clamp(offsetKm / sizeKm, 0, cells - 1);
    }
}
