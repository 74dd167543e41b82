using Tripoint.Analysis.Models;

namespace Tripoint.Analysis.Findings.Features;

/// <summary>Describes whether P waves are there around a beat, and whether the signal is good enough to tell.</summary>
/// <param name="section">The section.</param>
/// <param name="families">Its families.</param>
/// <param name="atria">Its atrial signal.</param>
/// <param name="conducted">The beats that end a legible interval with no ventricular beat at either end.</param>
internal sealed class FibrillationFeatures(Section section, BeatFamilies families, AtrialSignal atria, int[] conducted)
{
    private const int ShortReach = 8;
    private const int LongReach = 28;

    /// <summary>The last 128 ms of a P wave's window, which no T wave reaches.</summary>
    private const int ClosePoints = 16;

    public FeatureRow AddTo(FeatureRow row, int middle)
    {
        Describe(row, "near", [.. conducted.Around(middle, ShortReach)]);
        Describe(row, "far", [.. conducted.Around(middle, LongReach)]);
        return row;
    }

    private static double Median(int[] beats, Func<int, double> measure) => Array.ConvertAll(beats, beat => measure(beat)).Median();

    /// <summary>Each wave's best correlation with one of the four on either side. Where several foci take turns, each repeats its own.</summary>
    private static double[] BestNeighbours(double[][] waves)
    {
        const int Reach = 4;
        double[] sizes = Array.ConvertAll(waves, wave => wave.Rms());
        double[] best = Array.ConvertAll(waves, _ => -1.0);
        for (int i = 0; i < waves.Length; i++)
        {
            for (int j = Math.Max(0, i - Reach); j < i; j++)
            {
                double correlation = waves[i].Dot(waves[j]) / (waves[i].Length * sizes[i] * sizes[j]);
                (best[i], best[j]) = (Math.Max(best[i], correlation), Math.Max(best[j], correlation));
            }
        }

        return best;
    }

    private void Describe(FeatureRow row, string group, int[] beats)
    {
        // After the longer intervals the T wave is out of the way, and the beat is no early one with a P wave of its own.
        double median = Median(beats, section.LogInterval);
        double[][] all = Array.ConvertAll(beats, beat => atria.PWaves[beat]);
        int[] lateBeats = Array.FindAll(beats, beat => section.LogIntervals[beat] >= median);
        double[][] late = Array.ConvertAll(lateBeats, beat => atria.PWaves[beat]);
        double[][] broad = Array.ConvertAll(lateBeats, atria.BroadPWave);
        double[] usual = Waves.Mean(late);
        double qrsRms = families.Normal.Qrs.Rms();
        double scatter = Array.ConvertAll(late, wave => wave.Minus(usual).Rms()).Median() / qrsRms;
        double[] correlations = Array.ConvertAll(all, wave => wave.Correlation(usual));
        (double ripple, double hiss) = (Median(beats, beat => atria.Ripple[beat]), Median(beats, beat => atria.Hiss[beat]));
        double undulation = Array.ConvertAll(beats, beat => atria.Undulation[beat]).AtPercentile(25);
        double[] qrsSizes = Array.ConvertAll(beats, beat => families.Qrs[beat].Rms());

        row.Group = group;
        row.Add("coherence of P waves", AtrialSignal.Coherence(all));
        row.Add("coherence of late P waves", AtrialSignal.Coherence(late));
        row.Add("coherence close to the QRS", AtrialSignal.Coherence(Array.ConvertAll(late, wave => wave[^ClosePoints..])));
        row.Add("coherence of fine detail", AtrialSignal.Coherence(Array.ConvertAll(late, wave => wave.Slopes())));
        row.Add("coherence of broad P waves", AtrialSignal.Coherence(broad));
        row.Add("size of the broad P wave", Waves.Mean(broad).Rms() / qrsRms);
        row.Add("likeness to the best neighbour", BestNeighbours(all).Median());
        row.Add("good P waves", correlations.AtPercentile(70));
        row.Add("poor P waves", correlations.AtPercentile(25));
        row.Add("size of the usual P wave", usual.Rms() / qrsRms);
        row.Add("usual P wave over its scatter", usual.Peak() / qrsRms / scatter);
        row.Add("usual P wave over the ripple", usual.Peak() / qrsRms / ripple);
        row.Add("place of the usual P wave", Array.FindIndex(usual, bend => Math.Abs(bend) + 2 * Waves.Tiny >= usual.Peak()));
        row.Add("scatter of P waves", scatter);
        row.Add("scatter over hiss", scatter / hiss);
        row.Add("ripple", ripple);
        row.Add("ripple over hiss", ripple / hiss);
        row.Add("undulation", undulation);
        row.Add("undulation over hiss", undulation / hiss);
        row.Add("hiss", hiss);
        row.Add("clutter", Median(beats, beat => atria.Clutter[beat]));
        row.Add("odd shapes", Array.ConvertAll(beats, beat => families.Qrs[beat].Distance(families.Normal.Qrs)).AtPercentile(80));
        row.Add("change in the size of the QRS", Array.ConvertAll(qrsSizes.Slopes(), Math.Abs).Median() / qrsRms);
        row.Add("width of the QRS", BeatFamilies.Width(families.Normal.Qrs));
        row.Add("quality", beats.Average(beat => section.Beats[beat].Quality));
        row.Add("share of beats used", beats.Length / (beats[^1] - beats[0] + 1.0));
        row.Group = "";
    }
}
