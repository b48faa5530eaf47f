using Larzeh.Formats;
using Larzeh.Formats.Text;
using Larzeh.Workflows.Settings;

namespace Larzeh.Workflows.Runs;

/// <summary>Settles what an input file cannot say itself.</summary>
public sealed record ReadingSettings : SettingGroup
{
    /// <summary>Water-logged sediments come near this ratio, and no rock does.</summary>
    private const double MostVpVs = 10;

    /// <summary>Gives Vs to a model without it [default: the file's ratio, else 1.73].</summary>
    [Setting("vp-vs", Shape = "RATIO")]
    public double? VpVs { get; init; }

    /// <summary>The code page of inputs that are not Unicode, such as windows-1256.</summary>
    [Setting("encoding")]
    public string? Encoding { get; init; }

    /// <summary>How to read 01/02/2024 where a table does not show it.</summary>
    [Setting("date-order")]
    public DateSpelling? DateOrder { get; init; }

    internal override void CheckRules()
    {
        if (Encoding is not null && EncodingDetector.Named(Encoding) is null)
            throw new InvalidOptionException($"--encoding: '{Encoding}' is unknown; use a name such as windows-1256.");
        if (VpVs is <= 1 or > MostVpVs)
            throw new InvalidOptionException($"--vp-vs must be above 1, and at most {MostVpVs}.");
    }

    internal ReadOptions ToOptions() =>
        new()
        {
            Encoding = Encoding,
            VpVs = VpVs,
            DateOrder = DateOrder switch
            {
                DateSpelling.Dmy => Formats.DateOrder.DayFirst,
                DateSpelling.Mdy => Formats.DateOrder.MonthFirst,
                _ => Formats.DateOrder.Infer,
            },
        };
}

/// <summary>The order of day, month and year in a date that ends with its year.</summary>
public enum DateSpelling
{
    /// <summary>31/12/2024.</summary>
    Dmy,

    /// <summary>12/31/2024.</summary>
    Mdy,
}
