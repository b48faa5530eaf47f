using System.Globalization;

namespace Larzeh.Workflows.Settings;

/// <summary>A number with a unit. Any plain number converts to it, and no quantity of another unit does.</summary>
internal interface IQuantity
{
    double Value { get; }
}

/// <summary>A distance or a depth in km.</summary>
/// <param name="Value">The plain number.</param>
public readonly record struct Kilometres(double Value) : IQuantity
{
    /// <summary>Gives a plain number this unit.</summary>
    public static implicit operator Kilometres(double value) => new(value);

    /// <summary>Takes the plain number.</summary>
    public static implicit operator double(Kilometres quantity) => quantity.Value;

    /// <summary>The plain number, spelt the same in every locale.</summary>
    public override string ToString() => Value.ToString(CultureInfo.InvariantCulture);
}

/// <summary>A time span in seconds.</summary>
/// <param name="Value">The plain number.</param>
public readonly record struct Seconds(double Value) : IQuantity
{
    /// <summary>Gives a plain number this unit.</summary>
    public static implicit operator Seconds(double value) => new(value);

    /// <summary>Takes the plain number.</summary>
    public static implicit operator double(Seconds quantity) => quantity.Value;

    /// <summary>The plain number, spelt the same in every locale.</summary>
    public override string ToString() => Value.ToString(CultureInfo.InvariantCulture);
}

/// <summary>An angle in degrees.</summary>
/// <param name="Value">The plain number.</param>
public readonly record struct Degrees(double Value) : IQuantity
{
    /// <summary>Gives a plain number this unit.</summary>
    public static implicit operator Degrees(double value) => new(value);

    /// <summary>Takes the plain number.</summary>
    public static implicit operator double(Degrees quantity) => quantity.Value;

    /// <summary>The plain number, spelt the same in every locale.</summary>
    public override string ToString() => Value.ToString(CultureInfo.InvariantCulture);
}

/// <summary>A frequency in Hz.</summary>
/// <param name="Value">The plain number.</param>
public readonly record struct Hertz(double Value) : IQuantity
{
    /// <summary>Gives a plain number this unit.</summary>
    public static implicit operator Hertz(double value) => new(value);

    /// <summary>Takes the plain number.</summary>
    public static implicit operator double(Hertz quantity) => quantity.Value;

    /// <summary>The plain number, spelt the same in every locale.</summary>
    public override string ToString() => Value.ToString(CultureInfo.InvariantCulture);
}
