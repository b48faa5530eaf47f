using System.Globalization;
using System.Reflection;
using System.Text.Json;
using Larzeh.Formats.Text;

namespace Larzeh.Workflows.Settings.Forms;

/// <summary>A form that needs only a way from text and a way back.</summary>
internal sealed class PlainForm(string shape, Func<string, PathResolver, object?> parse, Func<object, string>? format = null) : ValueForm
{
    public override string Shape => shape;

    /// <summary>The form of a type that has its own <c>Parse</c> and <c>ToString</c>.</summary>
    public static PlainForm OfParsable(Type type)
    {
        MethodInfo parse = type.GetMethod("Parse", BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static, [typeof(string)])
            ?? throw new InvalidOperationException($"A setting cannot be a {type.Name}, which has no Parse.");
        return new("TEXT", (text, _) => parse.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [text], null));
    }

    public override object? Parse(string text, PathResolver resolve) => parse(text, resolve);

    public override string Format(object value) => format?.Invoke(value) ?? $"{value}";
}

/// <summary>A number, with or without a unit.</summary>
/// <param name="shape">The placeholder.</param>
/// <param name="make">Gives the typed value; null if the type cannot hold the number.</param>
internal sealed class NumberForm(string shape, Func<double, object?> make) : ValueForm
{
    public override string Shape => shape;

    public object? Make(double number) => make(number);

    public override object? Parse(string text, PathResolver resolve) =>
        Numbers.TryParse(TextCleaner.Clean(text)) is double number ? make(number) : null;

    public override string Format(object value) => NumberOf(value).ToString(CultureInfo.InvariantCulture);

    public override IEnumerable<double> NumbersIn(object value) => [NumberOf(value)];

    private static double NumberOf(object value) =>
        value is IQuantity quantity ? quantity.Value : Convert.ToDouble(value, CultureInfo.InvariantCulture);
}

/// <summary>A name that a setting may be given, and the value that it stands for.</summary>
internal sealed record Choice(string Name, object Value);

/// <summary>One of a few names, in any case.</summary>
internal sealed class ChoiceForm(Choice[] choices) : ValueForm
{
    public override string Shape => string.Join('|', choices.Select(choice => choice.Name));

    /// <summary>The members of an enumeration: all of them in kebab case, or those that are named, as they are spelt there.</summary>
    public static ChoiceForm OfEnum(Type type, string[]? names)
    {
        names ??= Array.ConvertAll(Enum.GetNames(type), KebabCase);
        return new([
            .. names.Select(name => new Choice(name, Enum.Parse(type, name.Replace("-", "", StringComparison.Ordinal), ignoreCase: true))),
        ]);
    }

    public override object? Parse(string text, PathResolver resolve) =>
        choices.FirstOrDefault(choice => choice.Name.Equals(text, StringComparison.OrdinalIgnoreCase))?.Value;

    public override string Format(object value) => choices.FirstOrDefault(choice => choice.Value.Equals(value))?.Name ?? $"{value}";

    public override string? FaultOf(object value) =>
        choices.Any(choice => choice.Value.Equals(value)) ? null : $"takes {Shape}, not '{value}'";

    private static string KebabCase(string name) => JsonNamingPolicy.KebabCaseLower.ConvertName(name);
}

/// <summary>A path, or a value of another form where the text names no file.</summary>
internal sealed class FileOrForm(Type type, ValueForm inner) : ValueForm
{
    public override string Shape => $"F|{inner.Shape}";

    public override object? Parse(string text, PathResolver resolve)
    {
        string path = resolve(text);
        object? value = Path.Exists(path) ? null : inner.Parse(text, resolve);
        Type given = value is null ? typeof(InputPath) : type.GenericTypeArguments[0];
        return type.GetMethod(nameof(FileOr<>.Of), [given])!.Invoke(null, [value ?? new InputPath(path)]);
    }

    public override string Format(object value) => $"{value}";

    public override IEnumerable<double> NumbersIn(object value) => ValueIn(value) is object outright ? inner.NumbersIn(outright) : [];

    public override string? FaultOf(object value) => ValueIn(value) is object outright ? inner.FaultOf(outright) : null;

    private object? ValueIn(object value) =>
        ((IFileOr)value).File is null ? type.GetProperty(nameof(FileOr<>.Value))!.GetValue(value) : null;
}
