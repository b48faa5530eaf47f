using Larzeh.Formats.Csv;
using Larzeh.NetworkDesign;

namespace Larzeh.Formats;

// Network design.
public static partial class ResultTables
{
    /// <summary>Writes grid.csv: a row for each node of a map, with its expected location errors and its azimuthal gap.</summary>
    public static void WriteErrorMap(Stream stream, ErrorMap map)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(map);
        using (stream)
            GridTables.Write(stream, map.Grid.Sources, map.Errors);
    }

    /// <summary>Writes changes.csv: a row for each station that a design adds or removes, with the criterion after that step.</summary>
    public static void WriteDesignChanges(Stream stream, Design design)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(design);
        using (stream)
            GridTables.WriteSteps(stream, design);
    }
}
