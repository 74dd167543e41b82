namespace Tripoint.Analysis.Findings;

/// <summary>Arithmetic on short stretches of signal. Sums run in one order, so that a fit comes out the same on any processor.</summary>
internal static class Waves
{
    /// <summary>Keeps a flat line from dividing by nothing.</summary>
    public const double Tiny = 1e-12;

    public static double Dot(this double[] left, double[] right)
    {
        double sum = 0;
        for (int i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    public static double Size(this double[] wave) => Math.Sqrt(wave.Dot(wave) / wave.Length) + Tiny;

    /// <summary>0 for two waves alike in shape and size, 1 for unrelated ones, 2 for opposites.</summary>
    public static double Unlikeness(this double[] left, double[] right) => 1 - 2 * left.Dot(right) / (left.Dot(left) + right.Dot(right) + Tiny);

    public static double Correlation(this double[] left, double[] right) => left.Dot(right) / (left.Length * left.Size() * right.Size());

    public static double[] Minus(this double[] left, double[] right) => [.. left.Select((value, i) => value - right[i])];

    public static double[] Slopes(this double[] wave) => wave[1..].Minus(wave);

    /// <summary>Takes out the mean, in place.</summary>
    public static double[] Centre(this double[] wave)
    {
        double mean = wave.Sum() / wave.Length;
        for (int i = 0; i < wave.Length; i++)
        {
            wave[i] -= mean;
        }

        return wave;
    }

    /// <summary>Takes out the best straight line, in place.</summary>
    public static double[] Level(this double[] wave)
    {
        double middle = (wave.Length - 1) / 2.0;
        double slope = wave.Centre().Select((value, i) => value * (i - middle)).Sum() / (wave.Length * (wave.Length * wave.Length - 1) / 12.0);
        for (int i = 0; i < wave.Length; i++)
        {
            wave[i] -= slope * (i - middle);
        }

        return wave;
    }

    public static double[] Mean(IReadOnlyList<double[]> waves)
    {
        double[] mean = new double[waves[0].Length];
        foreach (double[] wave in waves)
        {
            for (int i = 0; i < mean.Length; i++)
            {
                mean[i] += wave[i] / waves.Count;
            }
        }

        return mean;
    }

    /// <summary>The median of the values that are numbers, or <paramref name="otherwise"/>.</summary>
    public static double MedianOr(this IEnumerable<double> values, double otherwise) =>
        values.Where(double.IsFinite).Percentile(50) ?? otherwise;

    /// <summary>A measurement as an input of a network, which is 0 where it could not be made.</summary>
    public static int Input(double value) => double.IsNaN(value) ? 0 : (int)Math.Round(Math.Clamp(value, -127, 127));

    /// <summary>The input for a ratio that matters from a hundredth to a hundred.</summary>
    public static int LogInput(double ratio) => Input(27 * Math.Log(ratio + Tiny));
}
