namespace Larzeh.Reports.Figures;

/// <summary>Traces lines of equal value through a grid, by marching squares.</summary>
internal static class Contours
{
    /// <summary>
    /// Gives each line as points in units of the grid's columns and rows; a closed one ends where it starts. Lines stop at cells
    /// with a NaN.
    /// </summary>
    public static List<List<(double X, double Y)>> Trace(int columns, int rows, Func<int, int, double> valueAt, double level)
    {
        double[] heights = [.. Enumerable.Range(0, columns * rows).Select(i => valueAt(i % columns, i / columns) - level)];
        Dictionary<(int Low, int High), (int Low, int High)> exits = ExitsByEntry(heights, columns);

        // Open lines are followed first, from the edges that nothing leads to. What is left then lies on closed lines.
        List<List<(double X, double Y)>> lines = [];
        foreach (var start in exits.Keys.Except(exits.Values).Concat(exits.Keys).ToList())
        {
            List<(double X, double Y)> line = [Crossing(start)];
            var edge = start;
            while (exits.Remove(edge, out var next))
            {
                line.Add(Crossing(next));
                edge = next;
            }

            if (line.Count > 1)
                lines.Add(line);
        }

        return lines;

        (double X, double Y) Crossing((int Low, int High) edge)
        {
            double share = heights[edge.Low] / (heights[edge.Low] - heights[edge.High]);
            return (
                double.Lerp(edge.Low % columns, edge.High % columns, share),
                double.Lerp(edge.Low / columns, edge.High / columns, share)
            );
        }
    }

    /// <summary>
    /// Finds, for each edge by which the contour enters a cell, the edge by which it leaves. An edge is named by its node below the
    /// level and its node above. Going round each cell one way makes every piece keep the high side on one hand.
    /// </summary>
    private static Dictionary<(int Low, int High), (int Low, int High)> ExitsByEntry(double[] heights, int columns)
    {
        var exits = new Dictionary<(int Low, int High), (int Low, int High)>();
        for (int cell = 0; cell + columns < heights.Length; cell++)
        {
            if (cell % columns == columns - 1)
                continue;
            ReadOnlySpan<int> corners = [cell, cell + 1, cell + columns + 1, cell + columns];
            if (double.IsNaN(heights[corners[0]] + heights[corners[1]] + heights[corners[2]] + heights[corners[3]]))
                continue;

            for (int side = 0; side < 4; side++)
            {
                if (heights[corners[side]] > 0 || heights[corners[(side + 1) % 4]] <= 0)
                    continue;
                int lastHigh = side + 1;
                while (heights[corners[(lastHigh + 1) % 4]] > 0)
                    lastHigh++;
                exits[(corners[side], corners[(side + 1) % 4])] = (corners[(lastHigh + 1) % 4], corners[lastHigh % 4]);
            }
        }

        return exits;
    }
}
