namespace Larzeh;

/// <summary>
/// An option or a value that the user chose cannot be used. The message says what is allowed. Any other
/// <see cref="ArgumentException"/> from Larzeh is a mistake in the calling code.
/// </summary>
public sealed class InvalidOptionException : ArgumentException
{
    /// <summary>Gives the cause and the remedy, in whole sentences.</summary>
    public InvalidOptionException(string message)
        : base(message) { }
}
