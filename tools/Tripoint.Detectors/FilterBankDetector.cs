namespace Tripoint.Detectors;

/// <summary>Kotov 2.3, after Afonso: four sub-bands of 5.6 Hz, three features, and six levels of decision.</summary>
internal static class FilterBankDetector
{
    private const double BandHz = 5.6;
    private const int Order = 64;

    /// <summary>The paper's M: each band is kept at twice its width.</summary>
    private const int Decimation = 22;

    private const double T1 = 0.08;
    private const double T2 = 0.70;
    private const double T4 = 0.30;
    private const double T5 = 0.20;

    public static IEnumerable<int> Detect(double[] signal)
    {
        double[][] bands = [.. Enumerable.Range(1, 4).Select(band => Offline.BandPass(signal, band * BandHz, (band + 1) * BandHz, Order))];
        double[] p1 = Feature(bands[..3]);
        double[] p2 = Feature(bands);
        double[] p3 = Feature(bands[1..]);
        var (low, high, upper) = (new Channel(p2), new Channel(p2), new Channel(p3));
        List<int> beats = [];
        List<int> rejected = [];

        // Level 1: every peak of the first feature is an event.
        foreach (int at in Enumerable.Range(1, Math.Max(0, p1.Length - 2)).Where(i => p1[i] > p1[i - 1] && p1[i] >= p1[i + 1]))
        {
            // Levels 2 and 3: a lenient and a strict channel, and between them whichever is surer.
            (double lenient, double strict) = (low.Strength(at), high.Strength(at));
            low.Learn(at, lenient > T1);
            high.Learn(at, strict > T2);
            bool isBeat = strict > T2 || (lenient > T1 && (lenient - T1) / (1 - T1) > (T2 - strict) / T2);

            // Level 4: a second chance on the upper bands.
            isBeat = isBeat || upper.Strength(at) > T4;
            upper.Learn(at, isBeat);
            if (!isBeat)
            {
                rejected.Add(at);
                continue;
            }

            // Level 5: search back through an interval half as long again as the recent mean.
            int recent = Math.Min(8, beats.Count - 1);
            if (recent > 0 && at - beats[^1] > 1.5 * (beats[^1] - beats[^(recent + 1)]) / recent
                && rejected.Where(other => upper.Strength(other) > T5).OrderBy(upper.Strength).LastOrDefault() is > 0 and int missed)
            {
                upper.Learn(missed, isBeat: true);
                beats.Add(missed);
            }

            beats.Add(at);
            rejected.Clear();
        }

        // Level 6: of two beats within 250 ms, the weaker goes. Each is then placed on the signal's largest swing.
        int Locate(int at) => Enumerable.Range((at - 1) * Decimation, Decimation + 1).MaxBy(i => Math.Abs(bands.Sum(band => band[i])));

        Dictionary<int, double> heights = beats.GroupBy(Locate).ToDictionary(same => same.Key, same => same.Max(at => p2[at]));
        return Offline.Thin(heights.Keys.Order(), at => heights[at], Offline.Rate / 4);
    }

    /// <summary>Equations 22 to 24, each value averaged with the one before.</summary>
    private static double[] Feature(double[][] bands)
    {
        double[] sums = [.. Enumerable.Range(0, (bands[0].Length + Decimation - 1) / Decimation)
            .Select(i => bands.Sum(band => Math.Abs(band[i * Decimation])))];
        return [.. sums.Select((sum, i) => (sum + sums[Math.Max(0, i - 1)]) / 2)];
    }

    /// <summary>A feature with its signal and noise levels, each the mean of its last eight peaks.</summary>
    private sealed class Channel(double[] feature)
    {
        private readonly Queue<double> _signal = new([feature.Take(2 * Offline.Rate / Decimation).Max()]);
        private readonly Queue<double> _noise = new([0]);

        /// <summary>Equation 25.</summary>
        public double Strength(int at) =>
            Math.Clamp((feature[at] - _noise.Average()) / Math.Max(1e-12, _signal.Average() - _noise.Average()), 0, 1);

        public void Learn(int at, bool isBeat)
        {
            Queue<double> history = isBeat ? _signal : _noise;
            history.Enqueue(feature[at]);
            if (history.Count > 8)
            {
                history.Dequeue();
            }
        }
    }
}
