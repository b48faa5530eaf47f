namespace Larzeh.Workflows.Settings.Forms;

/// <summary>How the values of one type are spelt, in the same way on the command line, in a study and in a shard's manifest.</summary>
internal abstract class ValueForm
{
    /// <summary>The placeholder for help and messages.</summary>
    public abstract string Shape { get; }

    /// <summary>The value that a text spells; null if the text does not have the form.</summary>
    /// <exception cref="FormatException">It has the form, but is no such value. The message says why.</exception>
    public abstract object? Parse(string text, PathResolver resolve);

    /// <summary>The text that <see cref="Parse"/> reads back as the same value.</summary>
    public abstract string Format(object value);

    /// <summary>The numbers in a value, to which a setting's limits apply.</summary>
    public virtual IEnumerable<double> NumbersIn(object value) => [];

    /// <summary>What the type allows and a setting does not, in words that follow the option's name; null if all is well.</summary>
    public virtual string? FaultOf(object value) => null;
}

/// <summary>Gives a path as it counts from the current folder, from the path as it was written.</summary>
internal delegate string PathResolver(string path);
