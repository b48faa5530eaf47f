using Larzeh.Earth;

namespace Larzeh.TravelTimes;

/// <summary>One wave's slowness by depth, with the interfaces that can carry a head wave.</summary>
internal sealed class SlownessProfile
{
    public SlownessProfile(LayeredModel model, Wave wave)
    {
        // An interface across which neither velocity changes is none, unless it is named as the Moho.
        var layers = new List<Layer>();
        foreach (Layer layer in model.Layers)
        {
            if (layers.Count == 0 || layer.VpKmS != layers[^1].VpKmS || layer.VsKmS != layers[^1].VsKmS || layer.TopKm == model.MohoKm)
                layers.Add(layer);
        }

        SlownessSKm = new double[layers.Count];
        BoundsKm = new double[layers.Count + 1];
        for (int i = 0; i < layers.Count; i++)
            (SlownessSKm[i], BoundsKm[i]) = (1 / layers[i].VelocityKmS(wave), layers[i].TopKm);
        (BoundsKm[0], BoundsKm[^1]) = (double.NegativeInfinity, double.PositiveInfinity);
        MohoKm = model.MohoKm ?? double.PositiveInfinity;

        var refractors = new List<Refractor>();
        for (int i = 1; i < layers.Count; i++)
        {
            if (SlownessSKm[i] != SlownessSKm[i - 1])
                refractors.Add(new Refractor(this, i));
        }

        Refractors = [.. refractors];
    }

    public double[] SlownessSKm { get; }

    /// <summary>Layer i lies between bounds i and i + 1; the first and last are infinite.</summary>
    public double[] BoundsKm { get; }

    public Refractor[] Refractors { get; }

    /// <summary>Infinite if the model has none.</summary>
    public double MohoKm { get; }

    /// <summary>A point on an interface belongs to the layer below it.</summary>
    public int LayerAt(double depthKm)
    {
        int layer = 0;
        while (depthKm >= BoundsKm[layer + 1])
            layer++;
        return layer;
    }

    /// <summary>The part of a layer that lies between two depths.</summary>
    public double ThicknessBetweenKm(int layer, double oneKm, double otherKm) =>
        Math.Max(0, Math.Min(BoundsKm[layer + 1], Math.Max(oneKm, otherKm)) - Math.Max(BoundsKm[layer], Math.Min(oneKm, otherKm)));

    /// <summary>The branch that a name can mean at a receiver: all are the first arrival where no Moho's head wave reaches it.</summary>
    public Branch Resolve(Branch branch, double receiverKm)
    {
        if (branch == Branch.First)
            return branch;
        foreach (Refractor refractor in Refractors)
        {
            if (refractor.DepthKm == MohoKm && refractor.IsBelow && refractor.IsOpenFromSurface && refractor.Leg(receiverKm) is not null)
                return branch;
        }

        return Branch.First;
    }

    public bool Carries(Refractor refractor, Branch branch) =>
        branch == Branch.First || (branch == Branch.Mantle) == (refractor.DepthKm >= MohoKm);

    /// <summary>Whether the head wave counts inside its critical distance too.</summary>
    public bool IsContinued(Refractor refractor, Branch branch) => branch == Branch.Mantle && refractor.DepthKm == MohoKm;
}
