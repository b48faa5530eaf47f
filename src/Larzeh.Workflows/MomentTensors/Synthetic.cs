using Larzeh.MomentTensors;

namespace Larzeh.Workflows.MomentTensors;

/// <summary>The three components of synthetic displacement at a receiver.</summary>
internal sealed record Synthetic(Receiver Receiver, Motion Motion)
{
    /// <summary>The greatest displacement on any one component.</summary>
    public double PeakM => Motion.Components.Max(component => Motion[component]!.Max(Math.Abs));
}
