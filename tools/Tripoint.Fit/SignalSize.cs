using MathNet.Numerics.Statistics;
using Tripoint.Detection;
using Tripoint.Recordings.Wfdb;

namespace Tripoint.Fit;

/// <summary>The two sizes by which noise is scaled to an ECG.</summary>
internal static class SignalSize
{
    private const int QrsHalfSamples = 15;

    /// <summary>The median height of the QRS complexes, peak to peak, or null if none lies whole in the signal.</summary>
    public static double? Qrs(double[] samples, IEnumerable<Annotation> beats) => beats
        .Select(beat => (int)(beat.TimeS * Beat.SamplesPerSecond))
        .Where(at => at >= QrsHalfSamples && at < samples.Length - QrsHalfSamples)
        .Select(at => samples[(at - QrsHalfSamples)..(at + QrsHalfSamples)])
        .Select(qrs => qrs.Max() - qrs.Min())
        .Percentile(50);

    /// <summary>The variance, taken a second at a time so that slow drift does not count.</summary>
    public static double NoisePower(double[] noise) => noise.Chunk(Beat.SamplesPerSecond).Average(ArrayStatistics.PopulationVariance);
}
