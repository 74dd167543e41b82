using Tripoint.Analysis.Models;

namespace Tripoint.Analysis.Findings.Features;

/// <summary>
/// Describes a beat for the model that tells early atrial ones. The sinus node changes its pace by degrees and keeps its P wave.
/// Another focus starts at once, stops at once, and has a P wave of its own. Intervals are logarithms, so -0.16 is 15 % early.
/// </summary>
internal sealed class AtrialFeatures
{
    /// <summary>A beat is asked about if it is this much earlier than the one before, or than the slow beats around it.</summary>
    private const double LeastStep = 0.05;
    private const double LeastLead = 0.16;
    private const double AbruptStep = 0.08;

    /// <summary>A run lasts while its intervals stay within this of the beat's own.</summary>
    private const double SamePace = 0.12;
    private const int LongestRun = 100;

    /// <summary>What changes slowly is measured once for so many beats.</summary>
    private const int Block = 8;

    /// <summary>The beats to each side that give the near median, the swing, a run's P wave, the sinus P wave, and the far figures.</summary>
    private const int MedianReach = 5;
    private const int SwingReach = 12;
    private const int RunReach = 4;
    private const int SinusReach = 20;
    private const int FarReach = 48;

    /// <summary>Percentiles of the intervals: quick beats, slow ones, and those that are the sinus node's even among many early ones.</summary>
    private const double QuickPercent = 10;
    private const double SlowPercent = 90;
    private const double SinusPercent = 65;

    /// <summary>Percentiles of the changes: the sinus rhythm's own swing, which early beats do not reach, and the large steps.</summary>
    private const double SwingPercent = 35;
    private const double LargeStepPercent = 85;

    /// <summary>Added to divisors, so that a paced rhythm or a noiseless P wave gives no huge ratio.</summary>
    private const double LeastSwing = 0.01;
    private const double LeastMisfit = 0.02;

    /// <summary>So many early beats show what an early P wave looks like.</summary>
    private const int LeastEarlyBeats = 3;

    private readonly FeatureRow _row = new();
    private readonly Section _section;
    private readonly BeatFamilies _families;
    private readonly AtrialSignal _atria;
    private readonly double[] _ventricularOdds;

    /// <summary>The intervals between two conducted beats, and NaN for the others; and the changes from one to the next.</summary>
    private readonly double[] _logs;
    private readonly double[] _changes;
    private readonly Surroundings?[] _surroundings;
    private readonly double[]? _earlyP;

    public AtrialFeatures(Section section, BeatFamilies families, AtrialSignal atria, int[] conducted, double[] ventricularOdds)
    {
        (_section, _families, _atria, _ventricularOdds) = (section, families, atria, ventricularOdds);
        _logs = Array.ConvertAll(section.LogIntervals, _ => double.NaN);
        Array.ForEach(conducted, beat => _logs[beat] = section.LogIntervals[beat]);
        _changes = [.. section.BeatNumbers.Select(beat => Math.Abs(Log(beat) - Log(beat - 1)))];
        _surroundings = new Surroundings[_logs.Length / Block + 1];
        List<double[]> early = [.. conducted.Where(beat => Log(beat) - Math.Min(Log(beat - 1), Log(beat + 1)) < -LeastLead)
            .Select(beat => atria.PWaves[beat])];
        _earlyP = early.Count < LeastEarlyBeats ? null : Waves.Mean(early);
    }

    public bool MayBeEarly(int beat) =>
        Log(beat) - Log(beat - 1) < -LeastStep || Log(beat) - Log(beat + 1) < -LeastLead
        || _section.LogInterval(beat) - Around(beat).Slow < -LeastLead;

    /// <summary>
    /// Another focus takes over at once, so a run begins with a step down, or at least ends with a step up. The return to the old pace
    /// after a pause is neither.
    /// </summary>
    public bool IsAbrupt(int beat)
    {
        double earlier = double.MaxNumber(_section.LogInterval(beat - 2), _section.LogInterval(beat - 3));
        return _section.LogInterval(beat) - double.MinNumber(_section.LogInterval(beat - 1), earlier) < -AbruptStep
            || _section.LogInterval(beat) - _section.LogInterval(beat + 1) < -LeastLead;
    }

    public FeatureRow Of(int beat)
    {
        Surroundings around = Around(beat);
        _row.Clear();
        AddTiming(beat, around);
        (int first, int last) = AddRun(beat);
        AddPWaves(beat, first, last, around);
        _row.Add("distance from the normal QRS", _families.Qrs[beat].Distance(_families.Normal.Qrs));
        _row.Add("ventricular odds", _ventricularOdds[beat]);
        _row.Add("ventricular odds before", _ventricularOdds[Math.Max(0, beat - 1)]);
        _row.Add("ventricular odds after", _ventricularOdds[Math.Min(_logs.Length - 1, beat + 1)]);
        _row.Add("clutter", _atria.Clutter[beat]);
        _row.Add("quality", _section.Beats[beat].Quality);
        _row.Add("lowest confidence", Math.Min(_section.Beats[beat].Confidence, _section.Beats[Math.Max(0, beat - 1)].Confidence));
        return _row;
    }

    private double Log(int beat) => beat >= 0 && beat < _logs.Length ? _logs[beat] : double.NaN;

    private void AddTiming(int beat, Surroundings around)
    {
        double own = _section.LogInterval(beat);
        double median = _logs.Around(beat, MedianReach).Median();
        double swing = _changes.Around(beat, SwingReach).AtPercentile(SwingPercent) + LeastSwing;
        (double before, double after) = (_section.LogInterval(beat - 1), _section.LogInterval(beat + 1));
        _row.Add("interval", own);
        _row.Add("step down", own - before);
        _row.Add("step up", after - own);
        _row.Add("step down over the swing", (own - before) / swing);
        _row.Add("step up over the swing", (after - own) / swing);
        _row.Add("against the second before", own - Log(beat - 2));
        _row.Add("against the second after", own - Log(beat + 2));
        _row.Add("against the near median", own - median);
        _row.Add("against the near median, over the swing", (own - median) / swing);
        _row.Add("against the far median", own - around.Median);
        _row.Add("against the slow beats", own - around.Slow);
        _row.Add("against the quick beats", own - around.Quick);
        _row.Add("interval before", before - median);
        _row.Add("interval after", after - median);
        _row.Add("step after the next", Log(beat + 2) - after);
        _row.Add("sum with the next", Math.Log((Math.Exp(own) + Math.Exp(after)) / 2) - median);
        _row.Add("swing", swing);
        _row.Add("far swing", around.Swing);
        _row.Add("large steps around", around.LargeSteps);
    }

    private (int First, int Last) AddRun(int beat)
    {
        double own = _section.LogInterval(beat);
        int Edge(int direction)
        {
            int edge = beat;
            while (Math.Abs(edge - beat) < LongestRun && Math.Abs(_section.LogInterval(edge + direction) - own) < SamePace)
            {
                edge += direction;
            }

            return edge;
        }

        (int first, int last) = (Edge(-1), Edge(1));
        _row.Add("beats in its run", last - first + 1);
        _row.Add("step into the run", _section.LogInterval(first) - _section.LogInterval(first - 1));
        _row.Add("step out of the run", _section.LogInterval(last + 1) - _section.LogInterval(last));
        _row.Add("against the beats before the run", own - Math.Min(Log(first - 1), Math.Max(Log(first - 2), Log(first - 3))));
        _row.Add("against the beats after the run", own - Math.Min(Log(last + 1), Math.Max(Log(last + 2), Log(last + 3))));
        return (first, last);
    }

    private void AddPWaves(int beat, int first, int last, Surroundings around)
    {
        double[] own = _atria.PWaves[beat];
        double[] ofRun = Waves.Mean(_atria.PWaves[Math.Max(first, beat - RunReach)..(Math.Min(last, beat + RunReach) + 1)]);
        double distance = own.Distance(around.SinusP);
        _row.Add("distance from the sinus P wave", distance);
        _row.Add("that over the usual", distance / (around.PMisfit + LeastMisfit));
        _row.Add("usual misfit of P waves", around.PMisfit);
        _row.Add("correlation with the sinus P wave", own.Correlation(around.SinusP));
        _row.Add("share of the sinus P wave", own.Dot(around.SinusP) / (around.SinusP.Dot(around.SinusP) + Waves.Tiny));
        _row.Add("size over the sinus P wave", own.Rms() / around.SinusP.Rms());
        _row.Add("distance of the run's P wave", ofRun.Distance(around.SinusP));
        _row.Add("distance of the P wave before", _atria.PWaves[Math.Max(0, beat - 1)].Distance(around.SinusP));
        _row.Add("distance of the P wave after", _atria.PWaves[Math.Min(_logs.Length - 1, beat + 1)].Distance(around.SinusP));
        _row.Add("nearer the early P wave", _earlyP is null ? double.NaN : distance - own.Distance(_earlyP));
    }

    private Surroundings Around(int beat) => _surroundings[beat / Block] ??= Survey(Math.Min(_logs.Length - 1, beat / Block * Block + Block / 2));

    private Surroundings Survey(int middle)
    {
        double late = _logs.Around(middle, SinusReach).AtPercentile(SinusPercent);
        List<double[]> sinus = [.. _atria.PWaves.Around(middle, SinusReach).ToArray().Zip(_logs.Around(middle, SinusReach).ToArray())
            .Where(beat => beat.Second >= late).Select(beat => beat.First).DefaultIfEmpty(_atria.PWaves[middle])];
        double[] sinusP = Waves.Mean(sinus);
        ReadOnlySpan<double> logs = _logs.Around(middle, FarReach);
        ReadOnlySpan<double> changes = _changes.Around(middle, FarReach);
        return new Surroundings(
            Quick: logs.AtPercentile(QuickPercent),
            Median: logs.Median(),
            Slow: logs.AtPercentile(SlowPercent),
            Swing: changes.AtPercentile(SwingPercent),
            LargeSteps: changes.AtPercentile(LargeStepPercent),
            SinusP: sinusP,
            PMisfit: sinus.Select(wave => wave.Distance(sinusP)).MedianOr(0));
    }

    private sealed record Surroundings(double Quick, double Median, double Slow, double Swing, double LargeSteps, double[] SinusP, double PMisfit);
}
