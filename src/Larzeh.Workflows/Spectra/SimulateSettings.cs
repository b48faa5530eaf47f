using Larzeh.Numerics;
using Larzeh.Workflows.Runs;
using Larzeh.Workflows.Settings;

namespace Larzeh.Workflows.Spectra;

/// <summary>The format of the files of synthetic accelerograms.</summary>
public enum AccelerogramFormat
{
    /// <summary>The ASCII format of the Engineering Strong Motion database, in cm/s².</summary>
    Esm,

    /// <summary>Binary SAC, in m/s².</summary>
    Sac,
}

/// <summary>Make synthetic accelerograms and response spectra by the stochastic method.</summary>
[Workflow("spectra simulate")]
public sealed record SimulateSettings : WorkflowSettings
{
    /// <summary>Accelerographs commonly take 200 samples a second.</summary>
    private const double UsualIntervalS = 0.005;

    /// <summary>Building codes state their response spectra for 5 % of critical damping.</summary>
    private const double UsualDamping = 0.05;

    /// <summary>The model.json of an inversion, or the Qom preset [default: qom].</summary>
    [Setting("model", Shape = "F|qom")]
    public FileOr<RegionalPreset>? Model { get; init; }

    /// <summary>The moment magnitude of one scenario.</summary>
    [Setting("mw", Shape = "M")]
    public double? Mw { get; init; }

    /// <summary>The hypocentral distance of the scenario.</summary>
    [Setting("distance"), Within(0.5, 1500)]
    public Kilometres? Distance { get; init; }

    /// <summary>The site of the scenario, as one of the model's stations [default: ground that does not amplify].</summary>
    [Setting("site", Shape = "CODE")]
    public string? Site { get; init; }

    /// <summary>The number of records of the scenario, each of two horizontals [default: 10].</summary>
    [Setting("count"), Within(1, 10_000)]
    public int? Count { get; init; }

    /// <summary>In place of a scenario: located events, whose magnitudes are taken as Mw.</summary>
    [Setting("events")]
    public IReadOnlyList<InputPath> Events { get; init; } = [];

    /// <summary>The stations that record --events.</summary>
    [Setting("stations")]
    public IReadOnlyList<InputPath> Stations { get; init; } = [];

    /// <summary>Leave out stations farther from the epicentres of --events [default: 300].</summary>
    [Setting("max-distance"), Positive]
    public Kilometres? MaxDistance { get; init; }

    /// <summary>The stress drop, in place of the model's; 1 MPa is 10 bar.</summary>
    [Setting("stress-drop", Shape = "MPA"), Positive]
    public double? StressDropMPa { get; init; }

    /// <summary>The high-frequency decay under the stations, in place of the model's.</summary>
    [Setting("kappa0"), Within(0, 0.5)]
    public Seconds? Kappa0 { get; init; }

    /// <summary>The sampling interval [default: 0.005].</summary>
    [Setting("dt"), Positive]
    public Seconds? Dt { get; init; }

    /// <summary>The periods of the response spectra [default: 40 from 0.02 to 10].</summary>
    [Setting("periods", Shape = "S,…")]
    public IReadOnlyList<Seconds> Periods { get; init; } = [];

    /// <summary>The damping ratio of the response spectra [default: 0.05].</summary>
    [Setting("damping", Shape = "X")]
    public double? Damping { get; init; }

    /// <summary>ESM ASCII in cm/s², or SAC in m/s² [default: esm].</summary>
    [Setting("format")]
    public AccelerogramFormat? Format { get; init; }

    /// <summary>Whether one magnitude and distance are simulated, and not a catalogue at a network.</summary>
    internal bool IsScenario => Events.Count == 0;

    internal double IntervalS => Dt?.Value ?? UsualIntervalS;

    internal double DampingRatio => Damping ?? UsualDamping;

    internal double[] PeriodsS() => Periods.Count > 0 ? [.. Periods.Select(period => period.Value)] : Knots.LogSpaced(0.02, 10, 40);

    internal override void CheckRules()
    {
        if (IsScenario)
        {
            if (Mw is null || Distance is null || Stations.Count > 0 || MaxDistance is not null)
                throw new InvalidOptionException("Give --mw and --distance, or --events and --stations.");
        }
        else if (Stations.Count == 0 || Mw is not null || Distance is not null || Site is not null || Count is not null)
        {
            throw new InvalidOptionException("--events needs --stations, and takes no --mw, --distance, --site or --count.");
        }
    }

    internal override void Execute(Job job) => SimulateWorkflow.Run(this, job);
}
