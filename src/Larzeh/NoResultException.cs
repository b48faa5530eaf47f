namespace Larzeh;

/// <summary>The data cannot give the result that was asked for. The message says why, and what may help.</summary>
public sealed class NoResultException : Exception
{
    /// <summary>Gives the reason.</summary>
    public NoResultException(string message)
        : base(message)
    {
    }
}
