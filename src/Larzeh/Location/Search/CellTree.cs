using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Larzeh.Geodesy;
using Larzeh.Numerics;

namespace Larzeh.Location.Search;

/// <summary>
/// The cells of an oct-tree, or of a quad-tree in a plane. Cells are numbered as they are made: the root grid, padded to a whole
/// batch, then families of eight (or four) whose number's low bits are east, north and down. Each quantity is one array, so new
/// cells go to the vector kernels without copying.
/// </summary>
internal sealed unsafe class CellTree
{
    /// <summary>The most levels of splitting. A cell is then a millionth of a root, near the precision of a float.</summary>
    public const int Deepest = 20;

    /// <summary>
    /// The cells beyond the capacity. Splitting one cell with all its neighbours adds at most a family for each face and level.
    /// </summary>
    public const int Overrun = 8 * 8 * (Deepest + 2);

    private readonly AlignedBuffer<float> floats = new();
    private readonly AlignedBuffer<int> integers = new();
    private int* parentOfFamily;
    private int familyBits;

    public CellGrid Grid { get; private set; }

    public int Count { get; private set; }

    /// <summary>The number of the first cell that is not a root or padding.</summary>
    public int FirstChild { get; private set; }

    public int FamilySize => 1 << familyBits;

    /// <summary>Twice the number of dimensions. Face f looks along axis f / 2, backwards if f is even.</summary>
    public int Faces => 2 * familyBits;

    public float* East { get; private set; }

    public float* North { get; private set; }

    public float* Depth { get; private set; }

    /// <summary>The log-likelihood at the centre.</summary>
    public float* Ln { get; private set; }

    /// <summary>ln(likelihood × volume) of a leaf; minus infinity once the cell is split.</summary>
    public float* LnMass { get; private set; }

    /// <summary>The cell's side as a share of a root's.</summary>
    public float* Scale { get; private set; }

    /// <summary>The first of the cell's children, or 0 for a leaf.</summary>
    public int* Children { get; private set; }

    /// <summary>Starts a new tree whose roots are the cells of a grid.</summary>
    public void Reset(CellGrid grid, int capacity)
    {
        Grid = grid;
        familyBits = grid.Box.IsPlane ? 2 : 3;
        FirstChild = Lanes.RoundUp(grid.Count);
        Count = FirstChild;
        int stride = Lanes.RoundUp(capacity + Overrun) + Lanes.Batch;
        floats.Reserve(6 * stride);
        integers.Reserve(2 * stride);
        East = floats.Pointer;
        North = East + stride;
        Depth = North + stride;
        Ln = Depth + stride;
        LnMass = Ln + stride;
        Scale = LnMass + stride;
        Children = integers.Pointer;
        parentOfFamily = Children + stride;
        grid.Centres(East, North, Depth, Count);
        for (int cell = 0; cell < Count; cell++)
        {
            Scale[cell] = 1;
            Children[cell] = 0;
            LnMass[cell] = cell < grid.Count ? 0 : float.NegativeInfinity;
        }
    }

    public int FamilyOf(int cell) => cell >> familyBits;

    public int ParentOf(int cell) => parentOfFamily[cell >> familyBits];

    /// <summary>
    /// Gives a leaf its children. Until a new cell is evaluated, its <see cref="LnMass"/> holds the log of its volume alone.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public void Split(int cell)
    {
        int first = Count;
        int size = FamilySize;
        Children[cell] = first;
        parentOfFamily[first >> familyBits] = cell;
        LnMass[cell] = float.NegativeInfinity;
        Count = first + size;

        // The scale is a power of two, so its logarithm is the exponent of its float.
        float scale = Scale[cell] / 2;
        int log2Scale = (BitConverter.SingleToInt32Bits(scale) - Lanes.BitsOfOne) >> 23;
        float lnVolume = log2Scale * familyBits * Lanes.LnOf2;
        float dx = scale * (float)Grid.Size.EastKm / 2;
        float dy = scale * (float)Grid.Size.NorthKm / 2;
        float dz = scale * (float)Grid.Size.DepthKm / 2;
        Lanes128 east = Lanes128.Of(East[cell]) + new Lanes128(Vector128.Create(-dx, dx, -dx, dx));
        Lanes128 north = Lanes128.Of(North[cell]) + new Lanes128(Vector128.Create(-dy, -dy, dy, dy));

        // The upper four children come first, and then the lower four.
        for (int child = first; child < first + size; child += 4, dz = -dz)
        {
            east.Store(East + child);
            north.Store(North + child);
            Lanes128.Of(Depth[cell] - dz).Store(Depth + child);
            Lanes128.Of(scale).Store(Scale + child);
            Lanes128.Of(lnVolume).Store(LnMass + child);
            Lanes128.Of(0).StoreIntegers(Children + child);
        }
    }

    /// <summary>
    /// The cell of the same size across a face, or -1 outside the box. A larger leaf that lies there is split down to that size.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    public int Neighbour(int cell, int face)
    {
        int axis = face >> 1;
        bool isSibling = cell >= FirstChild && ((cell >> axis) & 1) != (face & 1);
        return isSibling ? cell ^ (1 << axis) : Cousin(cell, face);
    }

    /// <summary>Splits the cells that hold a point until they are no larger than <paramref name="sideKm"/>.</summary>
    public void SplitDownTo(LocalPoint point, double sideKm)
    {
        int cell = Grid.CellAt(point);
        for (int level = 0; Scale[cell] * Grid.LongestSideKm > sideKm && level < Deepest; level++)
        {
            if (Children[cell] == 0)
                Split(cell);
            int down = familyBits == 3 && point.DepthKm > Depth[cell] ? 4 : 0;
            cell = Children[cell] + (point.EastKm > East[cell] ? 1 : 0) + (point.NorthKm > North[cell] ? 2 : 0) + down;
        }
    }

    /// <summary>Fills the last batch with cells that have no volume.</summary>
    public void Pad()
    {
        for (; Count % Lanes.Batch != 0; Count++)
        {
            East[Count] = East[0];
            North[Count] = North[0];
            Depth[Count] = Depth[0];
            Scale[Count] = 0;
            LnMass[Count] = float.NegativeInfinity;
            Children[Count] = 0;
        }
    }

    /// <summary>The root across a face of a root, or -1 outside the box.</summary>
    [MethodImpl(Lanes.Inline)]
    private int RootNeighbour(int cell, int face)
    {
        int direction = (2 * (face & 1)) - 1;
        var (stride, extent) = (face >> 1) switch
        {
            0 => (1, Grid.Columns),
            1 => (Grid.Columns, Grid.Rows),
            _ => (Grid.Columns * Grid.Rows, Grid.Levels),
        };
        int position = (cell / stride % extent) + direction;
        return (uint)position < (uint)extent ? cell + (direction * stride) : -1;
    }

    /// <summary>
    /// The neighbour in another family, which is the mirror image of the cell among the children of its parent's neighbour.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    private int Cousin(int cell, int face)
    {
        if (cell < FirstChild)
            return RootNeighbour(cell, face);

        int uncle = Neighbour(ParentOf(cell), face);
        if (uncle < 0)
            return uncle;
        if (Children[uncle] == 0)
            Split(uncle);
        return Children[uncle] + ((cell & (FamilySize - 1)) ^ (1 << (face >> 1)));
    }
}
