namespace Tripoint.Detectors;

/// <summary>The two baselines in Kirchach's section 1. The paper gives their thresholds no unit; they are taken as millivolts.</summary>
internal static class DerivativeDetectors
{
    /// <summary>Three rising points, then two falling ones within 100 ms, all above 0.3 of the signal's maximum.</summary>
    public static IEnumerable<int> AmplitudeAndDerivative(double[] signal)
    {
        double[] slope = Offline.Derivative(signal);
        double amplitudeThreshold = 0.3 * signal.Max();
        bool FallsInTime(int rise) => Enumerable.Range(rise + 3, 22)
            .Any(j => slope[j] < -0.3 && slope[j + 1] < -0.3 && signal[rise..(j + 2)].Min() >= amplitudeThreshold);

        return Peaks(signal, i => slope[i] > 0.5 && slope[i + 1] > 0.5 && slope[i + 2] > 0.5 && FallsInTime(i));
    }

    /// <summary>A steep point, and another among the next three.</summary>
    public static IEnumerable<int> FirstDerivative(double[] signal)
    {
        double[] slope = Offline.Derivative(signal);
        return Peaks(signal, i => slope[i] > 0.45 && (slope[i + 1] > 0.45 || slope[i + 2] > 0.45 || slope[i + 3] > 0.45));
    }

    /// <summary>Both rules find a rising edge. The R peak is the highest point in the 40 ms after it.</summary>
    private static List<int> Peaks(double[] signal, Func<int, bool> isRise) => Offline.Thin(
        Enumerable.Range(0, signal.Length - 26).Where(isRise).Select(rise => Enumerable.Range(rise, 10).MaxBy(i => signal[i])), i => signal[i]);
}
