namespace Tripoint.Analysis.Findings;

/// <summary>What lies ahead of each QRS, where its P wave would be.</summary>
internal sealed class PWaves
{
    /// <summary>216 ms, read every 8 ms.</summary>
    private const int Points = 27;

    /// <summary>Second differences over 32 ms keep a P wave, and lose most of the T wave before it.</summary>
    private const int BendPoints = 4;

    public PWaves(Section section, BeatFamilies families)
    {
        // The normal QRS begins where its slope first reaches a sixth of its steepest.
        double[] slopes = [.. families.Normal.Qrs.Slopes().Select(Math.Abs)];
        int onset = BeatFamilies.QrsFirst + 2 * Math.Min(7, Array.FindIndex(slopes, slope => 6 * slope >= slopes.Max())) - 2;
        double[][] waves = [.. section.Peaks.Select(peak => section.Cut(peak + onset - 2 * (Points + BendPoints), Points + BendPoints, 2))];
        Bends = [.. waves.Select(wave =>
            Enumerable.Range(BendPoints, Points - BendPoints).Select(i => wave[i] - (wave[i - BendPoints] + wave[i + BendPoints]) / 2)
                .ToArray())];
        Near = [.. waves.Select(wave => wave[^20..].Level())];
    }

    public double[][] Bends { get; }

    /// <summary>The last 160 ms, with their tilt taken out.</summary>
    public double[][] Near { get; }

    /// <summary>The mean correlation of any two of the waves: near 1 with clear P waves, and 0 with none.</summary>
    public static double Coherence(IReadOnlyList<double[]> waves)
    {
        double[] mean = Waves.Mean([.. waves.Select(wave => (Wave: wave, Size: wave.Size()))
            .Select(one => Array.ConvertAll(one.Wave, value => value / one.Size))]);
        return (waves.Count * mean.Size() * mean.Size() - 1) / (waves.Count - 1);
    }
}
