namespace Larzeh.Signals;

/// <summary>The damped oscillator of a response spectrum: x″ + 2ζω x′ + ω² x = −a(t).</summary>
internal static class Oscillator
{
    /// <summary>With this many steps in a period, the largest value at a step is within 1.3 % of a peak between two.</summary>
    private const int StepsPerPeriod = 20;

    /// <summary>
    /// Gives the largest displacement times ω², in the unit of the acceleration. Each step is exact for ground motion that is linear
    /// between samples. The oscillator swings on for a period after the record ends.
    /// </summary>
    public static double PseudoAcceleration(IReadOnlyList<double> ground, double intervalS, double periodS, double damping)
    {
        int substeps = (int)Math.Ceiling(StepsPerPeriod * intervalS / periodS);
        double stepS = intervalS / substeps;
        double omega = Math.Tau / periodS;
        double decayRate = damping * omega;
        double dampedOmega = omega * Math.Sqrt(1 - (damping * damping));
        var (sin, cos) = Math.SinCos(dampedOmega * stepS);
        double decay = Math.Exp(-decayRate * stepS);

        double displacement = 0;
        double velocity = 0;
        double peak = 0;
        for (int i = 0; i < ground.Count + (periodS / intervalS); i++)
        {
            double acceleration = i < ground.Count ? ground[i] : 0;
            double nextAcceleration = i + 1 < ground.Count ? ground[i + 1] : 0;
            double jerk = (nextAcceleration - acceleration) / intervalS;
            for (int substep = 0; substep < substeps; substep++)
            {
                // The forced motion, which follows the ramp of the ground's acceleration.
                double forcedVelocity = -jerk / (omega * omega);
                double forced = (-(acceleration + (jerk * substep * stepS)) - (2 * decayRate * forcedVelocity)) / (omega * omega);

                // The free oscillation about it, a cos + b sin.
                double a = displacement - forced;
                double b = (velocity - forcedVelocity + (decayRate * a)) / dampedOmega;
                double free = decay * ((a * cos) + (b * sin));

                displacement = forced + (forcedVelocity * stepS) + free;
                velocity = forcedVelocity - (decayRate * free) + (decay * dampedOmega * ((b * cos) - (a * sin)));
                peak = Math.Max(peak, Math.Abs(displacement));
            }
        }

        return peak * omega * omega;
    }
}
