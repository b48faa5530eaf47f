using Larzeh.Geodesy;

namespace Larzeh.NetworkDesign;

/// <summary>Lays trial sources at one depth on a regular grid of longitude and latitude, for a map or a design.</summary>
public sealed class SourceGrid
{
    /// <summary>Makes a grid whose first node is the south-west corner of a region.</summary>
    /// <param name="region">The area to cover.</param>
    /// <param name="stepDeg">The distance between nodes, in longitude and in latitude.</param>
    /// <param name="depthKm">The depth of the sources below sea level, from -10 to 800 km.</param>
    /// <exception cref="InvalidOptionException">The step is not positive or gives too many nodes, or the depth is out of range.</exception>
    public SourceGrid(GeoRegion region, double stepDeg, double depthKm)
    {
        ArgumentNullException.ThrowIfNull(region);
        if (stepDeg is not (> 0 and < double.PositiveInfinity))
            throw new InvalidOptionException("The step of a grid must be positive.");
        Epicentres = new(region, stepDeg);
        DepthKm = depthKm;
        NetworkErrors.Checked(Sources.First());
    }

    /// <summary>The area that is covered.</summary>
    public GeoRegion Region => Epicentres.Region;

    /// <summary>The distance between nodes, in longitude and in latitude.</summary>
    public double StepDeg => Epicentres.StepDeg;

    /// <summary>The depth of the sources below sea level.</summary>
    public double DepthKm { get; }

    /// <summary>The number of nodes from west to east.</summary>
    public int Columns => Epicentres.Columns;

    /// <summary>The number of nodes from south to north.</summary>
    public int Rows => Epicentres.Rows;

    /// <summary>The sources, row by row from the south, and in each row from the west.</summary>
    public IEnumerable<EarthPoint> Sources => Epicentres.Nodes.Select(node => new EarthPoint(node, DepthKm));

    internal GeoGrid Epicentres { get; }
}
