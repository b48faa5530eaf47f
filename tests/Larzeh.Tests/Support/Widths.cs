using Larzeh.Numerics;

namespace Larzeh.Tests.Support;

/// <summary>A check of a vector kernel, to be run at each width.</summary>
internal interface IKernelCheck
{
    void Run<T>()
        where T : unmanaged, ILanes<T>;
}

public static class Widths
{
    public static TheoryData<int> Bits => [128, 256, 512];

    internal static LaneWidth Require(int bits)
    {
        Assert.SkipUnless(
            bits == 128 || (bits == 256 ? Lanes256.IsSupported : Lanes512.IsSupported),
            $"This processor has no {bits}-bit vectors."
        );
        return bits == 128 ? LaneWidth.Bits128
            : bits == 256 ? LaneWidth.Bits256
            : LaneWidth.Bits512;
    }

    internal static void Run(int bits, IKernelCheck check)
    {
        Action run = Require(bits) switch
        {
            LaneWidth.Bits128 => check.Run<Lanes128>,
            LaneWidth.Bits256 => check.Run<Lanes256>,
            _ => check.Run<Lanes512>,
        };
        run();
    }
}
