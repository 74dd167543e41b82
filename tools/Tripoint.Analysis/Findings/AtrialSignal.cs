namespace Tripoint.Analysis.Findings;

/// <summary>What is left between the beats once each family's mean QRS and T wave is taken out: P waves, fibrillation waves and noise.</summary>
internal sealed class AtrialSignal
{
    /// <summary>The 280 ms before the QRS, read every 8 ms.</summary>
    private const int Points = 35;
    private const int Stride = 2;
    private const int BroadPoints = 28;

    /// <summary>Second differences over 32 ms keep a P wave, and lose most of what is left of the T wave before it.</summary>
    private const int BendPoints = 4;

    /// <summary>A mean beat is taken for 520 ms, but only from beats whose successor's P wave is still 300 ms off. It then fades out.</summary>
    private const int MeanSamples = 130;
    private const int QrsSamples = 45;
    private const int ClearanceSamples = 75;
    private const int FadeSamples = 25;
    private const int LeastMembers = 3;

    /// <summary>The stretch between two beats begins 140 ms after the first.</summary>
    private const int AfterPeakSamples = 35;

    /// <summary>The normal QRS begins where its slope first reaches a sixth of its steepest, and no later than 40 ms before its peak.</summary>
    private const int OnsetSlopeDivisor = 6;
    private const int LatestOnsetPoint = 7;

    /// <summary>A mean beat ends where under a sixth of its beats still have room.</summary>
    private const int MembersDivisor = 6;

    private readonly Section _section;
    private readonly double[] _residual;
    private readonly double[]?[] _broadPWaves;
    private readonly int _onset;

    public AtrialSignal(Section section, BeatFamilies families)
    {
        double[] slopes = families.Normal.Qrs.Slopes();
        int first = Array.FindIndex(slopes, slope => OnsetSlopeDivisor * Math.Abs(slope) >= slopes.Peak());
        _onset = BeatFamilies.QrsFirst + BeatFamilies.QrsStride * (Math.Clamp(first, 0, LatestOnsetPoint) - 1);
        _section = section;
        _residual = section.Workspace.Take(section.Signal.Length);
        section.Signal.CopyTo(_residual, 0);
        _broadPWaves = new double[section.Peaks.Length][];
        families.All.Where(family => family.Members.Count >= LeastMembers).ToList().ForEach(Cancel);

        PWaves = [.. section.Peaks.Select(peak => Bends(Section.Cut(_residual, peak + _onset - Stride * Points, Points, Stride)))];
        (Hiss, Ripple) = (new double[PWaves.Length], new double[PWaves.Length]);
        (Undulation, Clutter) = (new double[PWaves.Length], new double[PWaves.Length]);
        (double qrsRms, double qrsSlope) = (families.Normal.Qrs.Rms(), slopes.Peak());
        foreach (int beat in section.BeatNumbers)
        {
            MeasureBetween(beat, qrsRms, qrsSlope);
        }
    }

    /// <summary>The bends of the signal ahead of each QRS.</summary>
    public double[][] PWaves { get; }

    /// <summary>Before each beat, as a share of the normal QRS: quick noise, such as muscle's.</summary>
    public double[] Hiss { get; }

    /// <summary>Likewise, waves of a P wave's width where none should be. NaN if the interval leaves no room.</summary>
    public double[] Ripple { get; }

    /// <summary>Likewise, waves of about 6 Hz, as fibrillating atria make.</summary>
    public double[] Undulation { get; }

    /// <summary>Likewise, the steepest slope. Near 1, a beat could hide there.</summary>
    public double[] Clutter { get; }

    /// <summary>The mean correlation of any two of the waves: near 1 with clear P waves, and 0 with none.</summary>
    public static double Coherence(IReadOnlyList<double[]> waves)
    {
        double[] sum = new double[waves[0].Length];
        foreach (double[] wave in waves)
        {
            double scale = 1 / wave.Rms();
            for (int i = 0; i < sum.Length; i++)
            {
                sum[i] += wave[i] * scale;
            }
        }

        return (Math.Pow(sum.Rms(), 2) / waves.Count - 1) / (waves.Count - 1);
    }

    /// <summary>The 224 ms before a QRS as they are, which keeps a broad P wave that has hardly any bend.</summary>
    public double[] BroadPWave(int beat) =>
        _broadPWaves[beat] ??= Section.Cut(_residual, _section.Peaks[beat] + _onset - Stride * BroadPoints, BroadPoints, Stride).Detrend();

    private static double[] Bends(double[] wave)
    {
        double[] bends = new double[wave.Length - 2 * BendPoints];
        for (int i = 0; i < bends.Length; i++)
        {
            bends[i] = wave[i + BendPoints] - (wave[i] + wave[i + 2 * BendPoints]) / 2;
        }

        return bends;
    }

    private int StartOf(int beat) => Section.Padding + _section.Peaks[beat] + _onset;

    private void Cancel(BeatFamily family)
    {
        double[] mean = new double[MeanSamples + FadeSamples];
        int[] counts = new int[mean.Length];
        List<int> sample = family.Sample();
        foreach (int beat in sample)
        {
            int room = beat + 1 < _section.Peaks.Length ? _section.Peaks[beat + 1] - StartOf(beat) + Section.Padding - ClearanceSamples : 0;
            ReadOnlySpan<double> wave = _section.Signal.AsSpan(StartOf(beat), Math.Clamp(room, QrsSamples, MeanSamples));
            for (int i = 0; i < wave.Length; i++)
            {
                mean[i] += (wave[i] - wave[0] - mean[i]) / ++counts[i];
            }
        }

        int known = Array.FindIndex(counts, count => count < Math.Max(LeastMembers, sample.Count / MembersDivisor));
        for (int i = 0; i < FadeSamples; i++)
        {
            mean[known + i] = mean[known - 1] * (1 + Math.Cos(Math.PI * i / FadeSamples)) / 2;
        }

        foreach (int beat in family.Members)
        {
            Span<double> wave = _residual.AsSpan(StartOf(beat), known + FadeSamples);
            for (int i = 0; i < wave.Length; i++)
            {
                wave[i] -= mean[i];
            }
        }
    }

    private void MeasureBetween(int beat, double qrsRms, double qrsSlope)
    {
        const int Bend = Stride * BendPoints;
        int end = StartOf(beat) - Stride;
        int start = beat == 0 ? end - Section.Rate / 2 : Section.Padding + _section.Peaks[beat - 1] + AfterPeakSamples;
        start = Math.Min(start, end - Bend);
        int pStart = end - Stride * (Points - BendPoints);
        (double hiss, double ripple, double clutter) = (0, 0, 0);
        double[] signal = _residual;
        for (int i = start; i < end; i += Stride)
        {
            double kink = signal[i] - (signal[i - Stride] + signal[i + Stride]) / 2;
            double bend = i < pStart ? signal[i] - (signal[i - Bend] + signal[i + Bend]) / 2 : 0;
            hiss += kink * kink;
            ripple += bend * bend;
            clutter = Math.Max(clutter, Math.Abs(signal[i] - signal[i - Stride]));
        }

        Hiss[beat] = Math.Sqrt(hiss * Stride / (end - start)) / qrsRms;
        Ripple[beat] = pStart - start < 2 * Bend ? double.NaN : Math.Sqrt(ripple * Stride / (pStart - start)) / qrsRms;
        Undulation[beat] = MeasureUndulation(start, pStart) / qrsRms;
        Clutter[beat] = clutter / qrsSlope;
    }

    /// <summary>The size of second differences over 80 ms, between means of 40 ms.</summary>
    private double MeasureUndulation(int start, int end)
    {
        const int Bend = 20;
        const int LeastPoints = 2;
        double[] signal = _residual;
        double Smoothed(int at) => (signal[at - 4] + signal[at - 2] + signal[at] + signal[at + 2] + signal[at + 4]) / 5;
        (double energy, int points) = (0, 0);
        for (int i = start + Bend; i < end - 4; i += 2 * Stride, points++)
        {
            double bend = Smoothed(i) - (Smoothed(i - Bend) + Smoothed(i + Bend)) / 2;
            energy += bend * bend;
        }

        return points < LeastPoints ? double.NaN : Math.Sqrt(energy / points);
    }
}
