namespace Larzeh.Earth;

/// <summary>A kind of body wave.</summary>
public enum Wave
{
    /// <summary>Compressional.</summary>
    P,

    /// <summary>Shear.</summary>
    S,
}
