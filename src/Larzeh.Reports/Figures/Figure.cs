using System.Globalization;
using System.Text;

namespace Larzeh.Reports.Figures;

/// <summary>A finished figure: its file name without the ending, a caption on how to read it, and a standalone SVG.</summary>
internal sealed record Figure(string Name, string Caption, string Svg)
{
    /// <summary>The width of a full row of panels, in pixels.</summary>
    public const int PageWidth = 960;

    /// <summary>Sets panels left to right, in as many rows as they need, and letters them if there are several.</summary>
    public static Figure Of(string name, string caption, params IReadOnlyList<Panel> panels) =>
        Set(name, caption, panels, lettered: panels.Count is > 1 and <= 26);

    /// <summary>For panels that their titles tell apart.</summary>
    public static Figure Unlettered(string name, string caption, IReadOnlyList<Panel> panels) =>
        Set(name, caption, panels, lettered: false);

    private static Figure Set(string name, string caption, IReadOnlyList<Panel> panels, bool lettered)
    {
        var parts = new StringBuilder();
        int x = 0,
            y = 0,
            rowHeight = 0,
            width = 0;
        for (int i = 0; i < panels.Count; i++)
        {
            if (x > 0 && x + panels[i].Width > PageWidth)
                (x, y, rowHeight) = (0, y + rowHeight, 0);
            string letter = lettered ? $"({(char)('a' + i)})" : "";
            parts.Append(
                CultureInfo.InvariantCulture,
                $"<g transform=\"translate({x},{y})\">{panels[i].Render($"{name}-{i}-", letter)}</g>\n"
            );
            (x, rowHeight) = (x + panels[i].Width, Math.Max(rowHeight, panels[i].Height));
            width = Math.Max(width, x);
        }

        int height = y + rowHeight;
        return new(
            name,
            caption,
            string.Create(
                CultureInfo.InvariantCulture,
                $"""
                <svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img">
                <desc>{Report.Escape(caption)}</desc><rect width="{width}" height="{height}" fill="white"/>
                {parts}</svg>
                """
            )
        );
    }
}
