using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Findings;
using Larzeh.Formats.Text;
using Larzeh.Geodesy;
using Larzeh.Location;
using Larzeh.Stations;
using Larzeh.TravelTimes;

namespace Larzeh.Formats.NonLinLoc;

/// <summary>Turns what a control file asks of NLLoc into Larzeh's options, and lists what cannot be done.</summary>
internal sealed class ControlSettings
{
    /// <summary>NonLinLoc asks for a grid's origin to be chosen by a huge value, such as -1e30. No real one is this far out.</summary>
    private const double FarthestOriginKm = 1e4;

    /// <summary>The region's edges are rounded to about a metre, so that a summary shows them plainly.</summary>
    private const int RegionDecimals = 5;

    /// <summary>The keywords that are followed, and those of the other programs or of the output's form.</summary>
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

    private static readonly string[] OtherProgramPrefixes = ["EQ", "MAP", "LS"];

    private static readonly Finding Excluded = FindingCodes.PickExcluded.With("LOCEXCLUDE names it");
    private static readonly Finding OutsideDistances = FindingCodes.PickOutsideDistances.With(
        "the station is beyond LOCMETH's distances from the grid's centre"
    );

    private readonly ControlFile control;

    public ControlSettings(ControlFile control)
    {
        this.control = control;
        Statement transform = control.Require("TRANS");
        Statement method = control.Require("LOCMETH");
        Plane = transform.Read(() => Transform.Read(transform.Words[1..]));
        VpVs = ReadVpVs(method);
        NoteOtherKeywords();
        Options = ReadOptions(method);
    }

    public Projection Plane { get; }

    public LocationOptions Options { get; }

    /// <summary>Where it is given, S times are those of P times this.</summary>
    public double? VpVs { get; }

    /// <summary>What would change the results, and cannot be done.</summary>
    public List<(Statement Where, string What)> Unsupported { get; } = [];

    public List<Station> ReadStations() => [.. control.All("GTSRCE", "LOCSRCE").Select(ReadStation).Distinct()];

    private static void Remark(FindingCode code, Statement statement, string message) =>
        statement.File.Assume(code, statement.Line.Number, message);

    private static void Approximate(Statement statement, string how) => Remark(FindingCodes.ControlStatementApproximated, statement, how);

    /// <summary>A ratio that is not positive means that S has its own travel times.</summary>
    private static double? ReadVpVs(Statement method)
    {
        double ratio = method.Number(LocMeth.VpVs, -1);
        return ratio > 0 ? method.Read(() => Numbers.InRange(ratio, 1.01, 10, "Vp/Vs")) : null;
    }

    /// <summary>Whether a statement is switched off, or belongs to Time2EQ, the plotting programs or Loc2ssst.</summary>
    private static bool HasNoEffect(Statement statement) =>
        statement.Words is ["LOCSTAWT" or "LOCELEVCORR", "0", ..]
        || OtherProgramPrefixes.Any(prefix => statement.Keyword.StartsWith(prefix, StringComparison.Ordinal));

    /// <summary>LOCGRID gives three counts of nodes, then three origins, then three steps.</summary>
    private static GridShape ReadBox(Statement grid)
    {
        return new(Axis(0), Axis(1), Axis(2));

        GridAxis Axis(int i) => new(FirstKm: grid.Number(4 + i), StepKm: grid.Number(7 + i), Count: (int)grid.Number(1 + i));
    }

    private void NoteOtherKeywords()
    {
        IEnumerable<Statement> others = control.Statements.Where(statement => !Known.Contains(statement.Keyword));
        foreach (Statement other in others.DistinctBy(statement => statement.Keyword))
        {
            if (other.Keyword is "LOCMAG" or "LOCCMP")
            {
                string message = $"{other.Keyword} is not followed: magnitudes are the work of larzeh ml";
                Remark(FindingCodes.ControlMagnitudesNotComputed, other, message);
            }
            else if (!HasNoEffect(other))
            {
                Unsupported.Add((other, other.Keyword));
            }
        }
    }

    /// <summary>Only here, where the projection is known, can a station be given as XYZ: x, y, depth and elevation in km.</summary>
    private Station ReadStation(Statement source)
    {
        if (source.Word(2) != "XYZ")
            return source.Read(() => ControlReader.ReadStation(source.Line));
        return new()
        {
            Code = source.Word(1),
            Position = Plane.ToEarth(source.Number(3), source.Number(4)),
            ElevationM = 1000 * (source.Number(6) - source.Number(5)),
            BurialM = Math.Max(0, 1000 * source.Number(5)),
        };
    }

    private LocationOptions ReadOptions(Statement method)
    {
        Statement gauss = control.Require("LOCGAU");
        Statement search = control.Require("LOCSEARCH");
        Statement grid = control.All("LOCGRID").FirstOrDefault() ?? control.Require("LOCGRID");

        LocationMethod likelihood = ReadLikelihood(method);
        if (gauss.Number(LocGau.CorrelationKm, 0) > 0)
            Unsupported.Add((gauss, "a correlation length of the model errors"));
        bool isOctTree = search.Word(1) == "OCT";
        if (!isOctTree)
            Approximate(search, $"the oct-tree samples the posterior in place of the {search.Word(1)} search");
        bool savesScatter = control.All("LOCHYPOUT").Any(output => output.Words.Contains("SAVE_NLLOC_ALL"));
        GridShape box = ReadBox(grid);
        PickRules rules = ReadRules(method, box);
        try
        {
            return new LocationOptions
            {
                Method = likelihood,
                ModelError = ReadModelError(likelihood, gauss),
                Samples = isOctTree
                    ? (int)Math.Clamp(search.Number(LocSearch.Cells), LocationOptions.LeastSamples, LocationOptions.MostSamples)
                    : null,
                ScatterSamples = isOctTree && savesScatter ? (int)search.Number(LocSearch.Scatter) : 0,
                MinDepthKm = box.Z.FirstKm,
                MaxDepthKm = box.Z.LastKm,
                Region = RegionAround(grid, box),
                StationTerms = ReadDelays(rules.Phases!),
                Rules = rules,
            }.Validated();
        }
        catch (InvalidOptionException fault)
        {
            throw grid.File.Error(0, $"LOCGAU, LOCGAU2, LOCSEARCH or LOCGRID is out of range. {fault.Message}");
        }
    }

    /// <summary>A method that is not supported is listed as such, and EDT_OT_WT stands in for it.</summary>
    private LocationMethod ReadLikelihood(Statement method)
    {
        string name = method.Word(LocMeth.Name);
        LocationMethod? likelihood = name switch
        {
            "GAU_ANALYTIC" => LocationMethod.Gaussian,
            "EDT" => LocationMethod.Edt,
            "EDT_OT_WT" => LocationMethod.EdtOt,
            _ => null,
        };
        if (likelihood is null)
            Unsupported.Add((method, $"the method {name}"));
        return likelihood ?? LocationMethod.EdtOt;
    }

    /// <summary>LOCGAU2, an error that grows with the travel time, applies only to the EDT likelihoods.</summary>
    private ModelError ReadModelError(LocationMethod likelihood, Statement gauss)
    {
        if (likelihood != LocationMethod.Gaussian && control.Single("LOCGAU2") is Statement growing)
            return new(fraction: growing.Number(1), minS: growing.Number(2), maxS: growing.Number(3));
        return ModelError.Fixed(gauss.Number(LocGau.ErrorS));
    }

    /// <summary>The meridians and parallels that hold the box's corners and the middles of its sides.</summary>
    private GeoRegion RegionAround(Statement grid, GridShape box)
    {
        if (Math.Max(Math.Abs(box.X.FirstKm), Math.Abs(box.Y.FirstKm)) > FarthestOriginKm)
            throw grid.Error("the first LOCGRID needs its own origin, in km");
        if (Plane.AngleDeg % 90 != 0)
            Approximate(grid, "the search covers the meridians and parallels round the turned LOCGRID, which is a larger area");

        double[] shares = [0, 0.5, 1];
        GeoPoint[] points = [.. shares.SelectMany(u => shares.Select(v => At(u, v)))];
        double middleDeg = At(0.5, 0.5).LongitudeDeg;
        double[] longitudesDeg = [.. points.Select(point => middleDeg + Geodesic.WrapDeg(point.LongitudeDeg - middleDeg))];
        return new(
            Math.Round(longitudesDeg.Min(), RegionDecimals),
            Math.Round(longitudesDeg.Max(), RegionDecimals),
            Math.Round(points.Min(point => point.LatitudeDeg), RegionDecimals),
            Math.Round(points.Max(point => point.LatitudeDeg), RegionDecimals)
        );

        GeoPoint At(double u, double v) =>
            Plane.ToEarth(double.Lerp(box.X.FirstKm, box.X.LastKm, u), double.Lerp(box.Y.FirstKm, box.Y.LastKm, v));
    }

    private PickRules ReadRules(Statement method, GridShape box)
    {
        Dictionary<string, Wave> phases = ReadPhases();
        var exclusions = control.All("LOCEXCLUDE").Select(statement => (Station: statement.Word(1), Phase: statement.Word(2))).ToList();
        GeoPoint middle = Plane.ToEarth((box.X.FirstKm + box.X.LastKm) / 2, (box.Y.FirstKm + box.Y.LastKm) / 2);
        double mostKm = method.Number(LocMeth.MostDistanceKm);
        double leastKm = method.Number(LocMeth.LeastDistanceKm, -1);
        if (method.Number(LocMeth.RejectsDuplicates, 1) == 0)
            Approximate(method, "of several picks of one wave at one station, only one is used");

        double[] classErrorsS = ReadClassErrorsS();
        int leastPicks = (int)method.Number(LocMeth.LeastPicks);
        double mostPicks = method.Number(LocMeth.MostPicks, -1);
        return new()
        {
            Phases = phases,
            ClassErrorsS = classErrorsS,
            LeastPicks = leastPicks,
            MostPicks = mostPicks > 0 ? (int)mostPicks : int.MaxValue,
            LeastSPicks = (int)method.Number(LocMeth.LeastSPicks, -1),
            Refusal = Refusal,
        };

        Finding? Refusal(Pick pick, Station station)
        {
            foreach (var (code, phase) in exclusions)
            {
                if (code == station.Code && (phase == "*" || phase == pick.Phase || phase == phases[pick.Phase].ToString()))
                    return Excluded;
            }

            double km = Geodesic.Between(middle, station.Position).DistanceKm;
            return km < leastKm || km > mostKm ? OutsideDistances : null;
        }
    }

    /// <summary>The wave of each phase name: P and S, and the names that LOCPHASEID maps to them.</summary>
    private Dictionary<string, Wave> ReadPhases()
    {
        Dictionary<string, Wave> phases = new() { ["P"] = Wave.P, ["S"] = Wave.S };
        foreach (Statement mapping in control.All("LOCPHASEID"))
        {
            string standard = mapping.Word(1);
            if (standard is not ("P" or "S"))
            {
                Unsupported.Add((mapping, $"the phase {standard}"));
                continue;
            }

            foreach (string name in mapping.Words[2..])
                phases[name] = standard == "P" ? Wave.P : Wave.S;
        }

        return phases;
    }

    private double[] ReadClassErrorsS()
    {
        if (control.Single("LOCQUAL2ERR") is not Statement errors)
            return [];
        return [.. Enumerable.Range(1, errors.Words.Length - 1).Select(place => errors.Number(place))];
    }

    private List<StationTerm> ReadDelays(IReadOnlyDictionary<string, Wave> phases)
    {
        List<StationTerm> terms = [];
        foreach (var station in control.All("LOCDELAY").GroupBy(delay => delay.Word(LocDelay.Station)))
        {
            var byWave = station.ToLookup(delay => phases.TryGetValue(delay.Word(LocDelay.Phase), out Wave wave) ? wave : (Wave?)null);
            foreach (Statement delay in byWave[null])
                Unsupported.Add((delay, $"a delay of the phase {delay.Word(LocDelay.Phase)}"));
            foreach (var delays in byWave.Where(delays => delays.Key is not null))
            {
                if (delays.DistinctBy(delay => delay.Number(LocDelay.Seconds)).Count() > 1)
                    Unsupported.Add((delays.Last(), "a second delay of one wave at one station"));
            }

            double pDelayS = byWave[Wave.P].FirstOrDefault()?.Number(LocDelay.Seconds) ?? 0;
            double sDelayS = byWave[Wave.S].FirstOrDefault()?.Number(LocDelay.Seconds) ?? 0;
            terms.Add(
                new()
                {
                    Station = station.Key,
                    PDelayS = pDelayS,
                    SDelayS = sDelayS,
                }
            );
        }

        return terms;
    }

    /// <summary>The places of LOCMETH's values.</summary>
    private static class LocMeth
    {
        public const int Name = 1;
        public const int MostDistanceKm = 2;
        public const int LeastPicks = 3;
        public const int MostPicks = 4;
        public const int LeastSPicks = 5;
        public const int VpVs = 6;
        public const int LeastDistanceKm = 8;
        public const int RejectsDuplicates = 9;
    }

    /// <summary>The places of LOCGAU's values.</summary>
    private static class LocGau
    {
        public const int ErrorS = 1;
        public const int CorrelationKm = 2;
    }

    /// <summary>The places of the values of LOCSEARCH OCT.</summary>
    private static class LocSearch
    {
        public const int Cells = 6;
        public const int Scatter = 7;
    }

    /// <summary>The places of LOCDELAY's values.</summary>
    private static class LocDelay
    {
        public const int Station = 1;
        public const int Phase = 2;
        public const int Seconds = 4;
    }
}
