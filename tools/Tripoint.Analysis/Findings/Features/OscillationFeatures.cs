using Tripoint.Analysis.Models;

namespace Tripoint.Analysis.Findings.Features;

/// <summary>
/// Describes three seconds of signal for the models that tell ventricular tachycardia, flutter and fibrillation: a smooth
/// oscillation that has taken the place of the wearer's beats. Motion oscillates too, but the beats go on through it.
/// </summary>
internal sealed class OscillationFeatures
{
    public const int WindowS = 3;

    private const int Stride = 2;
    private const int Rate = Section.Rate / Stride;

    /// <summary>Less the mean over 330 ms, which takes out what is slower than any flutter.</summary>
    private const int DriftReach = 20;

    /// <summary>A sine wave's slope has a kurtosis of 1.5, and noise's of 3. Over this there are beats, with rest between them.</summary>
    private const double SpikiestKurtosis = 9;

    /// <summary>Periods from 100 to 640 ms are looked for.</summary>
    private const int ShortestPeriod = 12;
    private const int LongestPeriod = 80;

    /// <summary>A beat whose slopes are this close to the normal one's shows that the rhythm goes on.</summary>
    private const double NormalDistance = 0.2;

    /// <summary>The seconds to each side in which smooth windows are counted, trusted beats are counted, and features are averaged.</summary>
    private const int SmoothReachS = 8;
    private const int TrustedReachS = 6;
    private const int AveragedReachS = 3;

    /// <summary>The autocorrelation is searched from this lag, to see it fall, and at every other lag from the second.</summary>
    private const int FirstLag = 4;
    private const int CoarseLag = 40;

    private readonly FeatureRow _row = new();
    private readonly Section _section;
    private readonly BeatFamilies _families;
    private readonly double[] _wave;
    private readonly double[] _drift;
    private readonly double[] _slopes;
    private readonly double[] _normalSlopes;
    private readonly ILookup<int, int> _beatsBySecond;
    private readonly bool[] _isSmooth;
    private readonly (string Name, double Value)[]?[] _described;

    public OscillationFeatures(Section section, BeatFamilies families)
    {
        (_section, _families) = (section, families);
        int length = section.Counts.Length / Stride + 1;
        (_wave, _drift, _slopes) = (section.Workspace.Take(length), section.Workspace.Take(length), section.Workspace.Take(length - 1));
        for (int i = 0; i < length; i++)
        {
            _wave[i] = section.Signal[Section.Padding + i * Stride];
        }

        _wave.MovingMean(DriftReach, _drift);
        _wave[0] -= _drift[0];
        for (int i = 1; i < length; i++)
        {
            _wave[i] -= _drift[i];
            _slopes[i - 1] = _wave[i] - _wave[i - 1];
        }

        _normalSlopes = families.Normal.Qrs.Slopes();
        _beatsBySecond = section.BeatNumbers.ToLookup(beat => section.Peaks[beat] / Section.Rate);
        _isSmooth = [.. Enumerable.Range(0, Math.Max(0, section.Counts.Length / Section.Rate - WindowS + 1))
            .Select(second => Kurtosis(Window(_slopes, second)) is > 1 and < SpikiestKurtosis)];
        _described = new (string, double)[_isSmooth.Length][];
    }

    /// <summary>The number of windows. Window n begins at second n.</summary>
    public int Count => _isSmooth.Length;

    /// <summary>Null for a window that plainly is no oscillation.</summary>
    public FeatureRow? Of(int second)
    {
        if (!_isSmooth[second] && BeatsIn(second).Any(beat => _section.Beats[beat].IsTrusted))
        {
            return null;
        }

        _row.Clear();
        Array.ForEach(Described(second), feature => _row.Add(feature.Name, feature.Value));
        _row.Add("smooth windows around", _isSmooth.Around(second, SmoothReachS).Count(true));
        _row.Add("trusted beats around", Enumerable.Range(second - TrustedReachS, 2 * TrustedReachS + WindowS)
            .SelectMany(at => _beatsBySecond[at]).Count(beat => _section.Beats[beat].IsTrusted));
        _row.Group = "around";
        Array.ForEach(Averaged(second), feature => _row.Add(feature.Name, feature.Value));
        return _row;
    }

    /// <summary>The rate of an oscillation in Hz; how well it repeats itself, from 0 to 1; and the kurtosis of its slopes.</summary>
    public (double Hz, double Repetition, double Kurtosis) PaceOf(int second) =>
        Averaged(second) is [(_, double frequency), (_, double repetition), (_, double kurtosis), ..] ? (frequency, repetition, kurtosis) : default;

    private static ReadOnlySpan<double> Window(double[] signal, int second) => signal.AsSpan(second * Rate, WindowS * Rate);

    /// <summary>The mean size over the root mean square: 0.9 for a sine wave, and far less for spikes.</summary>
    private static double Fullness(ReadOnlySpan<double> wave)
    {
        (double scale, double sum) = (1 / wave.Rms(), 0);
        foreach (double value in wave)
        {
            sum += Math.Abs(value * scale);
        }

        return sum / wave.Length;
    }

    /// <summary>Without its sign, which is that of the lead.</summary>
    private static double Skewness(ReadOnlySpan<double> wave)
    {
        (double scale, double sum) = (1 / wave.Rms(), 0);
        foreach (double value in wave)
        {
            double standardised = value * scale;
            sum += standardised * standardised * standardised;
        }

        return Math.Abs(sum) / wave.Length;
    }

    private static double Kurtosis(ReadOnlySpan<double> wave)
    {
        (double squares, double fourths) = (0, 0);
        foreach (double value in wave)
        {
            (squares, fourths) = (squares + value * value, fourths + value * value * (value * value));
        }

        return fourths / wave.Length / Math.Pow(Math.Sqrt(squares / wave.Length) + Waves.Tiny, 4);
    }

    /// <summary>Kuo and Dillman's measure: a sine wave cancels when it is added to itself half a period later.</summary>
    private static double Leakage(ReadOnlySpan<double> wave, int halfPeriod)
    {
        (double left, double whole) = (0, Waves.Tiny);
        for (int i = halfPeriod; i < wave.Length; i++)
        {
            left += Math.Abs(wave[i] + wave[i - halfPeriod]);
            whole += Math.Abs(wave[i]) + Math.Abs(wave[i - halfPeriod]);
        }

        return left / whole;
    }

    /// <summary>The period at which the wave best repeats itself, how well it does, and how well its slopes do.</summary>
    private static (double Period, double OfWave, double OfSlopes) Repetition(ReadOnlySpan<double> wave, ReadOnlySpan<double> slopes)
    {
        (int best, double bestProduct, bool hasFallen) = (LongestPeriod, double.MinValue, false);
        for (int lag = FirstLag; lag <= LongestPeriod; lag += lag < CoarseLag ? 1 : 2)
        {
            double product = wave[lag..].Dot(wave);
            hasFallen |= product < 0;
            (best, bestProduct) = hasFallen && lag >= ShortestPeriod && product > bestProduct ? (lag, product) : (best, bestProduct);
        }

        return ((double)best / Rate, wave.Autocorrelation(best), slopes.Autocorrelation(best));
    }

    private IEnumerable<int> BeatsIn(int second) => Enumerable.Range(second, WindowS).SelectMany(at => _beatsBySecond[at]);

    /// <summary>Over this window and the smooth ones near it.</summary>
    private (string Name, double Value)[] Averaged(int second)
    {
        List<(string Name, double Value)[]> near = [.. Enumerable.Range(second - AveragedReachS, 2 * AveragedReachS + 1)
            .Where(other => other == second || (other >= 0 && other < Count && _isSmooth[other])).Select(Described)];
        return [.. near[0].Select((feature, i) => (feature.Name, near.Average(features => features[i].Value)))];
    }

    private (string Name, double Value)[] Described(int second) => _described[second] ??= Describe(second);

    private (string Name, double Value)[] Describe(int second)
    {
        ReadOnlySpan<double> wave = Window(_wave, second);
        ReadOnlySpan<double> slopes = Window(_slopes, second);
        double fullness = Fullness(slopes);
        double halfPeriod = Math.PI * Fullness(wave) * wave.Rms() / (fullness * slopes.Rms() + Waves.Tiny);
        (double periodS, double repetition, double slopeRepetition) = Repetition(wave, slopes);
        double[] heights = [.. Enumerable.Range(0, 2 * WindowS).Select(half => _wave.AsSpan(second * Rate + half * (Rate / 2), Rate / 2).Peak())];
        int[] beats = [.. BeatsIn(second)];
        return [
            ("frequency", Rate / (2 * halfPeriod + Waves.Tiny)),
            ("repetition", repetition),
            ("kurtosis of slopes", Kurtosis(slopes)),
            ("leakage", Leakage(wave, (int)Math.Round(Math.Clamp(halfPeriod, 1, Rate / 2)))),
            ("period", periodS),
            ("period over that of a sine", periodS * Rate / (2 * halfPeriod + Waves.Tiny)),
            ("repetition of slopes", slopeRepetition),
            ("kurtosis", Kurtosis(wave)),
            ("skewness", Skewness(wave)),
            ("skewness of slopes", Skewness(slopes)),
            ("fullness of slopes", fullness),
            ("roughness", slopes.Slopes().Rms() / slopes.Rms()),
            ("drift", Window(_drift, second).Rms() / wave.Rms()),
            ("evenness", heights.Min() / heights.Max()),
            ("size over the normal beat", Math.Log(wave.Rms() / _families.Normal.Qrs.Rms())),
            ("beats", beats.Length),
            ("normal beats", beats.Count(beat => _families.Qrs[beat].Slopes().Distance(_normalSlopes) < NormalDistance)),
            ("quality", beats.Select(beat => _section.Beats[beat].Quality).DefaultIfEmpty().Average()),
            ("confidence", beats.Select(beat => _section.Beats[beat].Confidence).DefaultIfEmpty().Average())];
    }
}
