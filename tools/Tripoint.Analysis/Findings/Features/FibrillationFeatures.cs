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

    public FeatureRow AddTo(FeatureRow row, int middle)
    {
        Describe(row, "near", [.. conducted.Around(middle, ShortReach)]);
        Describe(row, "far", [.. conducted.Around(middle, LongReach)]);
        return row;
    }

    private static double Median(int[] beats, Func<int, double> measure) => Array.ConvertAll(beats, beat => measure(beat)).Rank(50);

    private void Describe(FeatureRow row, string group, int[] beats)
    {
        // After the longer intervals the T wave is out of the way, and the beat is no early one with a P wave of its own.
        double median = Median(beats, section.LogInterval);
        double[][] all = Array.ConvertAll(beats, beat => atria.PWaves[beat]);
        double[][] late = [.. all.Where((_, i) => section.LogIntervals[beats[i]] >= median)];
        double[] usual = Waves.Mean(late);
        double qrsRms = families.Normal.Qrs.Rms();
        double scatter = Array.ConvertAll(late, wave => wave.Minus(usual).Rms()).Rank(50) / qrsRms;
        double[] correlations = Array.ConvertAll(all, wave => wave.Correlation(usual));
        (double ripple, double hiss) = (Median(beats, beat => atria.Ripple[beat]), Median(beats, beat => atria.Hiss[beat]));

        row.Group = group;
        row.Add("coherence of P waves", AtrialSignal.Coherence(all));
        row.Add("coherence of late P waves", AtrialSignal.Coherence(late));
        row.Add("coherence close to the QRS", AtrialSignal.Coherence(Array.ConvertAll(late, wave => wave[^16..])));
        row.Add("coherence of fine detail", AtrialSignal.Coherence(Array.ConvertAll(late, wave => wave.Slopes())));
        row.Add("good P waves", correlations.Rank(70));
        row.Add("poor P waves", correlations.Rank(25));
        row.Add("size of the usual P wave", usual.Rms() / qrsRms);
        row.Add("usual P wave over its scatter", usual.Peak() / qrsRms / scatter);
        row.Add("usual P wave over the ripple", usual.Peak() / qrsRms / ripple);
        row.Add("place of the usual P wave", Array.FindIndex(usual, bend => Math.Abs(bend) + 2 * Waves.Tiny >= usual.Peak()));
        row.Add("scatter of P waves", scatter);
        row.Add("scatter over hiss", scatter / hiss);
        row.Add("ripple", ripple);
        row.Add("ripple over hiss", ripple / hiss);
        row.Add("hiss", hiss);
        row.Add("clutter", Median(beats, beat => atria.Clutter[beat]));
        row.Add("odd shapes", Array.ConvertAll(beats, beat => families.Qrs[beat].Distance(families.Normal.Qrs)).Rank(80));
        row.Add("quality", beats.Average(beat => section.Beats[beat].Quality));
        row.Add("share of beats used", beats.Length / (beats[^1] - beats[0] + 1.0));
        row.Group = "";
    }
}
