using Larzeh.Earth;
using Larzeh.Findings;
using Larzeh.Formats.Text;
using Larzeh.Geodesy;
using Larzeh.Location;
using Larzeh.Stations;
using Larzeh.TravelTimes;

namespace Larzeh.Formats.NonLinLoc;

/// <summary>What a control file asks of NLLoc, as Larzeh's options.</summary>
internal sealed class ControlSettings
{
    /// <summary>Those that are followed, and those of the other programs or of the output's form.</summary>
    private static readonly HashSet<string> Known =
    [
        "TRANS",
        "LAYER",
        "GTSRCE",
        "LOCSRCE",
        "LOCFILES",
        "LOCGRID",
        "LOCSEARCH",
        "LOCMETH",
        "LOCGAU",
        "LOCGAU2",
        "LOCPHASEID",
        "LOCQUAL2ERR",
        "LOCDELAY",
        "LOCEXCLUDE",
        "CONTROL",
        "VGOUT",
        "VGTYPE",
        "VGGRID",
        "GTFILES",
        "GTMODE",
        "GT_PLFD",
        "LOCSIG",
        "LOCCOM",
        "LOCHYPOUT",
        "LOCANGLES",
        "LOCPHSTAT",
    ];

    private static readonly Finding Excluded = FindingCodes.PickExcluded.With("LOCEXCLUDE names it");
    private static readonly Finding OutsideDistances = FindingCodes.PickOutsideDistances.With(
        "the station is beyond LOCMETH's distances from the grid's centre"
    );

    private readonly ControlFile control;

    public ControlSettings(ControlFile control)
    {
        this.control = control;
        Statement trans = control.Require("TRANS"),
            method = control.Require("LOCMETH");
        Plane = trans.Read(() => Transform.Read(trans.Words[1..]));
        VpVs = method.Number(6, -1) is > 0 and double ratio ? method.Read(() => Numbers.InRange(ratio, 1.01, 10, "Vp/Vs")) : null;
        foreach (
            Statement other in control
                .Statements.Where(statement => !Known.Contains(statement.Keyword))
                .DistinctBy(statement => statement.Keyword)
        )
        {
            if (other.Keyword is "LOCMAG" or "LOCCMP")
            {
                Remark(
                    FindingCodes.ControlMagnitudesNotComputed,
                    other,
                    $"{other.Keyword} is not followed: magnitudes are the work of larzeh ml"
                );
            }
            else if (
                other.Words is not (["LOCSTAWT" or "LOCELEVCORR", "0", ..] or [['E', 'Q', ..] or ['M', 'A', 'P', ..] or ['L', 'S', ..], ..])
            )
            {
                Unsupported.Add((other, other.Keyword));
            }
        }

        Options = ReadOptions(method);
    }

    public Projection Plane { get; }

    public LocationOptions Options { get; }

    /// <summary>Where it is given, S times are those of P times this.</summary>
    public double? VpVs { get; }

    /// <summary>What would change the results, and cannot be done.</summary>
    public List<(Statement Where, string What)> Unsupported { get; } = [];

    public List<Station> ReadStations() =>
        [
            .. control
                .All("GTSRCE", "LOCSRCE")
                .Select(s =>
                    s.Word(2) != "XYZ"
                        ? s.Read(() => ControlReader.ReadStation(s.Line))
                        : new Station
                        {
                            Code = s.Word(1),
                            Position = Plane.ToEarth(s.Number(3), s.Number(4)),
                            ElevationM = 1000 * (s.Number(6) - s.Number(5)),
                            BurialM = Math.Max(0, 1000 * s.Number(5)),
                        }
                )
                .Distinct(),
        ];

    private static void Remark(FindingCode code, Statement statement, string message) =>
        statement.File.Assume(code, statement.Line.Number, message);

    private LocationOptions ReadOptions(Statement method)
    {
        Statement gauss = control.Require("LOCGAU"),
            search = control.Require("LOCSEARCH");
        Statement box = control.All("LOCGRID").FirstOrDefault() ?? control.Require("LOCGRID");
        LocationMethod? kind = method.Word(1) switch
        {
            "GAU_ANALYTIC" => LocationMethod.Gaussian,
            "EDT" => LocationMethod.Edt,
            "EDT_OT_WT" => LocationMethod.EdtOt,
            _ => null,
        };
        if (kind is null)
            Unsupported.Add((method, $"the method {method.Word(1)}"));
        if (gauss.Number(2, 0) > 0)
            Unsupported.Add((gauss, "a correlation length of the model errors"));
        bool isTree = search.Word(1) == "OCT",
            keepsAll = control.All("LOCHYPOUT").Any(output => output.Words.Contains("SAVE_NLLOC_ALL"));
        if (!isTree)
        {
            Remark(
                FindingCodes.ControlStatementApproximated,
                search,
                $"the oct-tree samples the posterior in place of the {search.Word(1)} search"
            );
        }
        GridAxis[] axes =
        [
            .. Enumerable.Range(0, 3).Select(i => new GridAxis(box.Number(4 + i), box.Number(7 + i), (int)box.Number(1 + i))),
        ];
        PickRules rules = ReadRules(method, axes);
        try
        {
            return new LocationOptions
            {
                Method = kind ?? LocationMethod.EdtOt,
                ModelError =
                    kind != LocationMethod.Gaussian && control.Single("LOCGAU2") is Statement s
                        ? new(s.Number(1), s.Number(2), s.Number(3))
                        : ModelError.Fixed(gauss.Number(1)),
                Samples = isTree ? (int)Math.Clamp(search.Number(6), 500, 5e6) : null,
                ScatterSamples = isTree && keepsAll ? (int)search.Number(7) : 0,
                MinDepthKm = axes[2].FirstKm,
                MaxDepthKm = axes[2].LastKm,
                Region = Region(box, axes[0], axes[1]),
                StationTerms = ReadDelays(rules),
                Rules = rules,
            }.Validated();
        }
        catch (InvalidOptionException fault)
        {
            throw box.File.Error(0, $"LOCGAU, LOCGAU2, LOCSEARCH or LOCGRID is out of range. {fault.Message}");
        }
    }

    /// <summary>The meridians and parallels that hold the box.</summary>
    private GeoRegion Region(Statement box, GridAxis x, GridAxis y)
    {
        if (Math.Max(Math.Abs(x.FirstKm), Math.Abs(y.FirstKm)) > 1e4)
            throw box.Error("the first LOCGRID needs its own origin, in km");
        if (Plane.AngleDeg % 90 != 0)
        {
            Remark(
                FindingCodes.ControlStatementApproximated,
                box,
                "the search covers the meridians and parallels round the turned LOCGRID, which is a larger area"
            );
        }
        GeoPoint[] edge =
        [
            .. from u in (double[])[0, 0.5, 1]
            from v in (double[])[0, 0.5, 1]
            select Plane.ToEarth(double.Lerp(x.FirstKm, x.LastKm, u), double.Lerp(y.FirstKm, y.LastKm, v)),
        ];
        double[] eastDeg = [.. edge.Select(point => edge[4].LongitudeDeg + Geodesic.WrapDeg(point.LongitudeDeg - edge[4].LongitudeDeg))];
        return new(
            Math.Round(eastDeg.Min(), 5),
            Math.Round(eastDeg.Max(), 5),
            Math.Round(edge.Min(point => point.LatitudeDeg), 5),
            Math.Round(edge.Max(point => point.LatitudeDeg), 5)
        );
    }

    private PickRules ReadRules(Statement method, GridAxis[] box)
    {
        Dictionary<string, Wave> phases = new() { ["P"] = Wave.P, ["S"] = Wave.S };
        foreach (Statement names in control.All("LOCPHASEID"))
        {
            if (names.Word(1) is not ("P" or "S"))
                Unsupported.Add((names, $"the phase {names.Word(1)}"));
            else
                Array.ForEach(names.Words[2..], name => phases[name] = names.Word(1) == "P" ? Wave.P : Wave.S);
        }

        var excluded = control.All("LOCEXCLUDE").Select(s => (Station: s.Word(1), Phase: s.Word(2))).ToList();
        GeoPoint middle = Plane.ToEarth((box[0].FirstKm + box[0].LastKm) / 2, (box[1].FirstKm + box[1].LastKm) / 2);
        var (mostKm, leastKm) = (method.Number(2), method.Number(8, -1));
        if (method.Number(9, 1) == 0)
        {
            Remark(FindingCodes.ControlStatementApproximated, method, "of several picks of one wave at one station, only one is used");
        }
        return new()
        {
            Phases = phases,
            ClassErrorsS = control.Single("LOCQUAL2ERR") is Statement errors
                ? [.. Enumerable.Range(1, errors.Words.Length - 1).Select(i => errors.Number(i))]
                : [],
            LeastPicks = (int)method.Number(3),
            MostPicks = method.Number(4, -1) is > 0 and double most ? (int)most : int.MaxValue,
            LeastSPicks = (int)method.Number(5, -1),
            Refusal = (pick, station) =>
                excluded.Exists(own =>
                    own.Station == station.Code && (own.Phase == "*" || own.Phase == pick.Phase || own.Phase == $"{phases[pick.Phase]}")
                )
                    ? Excluded
                : Geodesic.Between(middle, station.Position).DistanceKm is var km && (km < leastKm || km > mostKm) ? OutsideDistances
                : null,
        };
    }

    private List<StationTerm> ReadDelays(PickRules rules) =>
        [
            .. control
                .All("LOCDELAY")
                .GroupBy(delay => delay.Word(1))
                .Select(station =>
                {
                    var byWave = station.ToLookup(delay => rules.Phases!.TryGetValue(delay.Word(2), out Wave wave) ? wave : (Wave?)null);
                    Unsupported.AddRange(byWave[null].Select(delay => (delay, $"a delay of the phase {delay.Word(2)}")));
                    Unsupported.AddRange(
                        byWave
                            .Where(own => own.Key is not null && own.DistinctBy(delay => delay.Number(4)).Count() > 1)
                            .Select(own => (own.Last(), "a second delay of one wave at one station"))
                    );
                    return new StationTerm
                    {
                        Station = station.Key,
                        PDelayS = byWave[Wave.P].FirstOrDefault()?.Number(4) ?? 0,
                        SDelayS = byWave[Wave.S].FirstOrDefault()?.Number(4) ?? 0,
                    };
                }),
        ];
}
