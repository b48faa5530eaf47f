using Larzeh.Earth;

namespace Larzeh.Workflows.Earth;

/// <summary>Holds a velocity model as it was read. Exactly one of its two parts is set.</summary>
/// <param name="Layers">Layers of constant velocity, whose travel times are tabulated.</param>
/// <param name="Volume">A 3-D model or one with gradients, whose travel times need grids.</param>
internal sealed record EarthModel(LayeredModel? Layers, VelocityVolume? Volume)
{
    /// <summary>Gives the same model with S velocities that follow from those of P, whatever it had before.</summary>
    public EarthModel WithVpVs(double ratio)
    {
        if (Volume is not null)
            return new(null, Volume with { VsKmS = null, VpVs = ratio });
        return new(new(Layers!.Layers.Select(layer => layer with { VsKmS = layer.VpKmS / ratio })), null);
    }
}
