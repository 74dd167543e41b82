using Tripoint.Monitor.Rhythm;
using static Tripoint.Analysis.Findings.Waves;

namespace Tripoint.Analysis.Findings;

/// <summary>Describes a beat and its family against the normal beats, for the network that tells ventricular ones.</summary>
internal sealed class VentricularInputs
{
    public const int Count = 27;

    private readonly Section _section;
    private readonly BeatFamilies _families;
    private readonly PWaves _pWaves;
    private readonly double[] _normalTail;
    private readonly double[] _normalP;
    private readonly double[] _unlikeFamily;
    private readonly double[] _usualS;
    private readonly List<BeatFamily> _punctual;
    private readonly Dictionary<BeatFamily, int[]> _familyInputs;

    public VentricularInputs(Section section, BeatFamilies families, PWaves pWaves)
    {
        (_section, _families, _pWaves) = (section, families, pWaves);
        _normalTail = Mean([.. families.Normal.Members.Select(Tail)]);
        _normalP = Mean([.. families.Normal.Members.Select(beat => pWaves.Bends[beat])]);
        _unlikeFamily = [.. families.Of.Select((family, beat) => families.QrsOf(beat).Unlikeness(family.Qrs))];

        // An early beat and its pause cancel out, so pairs of intervals give the underlying rhythm.
        _usualS = [.. families.Of.Select((_, beat) =>
            section.Around(beat, 8).Select(i => (section.IntervalsS[i] + section.IntervalsS[i + 1]) / 2).MedianOr(double.NaN))];
        _punctual = [families.Normal, .. families.All.Where(family => family.Members.Count >= 8 && family.Rebound < 0.06)];
        _familyInputs = families.All.ToDictionary(family => family, Describe);
    }

    /// <summary>Most beats are so like the normal one that the network need not be asked.</summary>
    public bool IsPlainlyNormal(int beat) => _families.Of[beat] == _families.Normal && _unlikeFamily[beat] < 0.02;

    public int[] Of(int beat)
    {
        (double[] intervalsS, double usualS, BeatFamily normal) = (_section.IntervalsS, _usualS[beat], _families.Normal);
        (double unlikeness, int shift) = _families.Fit(beat, normal);
        double[] qrs = _families.QrsOf(beat, shift);
        double[] tail = Tail(beat).Minus(_normalTail);
        return [
            LogInput(10 * unlikeness),
            LogInput(10 * _punctual.Min(family => _families.Fit(beat, family).Unlikeness) + 0.01),
            LogInput(10 * (1 - qrs.Correlation(normal.Qrs))),
            LogInput(10 * _section.Around(beat, 6).Select(i => _unlikeFamily[i]).MedianOr(0)),
            Input(80 * Math.Log(qrs.Size() / normal.Qrs.Size())),
            Input(120 * Math.Log(BeatFamilies.Width(qrs) / BeatFamilies.Width(normal.Qrs))),
            Input(100 * Math.Log(BeatFamilies.Width(qrs) / 2)),
            LogInput(2 * tail.Size() / normal.Qrs.Size()),
            Input(-60 * tail.Average() * Math.Sign(qrs.Minus(normal.Qrs)[8..20].Sum()) / normal.Qrs.Size()),
            LogInput(4 * qrs.Minus(normal.Qrs)[..12].Size() / normal.Qrs.Size()),
            Input(100 * _pWaves.Bends[beat].Correlation(_normalP)),
            Input(150 * Math.Log(intervalsS[beat] / usualS)),
            Input(150 * Math.Log(intervalsS[beat + 1] / usualS)),
            Input(100 * Math.Log(intervalsS[beat] / intervalsS[Math.Max(0, beat - 1)])),
            Input(300 * Math.Log((intervalsS[beat] + intervalsS[beat + 1]) / (2 * usualS))),
            LogInput(20 * _section.Around(beat, 8).Select(i => Math.Abs(intervalsS[i] / usualS - 1)).MedianOr(0) + 0.1),
            _section.Beats[beat].Beat.Quality,
            _section.Beats[beat].Beat.Confidence,
            _section.Beats[beat].Kind switch { BeatKind.PrematureVentricular => 64, BeatKind.Unknown => 0, _ => -64 },
            .. _familyInputs[_families.Of[beat]]];
    }

    /// <summary>The ST segment and T wave, from 120 to 344 ms after the peak, against the level before the QRS.</summary>
    private double[] Tail(int beat)
    {
        double level = _section.Cut(_section.Peaks[beat] - 28, 3, 3).Average();
        return Array.ConvertAll(_section.Cut(_section.Peaks[beat] + 30, 8, 8), value => value - level);
    }

    private int[] Describe(BeatFamily family)
    {
        List<int> members = family.Members;
        List<int> sample = [.. members.Where((_, i) => i % (members.Count / 32 + 1) == 0)];
        return [
            LogInput(10 * sample.Select(beat => _families.Fit(beat, _families.Normal).Unlikeness).MedianOr(0)),
            Input(120 * Math.Log(BeatFamilies.Width(family.Qrs) / BeatFamilies.Width(_families.Normal.Qrs))),
            Input(100 * Mean([.. sample.Select(beat => _pWaves.Bends[beat])]).Correlation(_normalP)),
            Input(150 * members.Select(beat => Math.Log(_section.IntervalsS[beat] / _usualS[beat])).MedianOr(0)),
            Input(100 * family.Rebound),
            LogInput(5.0 * members.Count / _families.Of.Length),
            Input(127.0 * members.Count(beat => beat > 0 && _families.Of[beat - 1] == family) / members.Count),
            LogInput(2 * Mean([.. sample.Select(Tail)]).Minus(_normalTail).Size() / _families.Normal.Qrs.Size())];
    }
}
