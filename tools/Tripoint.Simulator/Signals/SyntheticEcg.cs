using MathNet.Numerics.Distributions;
using Tripoint.Detection;
using Tripoint.Recordings;

namespace Tripoint.Simulator.Signals;

internal enum SyntheticKind
{
    Normal,
    Atrial,
    Ventricular,

    /// <summary>A normal QRS with no P wave, as in atrial fibrillation.</summary>
    WithoutP,
}

internal readonly record struct SyntheticBeat(double TimeS, SyntheticKind Kind = SyntheticKind.Normal);

/// <summary>An ECG whose beats are known: sums of bell-shaped waves, plus noise. Sizes are relative to the R wave.</summary>
internal sealed record SyntheticEcg(IReadOnlyList<SyntheticBeat> Beats, double Seconds)
{
    /// <summary>The height of the R wave. Negative inverts the signal.</summary>
    public double QrsMv { get; init; } = 1;

    /// <summary>1 is a QRS of about 90 ms.</summary>
    public double QrsWidth { get; init; } = 1;

    /// <summary>Draws the test signal of ANSI/AAMI EC13: a 100 ms triangle, a half-sine T wave of 180 ms, and a QT of 350 ms.</summary>
    public bool IsEc13Shape { get; init; }

    public double SWave { get; init; } = 0.22;

    public double TWave { get; init; } = 0.28;

    /// <summary>The height of a ventricular beat, which is over twice as wide as a normal one.</summary>
    public double EctopicHeight { get; init; } = -1.3;

    public double OffsetMv { get; init; }

    public double Wander { get; init; }

    public double WhiteNoise { get; init; } = 0.004;

    public double Hum { get; init; }

    public double HumHz { get; init; } = 50;

    public int Seed { get; init; } = 1;

    public static SyntheticEcg Steady(double bpm, double seconds) => new(Rhythm(seconds, _ => bpm), seconds);

    /// <summary>A minute that has a little of everything: rest, effort, breathing, two ectopics, wander, hum and noise.</summary>
    public static SyntheticEcg Demo(double seconds)
    {
        List<SyntheticBeat> beats = Rhythm(seconds, timeS =>
            88 - 22 * Math.Cos(2 * Math.PI * timeS / 60) + 2.5 * Math.Sin(2 * Math.PI * timeS / 4.3));
        for (int i = 17; i < beats.Count; i += 29)
        {
            double earlyS = beats[i - 1].TimeS + 0.62 * (beats[i].TimeS - beats[i - 1].TimeS);
            beats[i] = new SyntheticBeat(earlyS, i % 2 == 1 ? SyntheticKind.Ventricular : SyntheticKind.Atrial);
        }

        return new SyntheticEcg(beats, seconds) { Wander = 0.15, Hum = 0.02, WhiteNoise = 0.015 };
    }

    /// <summary>Normal beats, each interval set by the rate at its start.</summary>
    public static List<SyntheticBeat> Rhythm(double seconds, Func<double, double> bpmAt)
    {
        List<SyntheticBeat> beats = [];
        for (double timeS = 0.4; timeS < seconds - 0.1; timeS += 60 / bpmAt(timeS))
        {
            beats.Add(new SyntheticBeat(timeS));
        }

        return beats;
    }

    public IEnumerable<int> Counts() => Millivolts().Select(Adc.ToCounts);

    public IEnumerable<double> Millivolts()
    {
        var random = new Random(Seed);
        int first = 0;
        for (long sample = 0; sample < Seconds * Beat.SamplesPerSecond; sample++)
        {
            double timeS = (double)sample / Beat.SamplesPerSecond;
            while (first < Beats.Count && Beats[first].TimeS < timeS - 0.6)
            {
                first++;
            }

            double value = Wander * Math.Sin(2 * Math.PI * 0.23 * timeS) + Hum * Math.Sin(2 * Math.PI * HumHz * timeS)
                + WhiteNoise * Normal.Sample(random, 0, 1);
            for (int i = first; i < Beats.Count && Beats[i].TimeS < timeS + 0.3; i++)
            {
                // Waves draw closer as the rate rises, roughly with the square root of the interval.
                double pace = Math.Sqrt(
                    Math.Min(1.1, i > 0 ? Beats[i].TimeS - Beats[i - 1].TimeS : Beats.Count > 1 ? Beats[1].TimeS - Beats[0].TimeS : 1));
                value += IsEc13Shape ? Ec13Wave(timeS - Beats[i].TimeS) : Wave(Beats[i].Kind, timeS - Beats[i].TimeS, pace);
            }

            yield return OffsetMv + QrsMv * value;
        }
    }

    private static double Bell(double timeS, double centreS, double widthS) =>
        (timeS - centreS) / widthS is > -5 and < 5 and double z ? Math.Exp(-z * z / 2) : 0;

    private double Ec13Wave(double timeS) =>
        Math.Max(0, 1 - Math.Abs(timeS) / (0.05 * QrsWidth))
            + (timeS is > 0.12 and < 0.30 ? TWave * Math.Sin(Math.PI * (timeS - 0.12) / 0.18) : 0);

    private double Wave(SyntheticKind kind, double timeS, double pace)
    {
        if (kind == SyntheticKind.Ventricular)
        {
            double onset = 0.2 * Bell(timeS, centreS: -0.05, widthS: 0.014);
            double repolarisation = 0.4 * Bell(timeS, centreS: 0.25, widthS: 0.06);
            return EctopicHeight * (Bell(timeS, centreS: 0, widthS: 0.026) - onset - repolarisation);
        }

        double pHeight = kind switch { SyntheticKind.Normal => 0.12, SyntheticKind.Atrial => -0.08, _ => 0 };
        double p = pHeight * Bell(timeS, centreS: -0.17 * pace, widthS: 0.022);
        double q = 0.1 * Bell(timeS / QrsWidth, centreS: -0.027, widthS: 0.008);
        double r = Bell(timeS / QrsWidth, centreS: 0, widthS: 0.011);
        double s = SWave * Bell(timeS / QrsWidth, centreS: 0.029, widthS: 0.009);
        double t = TWave * Bell(timeS, centreS: 0.29 * pace, widthS: 0.05 * pace);
        return p - q + r - s + t;
    }
}
