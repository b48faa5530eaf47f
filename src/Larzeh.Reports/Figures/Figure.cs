using System.Text;
using static System.FormattableString;

namespace Larzeh.Reports.Figures;

/// <summary>Holds a panel's SVG elements, and their extent in pixels.</summary>
internal sealed record DrawnPanel(int Width, int Height, string Elements)
{
    public string At(int x, int y) => Invariant($"<g transform=\"translate({x},{y})\">{Elements}</g>\n");

    public DrawnPanel Joined(DrawnPanel right) => new(Width + right.Width, Math.Max(Height, right.Height), Elements + right.At(Width, 0));
}

/// <summary>Holds a finished figure: its file name without the ending, a caption on how to read it, and its panels.</summary>
internal sealed record Figure(string Name, string Caption, IReadOnlyList<DrawnPanel> Panels)
{
    /// <summary>The width of a full row of panels, in pixels.</summary>
    public const int PageWidth = 960;

    /// <summary>Draws the panels, and letters them if there are several and the alphabet suffices.</summary>
    public static Figure Of(string name, string caption, params IReadOnlyList<Panel> panels) =>
        Draw(name, caption, panels, lettered: panels.Count is > 1 and <= 26);

    /// <summary>Draws panels that their titles tell apart.</summary>
    public static Figure Unlettered(string name, string caption, IReadOnlyList<Panel> panels) =>
        Draw(name, caption, panels, lettered: false);

    /// <summary>Writes a standalone file, with the panels left to right in as many rows as they need.</summary>
    public string ToSvg()
    {
        var parts = new StringBuilder();
        int x = 0;
        int y = 0;
        int rowHeight = 0;
        int width = 0;
        foreach (DrawnPanel panel in Panels)
        {
            if (x > 0 && x + panel.Width > PageWidth)
            {
                x = 0;
                y += rowHeight;
                rowHeight = 0;
            }

            parts.Append(panel.At(x, y));
            x += panel.Width;
            rowHeight = Math.Max(rowHeight, panel.Height);
            width = Math.Max(width, x);
        }

        int height = y + rowHeight;
        return Invariant(
            $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img">
            <desc>{Markup.Escape(Caption)}</desc><rect width="{width}" height="{height}" fill="white"/>
            {parts}</svg>
            """
        );
    }

    private static Figure Draw(string name, string caption, IReadOnlyList<Panel> panels, bool lettered)
    {
        List<DrawnPanel> drawn = [];
        foreach (var (i, panel) in panels.Index())
        {
            string letter = lettered ? $"({(char)('a' + i)})" : "";
            var next = new DrawnPanel(panel.Width, panel.Height, panel.Render(idPrefix: $"{name}-{i}-", letter));
            if (panel.SharesAxis)
                drawn[^1] = drawn[^1].Joined(next);
            else
                drawn.Add(next);
        }

        return new(name, caption, drawn);
    }
}
