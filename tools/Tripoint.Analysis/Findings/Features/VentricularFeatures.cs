using Tripoint.Analysis.Models;

namespace Tripoint.Analysis.Findings.Features;

/// <summary>Describes a beat and its family against the normal beats, for the model that tells ventricular ones.</summary>
internal sealed class VentricularFeatures
{
    /// <summary>A family of this size that does not come early is conducted from above, however odd its shape.</summary>
    private const int PunctualMembers = 8;
    private const double PunctualRebound = 0.06;

    /// <summary>Most beats are this close to the normal one, and the model need not be asked.</summary>
    private const double NormalMisfit = 0.02;

    /// <summary>Added to a divisor, so that a noiseless signal gives no huge ratio.</summary>
    private const double LeastMisfit = 0.005;

    /// <summary>The beats to each side that give the usual misfit, the family's company, the clutter, and the usual interval.</summary>
    private const int MisfitReach = 6;
    private const int FamilyReach = 5;
    private const int ClutterReach = 2;
    private const int RhythmReach = 8;

    /// <summary>The members that give a family's shift against the normal beat, and the fewest that give a spread of coupling.</summary>
    private const int ShiftMembers = 5;
    private const int CouplingMembers = 4;

    /// <summary>The tail is the ST segment and T wave, from 120 to 344 ms after the peak. Its baseline lies 112 to 88 ms before it.</summary>
    private const int TailFirst = 30;
    private const int TailPoints = 8;
    private const int TailStride = 8;
    private const int BaselineFirst = -28;
    private const int BaselinePoints = 3;
    private const int BaselineStride = 3;

    /// <summary>Points of the QRS: those before its peak, those from 16 ms after it, and its main deflection.</summary>
    private static readonly Range QrsStart = ..12;
    private static readonly Range QrsEnd = 14..;
    private static readonly Range QrsCore = 8..20;

    private readonly FeatureRow _row = new();
    private readonly Section _section;
    private readonly BeatFamilies _families;
    private readonly AtrialSignal _atria;
    private readonly double[] _normal;
    private readonly double[] _normalTail;
    private readonly double[] _normalP;
    private readonly double[] _pairLogs;
    private readonly List<BeatFamily> _punctual;
    private readonly Dictionary<BeatFamily, (string Name, double Value)[]> _described = [];

    public VentricularFeatures(Section section, BeatFamilies families, AtrialSignal atria)
    {
        (_section, _families, _atria, _normal) = (section, families, atria, families.Normal.Qrs);
        _normalTail = Waves.Mean(families.Normal.Sample().ConvertAll(Tail));
        _normalP = Waves.Mean(families.Normal.Sample().ConvertAll(beat => atria.PWaves[beat]));

        // An early beat and its pause cancel out, so pairs of intervals give the underlying rhythm.
        _pairLogs = [.. section.BeatNumbers.Select(beat =>
            Math.Log((Math.Exp(section.LogInterval(beat)) + Math.Exp(section.LogInterval(beat + 1))) / 2))];
        _punctual = [families.Normal, .. families.All.Where(family => family.Members.Count >= PunctualMembers && family.Rebound < PunctualRebound)];
    }

    public bool IsPlainlyNormal(int beat) => _families.Of[beat] == _families.Normal && _families.Misfits[beat] < NormalMisfit;

    public FeatureRow Of(int beat)
    {
        (double distance, int shift) = _families.Fit(beat, _families.Normal);
        _row.Clear();
        foreach ((string name, double value) in Shape(_families.QrsAt(beat, shift), Tail(beat), _atria.PWaves[beat]))
        {
            _row.Add(name, value);
        }

        double usualMisfit = _families.Misfits.Around(beat, MisfitReach).Median();
        _row.Add("distance from a punctual family", _punctual.Min(family => _families.Fit(beat, family).Distance));
        _row.Add("distance from its family", _families.Misfits[beat]);
        _row.Add("usual misfit nearby", usualMisfit);
        _row.Add("distance over the usual misfit", distance / (usualMisfit + LeastMisfit));
        _row.Add("distance from the beat before", _families.Qrs[beat].Distance(_families.Qrs[Math.Max(0, beat - 1)]));
        _row.Add("distance from the beat after", _families.Qrs[beat].Distance(_families.Qrs[Math.Min(_families.Of.Length - 1, beat + 1)]));
        _row.Add("beats of its family nearby", _families.Of.Around(beat, FamilyReach).Count(_families.Of[beat]));
        AddTiming(beat);
        _row.Add("hiss", _atria.Hiss[beat]);
        _row.Add("clutter nearby", _atria.Clutter.Around(beat, ClutterReach).Median());
        _row.Add("quality", _section.Beats[beat].Quality);
        _row.Add("confidence", _section.Beats[beat].Confidence);

        BeatFamily home = _families.Of[beat];
        _row.Group = "family";
        foreach ((string name, double value) in _described.GetValueOrDefault(home) ?? (_described[home] = Describe(home)))
        {
            _row.Add(name, value);
        }

        return _row;
    }

    /// <summary>The point by which a share of the QRS's whole path has been drawn.</summary>
    private static double PointOfPath(double[] slopes, double share)
    {
        double left = share * slopes.Sum(Math.Abs);
        int point = 0;
        for (; point < slopes.Length - 1 && left > Math.Abs(slopes[point]); point++)
        {
            left -= Math.Abs(slopes[point]);
        }

        return point + left / (Math.Abs(slopes[point]) + Waves.Tiny);
    }

    private static double Duration(double[] slopes) => PointOfPath(slopes, share: 0.9) - PointOfPath(slopes, share: 0.1);

    /// <summary>A ventricular beat starts slowly, as it does not begin in the fast pathways.</summary>
    private static double Onset(double[] slopes) => PointOfPath(slopes, share: 0.35) - PointOfPath(slopes, share: 0.05);

    private (string Name, double Value)[] Shape(double[] qrs, double[] tail, double[] pWave)
    {
        (double[] slopes, double[] normalSlopes, double normalRms) = (qrs.Slopes(), _normal.Slopes(), _normal.Rms());
        double[] change = qrs.Minus(_normal);
        double[] tailChange = tail.Minus(_normalTail);
        return [
            ("distance from normal", qrs.Distance(_normal)),
            ("correlation with normal", qrs.Correlation(_normal)),
            ("correlation of slopes", slopes.Correlation(normalSlopes)),
            ("size", qrs.Rms() / normalRms),
            ("steepness", slopes.Peak() / normalSlopes.Peak()),
            ("width", BeatFamilies.Width(qrs)),
            ("width over normal", BeatFamilies.Width(qrs) / BeatFamilies.Width(_normal)),
            ("duration", Duration(slopes)),
            ("duration over normal", Duration(slopes) - Duration(normalSlopes)),
            ("onset over normal", Onset(slopes) - Onset(normalSlopes)),
            ("change of the start", change.AsSpan(QrsStart).Slopes().Rms() / normalSlopes.Rms()),
            ("change of the end", change.AsSpan(QrsEnd).Slopes().Rms() / normalSlopes.Rms()),
            ("change of the T wave", tailChange.Rms() / normalRms),
            ("change of the T wave over that of the QRS", tailChange.Rms() / change.Rms()),
            ("T wave against the QRS", -tailChange.Average() * Math.Sign(change[QrsCore].Sum()) / normalRms),
            ("correlation of the P wave", pWave.Correlation(_normalP)),
            ("size of the P wave", pWave.Rms() / _normalP.Rms())];
    }

    private double UsualLog(int beat) => _pairLogs.Around(beat, RhythmReach).Median();

    private void AddTiming(int beat)
    {
        double usual = UsualLog(beat);
        _row.Add("interval", _section.LogInterval(beat) - usual);
        _row.Add("next interval", _section.LogInterval(beat + 1) - usual);
        _row.Add("step down", _section.LogInterval(beat) - _section.LogInterval(beat - 1));
        _row.Add("step up", _section.LogInterval(beat + 1) - _section.LogInterval(beat));
        _row.Add("pause left uncompensated", _pairLogs[beat] - usual);
        _row.Add("spread of pairs nearby", _pairLogs.Around(beat, RhythmReach).InterquartileRange());
    }

    private double[] Tail(int beat)
    {
        double baseline = _section.Cut(_section.Peaks[beat] + BaselineFirst, BaselinePoints, BaselineStride).Average();
        return Array.ConvertAll(_section.Cut(_section.Peaks[beat] + TailFirst, TailPoints, TailStride), value => value - baseline);
    }

    private (string Name, double Value)[] Describe(BeatFamily family)
    {
        List<int> sample = family.Sample();
        List<double[]> pWaves = sample.ConvertAll(beat => _atria.PWaves[beat]);
        double[] couplings = [.. sample.Select(_section.LogInterval)];
        int shift = (int)sample.Take(ShiftMembers).Select(beat => (double)_families.Fit(beat, _families.Normal).Shift).MedianOr(0);
        return [
            .. Shape(Waves.Mean(sample.ConvertAll(beat => _families.QrsAt(beat, shift))), Waves.Mean(sample.ConvertAll(Tail)), Waves.Mean(pWaves)),
            ("coherence of P waves", AtrialSignal.Coherence(pWaves)),
            ("interval", sample.Select(beat => _section.LogInterval(beat) - UsualLog(beat)).MedianOr(0)),
            ("pause left uncompensated", sample.Select(beat => _pairLogs[beat] - UsualLog(beat)).MedianOr(0)),
            ("spread of coupling", sample.Count < CouplingMembers ? double.NaN : couplings.InterquartileRange()),
            ("rebound", family.Rebound),
            ("share of beats", (double)family.Members.Count / _families.Of.Length),
            ("share that follow their own", sample.Average(beat => beat > 0 && _families.Of[beat - 1] == family ? 1 : 0))];
    }
}
