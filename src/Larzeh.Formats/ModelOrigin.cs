using Larzeh.Formats.Text;
using Larzeh.Geodesy;

namespace Larzeh.Formats;

/// <summary>Places a 3-D model whose file gives its nodes in km and does not say where it lies, as those of SIMULPS do.</summary>
/// <param name="Position">The place where x and y are zero.</param>
public sealed record ModelOrigin(GeoPoint Position)
{
    /// <summary>The angle a that turns east and north into the model's axes: x = E cos a − N sin a, and y = N cos a + E sin a.</summary>
    public double RotationDeg { get; init; }

    /// <summary>Whether x then points the other way, as it does in SIMULPS itself.</summary>
    public bool IsXWest { get; init; }

    /// <exception cref="InvalidOptionException">The position is not on the earth, or the rotation is not a number.</exception>
    internal Projection ToProjection()
    {
        if (!double.IsFinite(RotationDeg))
            throw new InvalidOptionException("A model's rotation must be a finite number of degrees.");
        try
        {
            GeoPoint origin = Numbers.Position(Position.LatitudeDeg, Position.LongitudeDeg);
            return new(ProjectionKind.Equidistant, origin, RotationDeg) { IsMirrored = IsXWest };
        }
        catch (FormatException fault)
        {
            throw new InvalidOptionException($"The model's origin cannot be used: {fault.Message}");
        }
    }
}
