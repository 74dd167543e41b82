using MathNet.Numerics.Statistics;

namespace Tripoint.Analysis.Variability;

/// <summary>Sample entropy, after Richman and Moorman (2000): how seldom two intervals that are alike twice are alike a third time.</summary>
internal static class SampleEntropy
{
    private const int LeastIntervals = 100;

    /// <summary>Intervals are alike within this share of their standard deviation.</summary>
    private const double Tolerance = 0.2;

    /// <summary>The work grows with the square, so a long recording gives the mean of some parts of this length, spread evenly.</summary>
    private const int PartIntervals = 1000;
    private const int MostParts = 24;

    public static double? Of(double[] lengths)
    {
        int parts = Math.Clamp(lengths.Length / PartIntervals, 1, MostParts);
        int length = parts == 1 ? lengths.Length : PartIntervals;
        return lengths.Length < LeastIntervals ? null
            : Enumerable.Range(0, parts).Average(part => OfPart(lengths.AsSpan(part * (lengths.Length / parts), length).ToArray()));
    }

    private static double? OfPart(double[] lengths)
    {
        double tolerance = Tolerance * lengths.StandardDeviation();
        (int twice, int thrice) = (0, 0);
        for (int i = 0; i < lengths.Length - 2; i++)
        {
            for (int j = i + 1; j < lengths.Length - 2; j++)
            {
                if (Math.Abs(lengths[i] - lengths[j]) <= tolerance && Math.Abs(lengths[i + 1] - lengths[j + 1]) <= tolerance)
                {
                    twice++;
                    thrice += Math.Abs(lengths[i + 2] - lengths[j + 2]) <= tolerance ? 1 : 0;
                }
            }
        }

        return thrice == 0 ? null : Math.Log((double)twice / thrice);
    }
}
