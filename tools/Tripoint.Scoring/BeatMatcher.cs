namespace Tripoint.Scoring;

/// <summary>Pairs detections with labels, one to one, within 150 ms.</summary>
internal static class BeatMatcher
{
    /// <summary>150 ms, and a hair, so that rounding cannot lose a pair exactly that far apart.</summary>
    public const double WindowS = 0.150 + 1e-9;

    /// <summary>Both lists are in time order. Returns the pairs, as indices into them.</summary>
    public static List<(int Label, int Found)> Match(IReadOnlyList<double> labels, IReadOnlyList<double> found)
    {
        double Distance(int label, int beat) =>
            label < labels.Count && beat < found.Count ? Math.Abs(labels[label] - found[beat]) : double.MaxValue;

        List<(int, int)> pairs = [];
        for (int label = 0, beat = 0; label < labels.Count && beat < found.Count;)
        {
            // The earlier of the two gives way if its successor fits better and has no better partner of its own.
            bool isBeatFirst = found[beat] < labels[label];
            double rival = isBeatFirst ? Distance(label, beat + 1) : Distance(label + 1, beat);
            if (Distance(label, beat) <= WindowS && (Distance(label, beat) <= rival || Distance(label + 1, beat + 1) < rival))
            {
                pairs.Add((label++, beat++));
            }
            else if (isBeatFirst)
            {
                beat++;
            }
            else
            {
                label++;
            }
        }

        return pairs;
    }
}
