using System.Collections;
using Larzeh.Formats.Text;

namespace Larzeh.Workflows.Settings.Forms;

/// <summary>A fixed number of comma-separated parts, of which the last few may be optional.</summary>
/// <param name="parts">The form of each.</param>
/// <param name="join">Makes the value; a part that was left out is null.</param>
/// <param name="split">Takes the value apart again.</param>
internal sealed class CompoundForm(ValueForm[] parts, Func<object?[], object> join, Func<object, object?[]> split) : ValueForm
{
    public int OptionalParts { get; init; }

    public string? Placeholder { get; init; }

    /// <summary>Judges the value's numbers, as <see cref="FaultOf"/> does the value.</summary>
    public Func<double[], string?>? Rule { get; init; }

    public override string Shape => Placeholder ?? string.Join(',', parts.Select(part => part.Shape));

    public override object? Parse(string text, PathResolver resolve)
    {
        string[] words = TextCleaner.Clean(text).Split(',', StringSplitOptions.TrimEntries);
        if (words.Length > parts.Length || words.Length < parts.Length - OptionalParts)
            return null;
        object?[] values = new object?[parts.Length];
        for (int i = 0; i < words.Length; i++)
        {
            values[i] = parts[i].Parse(words[i], resolve);
            if (values[i] is null)
                return null;
        }

        return join(values);
    }

    public override string Format(object value) => string.Join(',', GivenParts(value).Select(part => part.Form.Format(part.Value)));

    public override IEnumerable<double> NumbersIn(object value) => GivenParts(value).SelectMany(part => part.Form.NumbersIn(part.Value));

    public override string? FaultOf(object value) => Rule?.Invoke([.. NumbersIn(value)]);

    private IEnumerable<(ValueForm Form, object Value)> GivenParts(object value) => parts.Zip(split(value).OfType<object>());
}

/// <summary>Any number of comma-separated items. A number may be a run, FROM:TO:STEP.</summary>
internal sealed class ListForm(Type itemType, ValueForm item) : ValueForm
{
    /// <summary>A longer run is a slip of the hand, and would only fill the memory.</summary>
    private const int MostSteps = 100_000;

    /// <summary>Runs are rounded to this many decimals, so that 0.1:0.3:0.1 ends at 0.3 exactly.</summary>
    private const int RunDecimals = 9;

    private const double RunTolerance = 1e-9;

    public ValueForm Item => item;

    public override string Shape => $"{item.Shape},…";

    public static IEnumerable<object> ItemsOf(object list) => ((IEnumerable)list).Cast<object>();

    /// <summary>The list as the property's type; null if any item is.</summary>
    public object? ListOf(IReadOnlyList<object?> items)
    {
        if (items.Contains(null))
            return null;
        var list = Array.CreateInstance(itemType, items.Count);
        for (int i = 0; i < items.Count; i++)
            list.SetValue(items[i], i);
        return list;
    }

    public override object? Parse(string text, PathResolver resolve)
    {
        if (item is NumberForm number)
            return ListOf([.. TextCleaner.Clean(text).Split(',').SelectMany(word => ParseRun(word, number))]);
        string[] words = text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return ListOf([.. words.Select(word => item.Parse(word, resolve))]);
    }

    public override string Format(object value) => string.Join(',', ItemsOf(value).Select(item.Format));

    public override IEnumerable<double> NumbersIn(object value) => ItemsOf(value).SelectMany(item.NumbersIn);

    public override string? FaultOf(object value) => ItemsOf(value).Select(item.FaultOf).FirstOrDefault(fault => fault is not null);

    private static IEnumerable<object?> ParseRun(string word, NumberForm number)
    {
        double?[] fields = Array.ConvertAll(word.Split(':'), field => Numbers.TryParse(field));
        if (fields is [double single])
            return [number.Make(single)];
        if (fields is not [double first, double last, > 0 and double step])
            return [null];
        double steps = (last - first) / step;
        if (steps is not (>= 0 and < MostSteps))
            return [null];
        return Enumerable.Range(0, (int)(steps + RunTolerance) + 1).Select(i => number.Make(Math.Round(first + (i * step), RunDecimals)));
    }
}
