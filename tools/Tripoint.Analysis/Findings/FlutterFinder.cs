using Tripoint.Analysis.Variability;

namespace Tripoint.Analysis.Findings;

/// <summary>
/// Finds ventricular flutter and fibrillation: a large, smooth oscillation that has taken the place of the wearer's beats. Motion
/// oscillates too, but the beats go on through it.
/// </summary>
internal static class FlutterFinder
{
    private const int Rate = Section.Rate;
    private const int WindowS = 3;

    /// <summary>An episode needs this many plain windows, a second apart, and takes in the likely ones around them.</summary>
    private const int LeastPlainWindows = 3;
    private const int LongestLapseS = 4;

    /// <summary>A heart must have been seen this soon before or after it, or any tremor would do.</summary>
    private const double HeartWithinS = 30;

    private enum Look
    {
        Unlike,
        Likely,
        Plain,
    }

    public static List<Interval> Find(Section section, BeatFamilies families)
    {
        ILookup<int, int> beatsBySecond = Enumerable.Range(0, section.Beats.Count).ToLookup(beat => section.Peaks[beat] / Rate);
        List<(int First, int Last, int Plain)> spans = [];
        for (int second = 0; second + WindowS <= section.Length / Rate; second++)
        {
            Look look = Classify(section, families, second, [.. Enumerable.Range(second, WindowS).SelectMany(at => beatsBySecond[at])]);
            if (look == Look.Unlike)
            {
                continue;
            }

            if (spans.Count == 0 || second - spans[^1].Last > LongestLapseS)
            {
                spans.Add((second, second, 0));
            }

            spans[^1] = (spans[^1].First, second, spans[^1].Plain + (look == Look.Plain ? 1 : 0));
        }

        List<Interval> found = [];
        foreach ((int first, int last, _) in spans.Where(span => span.Plain >= LeastPlainWindows))
        {
            Interval span = new(section.StartS + first + 0.5, section.StartS + last + WindowS - 0.5);
            bool IsNear(double timeS) => timeS > span.StartS - HeartWithinS && timeS < span.EndS + HeartWithinS;
            if (section.Beats.Count(beat => beat.Beat.IsTrusted && IsNear(beat.TimeS)) >= 4 || (found.Count > 0 && IsNear(found[^1].EndS)))
            {
                found.Add(span);
            }
        }

        return found;
    }

    private static Look Classify(Section section, BeatFamilies families, int second, int[] beats)
    {
        double[] normal = families.Normal.Qrs;
        int normalBeats = beats.Count(beat => families.QrsOf(beat).Slopes().Unlikeness(normal.Slopes()) < 0.2);
        if (normalBeats > 1)
        {
            return Look.Unlike;
        }

        // At 125 samples/s, less the mean over 330 ms, which takes out what is slower than any flutter.
        const int Reach = 20;
        double[] raw = section.Cut(second * Rate - 2 * Reach, WindowS * Rate / 2 + 2 * Reach, 2);
        double[] wave = [.. Enumerable.Range(0, WindowS * Rate / 2).Select(i => raw[i + Reach] - raw[i..(i + 2 * Reach + 1)].Average())];
        double[] slopes = wave.Slopes();

        // Kuo and Dillman's leakage: a sine wave cancels when it is added to itself half a period later.
        double halfPeriod = Math.PI * wave.Sum(Math.Abs) / (slopes.Sum(Math.Abs) + Waves.Tiny);
        List<(double First, double Second)> pairs = [.. wave.Skip((int)Math.Round(Math.Min(halfPeriod, Rate / 4))).Zip(wave)];
        double leakage = pairs.Sum(pair => Math.Abs(pair.First + pair.Second))
            / (pairs.Sum(pair => Math.Abs(pair.First) + Math.Abs(pair.Second)) + Waves.Tiny);
        double hz = Rate / 4.0 / halfPeriod;
        double spikiness = slopes.Average(slope => Math.Pow(slope, 4)) / Math.Pow(slopes.Size(), 4);
        double size = wave.Size() / normal.Size();
        bool hasNoBeat = normalBeats == 0 && !beats.Any(beat => section.Beats[beat].Beat.IsTrusted);
        return (hz, leakage, spikiness, size) switch
        {
            ( > 3.2 and < 8, < 0.45, < 4, > 0.3 and < 3) when hasNoBeat => Look.Plain,
            ( > 2.7 and < 10, < 0.66, < 8, > 0.12) => Look.Likely,
            _ => Look.Unlike,
        };
    }
}
