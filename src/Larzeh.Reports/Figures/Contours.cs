namespace Larzeh.Reports.Figures;

/// <summary>Lines of equal value through a grid, by marching squares.</summary>
internal static class Contours
{
    /// <summary>
    /// Each line as points in units of the grid's columns and rows; a closed one ends where it starts. Lines stop at cells with a NaN.
    /// </summary>
    public static List<List<(double X, double Y)>> Trace(int columns, int rows, Func<int, int, double> valueAt, double level)
    {
        double[] values = [.. Enumerable.Range(0, columns * rows).Select(i => valueAt(i % columns, i / columns) - level)];

        // An edge is named by its two nodes. Going round each cell one way makes every piece keep the high side on one hand.
        var next = new Dictionary<(int, int), (int, int)>();
        for (int cell = 0; cell + columns < values.Length; cell++)
        {
            if (
                cell % columns == columns - 1
                || double.IsNaN(values[cell] + values[cell + 1] + values[cell + columns] + values[cell + columns + 1])
            )
            {
                continue;
            }

            ReadOnlySpan<int> round = [cell, cell + 1, cell + columns + 1, cell + columns];
            for (int side = 0; side < 4; side++)
            {
                if (values[round[side]] > 0 || values[round[(side + 1) % 4]] <= 0)
                    continue;
                int last = side + 1;
                while (values[round[(last + 1) % 4]] > 0)
                    last++;
                next[(round[side], round[(side + 1) % 4])] = (round[(last + 1) % 4], round[last % 4]);
            }
        }

        List<List<(double X, double Y)>> lines = [];
        foreach ((int, int) start in next.Keys.Except(next.Values).Concat(next.Keys).ToList())
        {
            List<(double X, double Y)> line = [Crossing(start)];
            for ((int, int) edge = start; next.Remove(edge, out edge); )
                line.Add(Crossing(edge));
            if (line.Count > 1)
                lines.Add(line);
        }

        return lines;

        (double X, double Y) Crossing((int Low, int High) edge)
        {
            double share = values[edge.Low] / (values[edge.Low] - values[edge.High]);
            return (
                double.Lerp(edge.Low % columns, edge.High % columns, share),
                double.Lerp(edge.Low / columns, edge.High / columns, share)
            );
        }
    }
}
