namespace Tripoint.Analysis.Findings;

/// <summary>Arithmetic on short stretches of signal. Sums run in one order, so that a fit comes out the same on any processor.</summary>
internal static class Waves
{
    /// <summary>Keeps a flat line from dividing by nothing.</summary>
    public const double Tiny = 1e-12;

    public static double Rms(this ReadOnlySpan<double> wave) => Math.Sqrt(wave.Dot(wave) / wave.Length) + Tiny;

    /// <summary>0 for two waves alike in shape and size, 1 for unrelated ones, 2 for opposites.</summary>
    public static double Distance(this ReadOnlySpan<double> left, ReadOnlySpan<double> right) =>
        1 - 2 * left.Dot(right) / (left.Dot(left) + right.Dot(right) + Tiny);

    public static double Correlation(this ReadOnlySpan<double> left, ReadOnlySpan<double> right) =>
        left.Dot(right) / (left.Length * left.Rms() * right.Rms());

    public static double Autocorrelation(this ReadOnlySpan<double> wave, int lag) => wave[lag..].Correlation(wave[..^lag]);

    /// <summary>The largest value, of either sign.</summary>
    public static double Peak(this ReadOnlySpan<double> wave)
    {
        double peak = 0;
        foreach (double value in wave)
        {
            peak = Math.Max(peak, Math.Abs(value));
        }

        return peak + Tiny;
    }

    public static double[] Minus(this ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        double[] difference = new double[left.Length];
        for (int i = 0; i < left.Length; i++)
        {
            difference[i] = left[i] - right[i];
        }

        return difference;
    }

    public static double[] Slopes(this ReadOnlySpan<double> wave) => wave[1..].Minus(wave);

    /// <summary>Takes out the mean, in place.</summary>
    public static double[] Centre(this double[] wave)
    {
        double mean = 0;
        foreach (double value in wave)
        {
            mean += value;
        }

        mean /= wave.Length;
        for (int i = 0; i < wave.Length; i++)
        {
            wave[i] -= mean;
        }

        return wave;
    }

    /// <summary>Takes out the best straight line, in place.</summary>
    public static double[] Detrend(this double[] wave)
    {
        double middle = (wave.Length - 1) / 2.0;
        double slope = 0;
        for (int i = 0; i < wave.Length; i++)
        {
            slope += wave[i] * (i - middle);
        }

        slope /= wave.Length * (wave.Length * wave.Length - 1) / 12.0;
        for (int i = 0; i < wave.Length; i++)
        {
            wave[i] -= slope * (i - middle);
        }

        return wave.Centre();
    }

    public static double[] Mean(IReadOnlyList<double[]> waves)
    {
        double[] mean = new double[waves[0].Length];
        double share = 1.0 / waves.Count;
        foreach (double[] wave in waves)
        {
            for (int i = 0; i < mean.Length; i++)
            {
                mean[i] += wave[i] * share;
            }
        }

        return mean;
    }

    /// <summary>Fills <paramref name="mean"/>, and returns it. Beyond either end the signal is held.</summary>
    public static double[] MovingMean(this ReadOnlySpan<double> signal, int reach, double[] mean)
    {
        double sum = 0;
        for (int i = -reach - 1; i < reach && signal.Length > 0; i++)
        {
            sum += signal[Math.Clamp(i, 0, signal.Length - 1)];
        }

        double share = 1.0 / (2 * reach + 1);
        for (int i = 0; i < signal.Length; i++)
        {
            sum += signal[i + reach < signal.Length ? i + reach : signal.Length - 1] - signal[i > reach ? i - reach - 1 : 0];
            mean[i] = sum * share;
        }

        return mean;
    }

    /// <summary>The values within <paramref name="reach"/> of one. Near an end the stretch moves inwards, to keep its length.</summary>
    public static ReadOnlySpan<T> Around<T>(this T[] values, int middle, int reach) => values.AsSpan(
        Math.Clamp(middle - reach, 0, Math.Max(0, values.Length - 2 * reach - 1)), Math.Min(values.Length, 2 * reach + 1));

    /// <summary>The values within <paramref name="reach"/> of one, as far as there are any.</summary>
    public static ReadOnlySpan<double> Near(this double[] values, int middle, int reach) =>
        values.AsSpan(Math.Max(0, middle - reach)..Math.Min(values.Length, middle + reach + 1));

    /// <summary>The value at a percentile of those that are numbers, or NaN.</summary>
    public static double AtPercentile(this ReadOnlySpan<double> values, double percent)
    {
        Span<double> sorted = values.Length <= 256 ? stackalloc double[values.Length] : new double[values.Length];
        int count = 0;
        foreach (double value in values)
        {
            sorted[count] = value;
            count += double.IsFinite(value) ? 1 : 0;
        }

        sorted[..count].Sort();
        return count == 0 ? double.NaN : sorted[Math.Max(0, (int)Math.Ceiling(count * percent / 100) - 1)];
    }

    public static double Median(this ReadOnlySpan<double> values) => values.AtPercentile(50);

    public static double InterquartileRange(this ReadOnlySpan<double> values) => values.AtPercentile(75) - values.AtPercentile(25);

    /// <summary>The median of the values that are numbers, or <paramref name="otherwise"/>.</summary>
    public static double MedianOr(this IEnumerable<double> values, double otherwise) =>
        values.Where(double.IsFinite).Percentile(50) ?? otherwise;
}
