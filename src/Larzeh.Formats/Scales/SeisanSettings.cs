using System.Globalization;
using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Formats.Seisan;
using Larzeh.Formats.Text;
using Larzeh.Magnitudes;
using Larzeh.Signals;
using Larzeh.Stations;

namespace Larzeh.Formats.Scales;

/// <summary>
/// A scale for SEISAN's STATION0.HYP: ML = a log10(nm) + b log10 R + c R + d in RESET TEST(75) to (78), and the correction in
/// columns 39 to 43 of a station's line. MAG2 writes it five columns earlier, where the coda magnitude's belongs.
/// </summary>
internal static class SeisanSettings
{
    private const int CorrectionColumn = 39,
        CorrectionWidth = 5,
        TestWidth = 9;

    /// <summary>The lines to put into a station file. A station without a position gets blank columns for it.</summary>
    public static string Fragment(MagnitudeScale scale, ParametricCurve curve, IReadOnlyList<Station> stations, Action<Finding> warn)
    {
        List<string> lines = [.. Tests(curve), ""],
            unplaced = [];
        foreach (StationCorrection correction in Writable(scale, warn))
        {
            Station? station = stations
                .Where(s => Station0Writer.Holds(s) && ReferenceEquals(scale.CorrectionOf(new(s.Code, s.Network)), correction))
                .OrderBy(s => s.Start)
                .LastOrDefault();
            if (station is null)
                unplaced.Add(correction.Name.Code);
            lines.Add(
                WithCorrection(
                    station is null ? $" {Station0Writer.Code(correction.Name.Code)}" : Station0Writer.Place(station),
                    correction
                )
            );
        }

        if (stations.Count > 0 && unplaced.Count > 0)
        {
            warn(
                FindingCodes.SeisanLineWithoutPosition.With($"the SEISAN lines of these stations have no position: {NameList.Of(unplaced)}")
            );
        }
        return string.Join('\n', lines) + "\n";
    }

    /// <summary>A user's own station file with the scale in it. Corrections that belong to the earlier scale are cleared.</summary>
    public static void Update(Stream stream, TextFile file, MagnitudeScale scale, ParametricCurve curve, Action<Finding> warn)
    {
        Dictionary<string, StationCorrection> corrections = Writable(scale, warn).ToDictionary(correction => correction.Name.Code);
        Dictionary<int, string> codes = Station0Reader
            .StationLines(file)
            .ToDictionary(line => line.Number, line => line.Field(2, 6).ToUpperInvariant());
        if (corrections.Keys.Except(codes.Values).ToArray() is [_, ..] absent)
        {
            warn(
                FindingCodes.CorrectionNotExported.With(
                    $"{file.Path} lacks these stations, so SEISAN gets no correction for them: {NameList.Of(absent)}"
                )
            );
        }
        if (
            Station0Reader.ReadSettings(file).ResetTests is var tests
            && tests.GetValueOrDefault(122) != 0
            && tests.GetValueOrDefault(123) != 0
        )
        {
            warn(
                FindingCodes.SeisanShortDistanceTerm.With(
                    $"{file.Path} sets a term for short distances in RESET TEST(122) and (123), which SEISAN adds to the scale"
                )
            );
        }

        LineEditor.Copy(file, stream, (number, text) => [
                .. number == 1 ? Tests(curve) : [],
                .. codes.TryGetValue(number, out string? code) ? [WithCorrection(text, corrections.GetValueOrDefault(code))]
                : text.Replace(" ", "", StringComparison.Ordinal) is var packed
                && packed.StartsWith("RESETTEST(7", StringComparison.Ordinal)
                && packed.AsSpan(11) is [>= '5' and <= '8', ')', ..]
                    ? Array.Empty<string>()
                : [text],
            ]);
    }

    private static string[] Tests(ParametricCurve curve)
    {
        double constant = curve.LevelAt100Km - Math.Log10(WoodAnderson.ToIamlNm(1)) - (2 * curve.N) - (100 * curve.KPerKm);
        return
        [
            .. ((double[])[1, curve.N, curve.KPerKm, constant]).Select((value, i) => $"RESET TEST({75 + i})={Fitted(value, TestWidth)}"),
        ];
    }

    /// <summary>SEISAN knows a station by a code of up to five letters alone.</summary>
    private static IEnumerable<StationCorrection> Writable(MagnitudeScale scale, Action<Finding> warn)
    {
        var byCode = scale
            .Corrections.GroupBy(correction => correction.Name.Code)
            .ToLookup(g => g.Count() == 1 && TravelTimePicks.IsWord(g.Key, 5));
        if (byCode.Contains(false))
        {
            warn(
                FindingCodes.CorrectionNotExported.With(
                    "SEISAN cannot tell these stations by their codes, and gets no correction for them: "
                        + $"{NameList.Of([.. byCode[false].Select(g => g.Key)])}"
                )
            );
        }

        return byCode[true].Select(group => group.Single());
    }

    /// <summary>A correction of 99 is SEISAN's mark of a station that gives no ML, and stays.</summary>
    private static string WithCorrection(string line, StationCorrection? correction)
    {
        string padded = line.PadRight(CorrectionColumn + CorrectionWidth - 1),
            old = padded.Substring(CorrectionColumn - 1, CorrectionWidth);
        return Numbers.TryParse(old) == 99 || (correction is null && old.Trim().Length == 0)
            ? line
            : string.Concat(
                padded.AsSpan(0, CorrectionColumn - 1),
                (correction is null ? "" : Fitted(correction.Correction, CorrectionWidth)).PadLeft(CorrectionWidth),
                padded.AsSpan(CorrectionColumn + CorrectionWidth - 1)
            );
    }

    /// <summary>As many decimals as a Fortran field holds; a negative fraction gives up its zero for one more.</summary>
    private static string Fitted(double value, int width) =>
        Enumerable
            .Range(1, width - 2)
            .Reverse()
            .Select(decimals => (Math.Round(value, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture))
            .Select(text => text.StartsWith("-0.", StringComparison.Ordinal) ? $"-{text[2..]}" : text)
            .First(text => text.Length <= width);
}
