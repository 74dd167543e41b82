using Tripoint.Analysis.Findings;

namespace Tripoint.Analysis.Variability;

/// <summary>Detrended fluctuation analysis, after Peng and others (1995).</summary>
internal static class Fluctuation
{
    private const int LeastIntervals = 100;

    /// <summary>The short-term exponent, over boxes of 4 to 16 beats: about 0.5 for chance, and about 1 for a heart at rest.</summary>
    public static double? Alpha1(double[] lengths)
    {
        if (lengths.Length < LeastIntervals)
        {
            return null;
        }

        (double mean, double sum) = (lengths.Average(), 0);
        double[] walk = [.. lengths.Select(length => sum += length - mean)];
        int[] boxes = [.. Enumerable.Range(4, 13)];
        double[] logs = [.. boxes.Select(box => Math.Log(MeanResidual(walk, box)) / 2)];
        return logs.All(double.IsFinite) ? MathNet.Numerics.Fit.Line([.. boxes.Select(box => Math.Log(box))], logs).B : null;
    }

    private static double MeanResidual(double[] walk, int box)
    {
        double[] part = new double[box];
        double sum = 0;
        for (int first = 0; first + box <= walk.Length; first += box)
        {
            Array.Copy(walk, first, part, 0, box);
            double rms = part.Detrend().Rms();
            sum += rms * rms;
        }

        return sum / (walk.Length / box);
    }
}
