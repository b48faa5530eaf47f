namespace Larzeh.Signals;

/// <summary>The damped oscillator of a response spectrum.</summary>
internal static class Oscillator
{
    /// <summary>
    /// The largest displacement times ω², in the unit of the acceleration. Each step is exact for ground motion that is straight between
    /// samples, and a step is split until twenty fit a period, so that no peak falls between two.
    /// </summary>
    public static double PseudoAcceleration(IReadOnlyList<double> ground, double intervalS, double periodS, double damping)
    {
        int parts = (int)Math.Ceiling(20 * intervalS / periodS);
        double stepS = intervalS / parts,
            omega = Math.Tau / periodS,
            decay = damping * omega,
            turning = omega * Math.Sqrt(1 - (damping * damping));
        var (sin, cos) = Math.SinCos(turning * stepS);
        double fading = Math.Exp(-decay * stepS),
            x = 0,
            v = 0,
            peak = 0;
        for (int i = 0; i < ground.Count + (periodS / intervalS); i++)
        {
            double from = i < ground.Count ? ground[i] : 0,
                jerk = ((i + 1 < ground.Count ? ground[i + 1] : 0) - from) / intervalS;
            for (int part = 0; part < parts; part++)
            {
                // The motion that follows the ramp, and the free swing about it.
                double drift = -jerk / (omega * omega),
                    level = (-(from + (jerk * part * stepS)) - (2 * decay * drift)) / (omega * omega);
                double a = x - level,
                    b = (v - drift + (decay * a)) / turning,
                    free = fading * ((a * cos) + (b * sin));
                (x, v) = (level + (drift * stepS) + free, drift - (decay * free) + (fading * turning * ((b * cos) - (a * sin))));
                peak = Math.Max(peak, Math.Abs(x));
            }
        }

        return peak * omega * omega;
    }
}
