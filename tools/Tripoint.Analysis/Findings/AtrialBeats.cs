using Tripoint.Monitor.Rhythm;

namespace Tripoint.Analysis.Findings;

/// <summary>
/// Finds early atrial beats, single or in runs. The sinus node changes its pace by degrees and keeps its P wave. Another focus
/// starts at once, stops at once, and has a P wave of its own.
/// </summary>
internal sealed class AtrialBeats(Section section, PWaves pWaves, BeatKind[] kinds, bool[] isFibrillating)
{
    // Steps in the logarithm of the interval. One of 0.16 is a beat 15 % early.
    private const double LeastStepWithOtherP = 0.10;
    private const double LeastRebound = 0.12;
    private const double LeastStep = 0.16;
    private const double ClearStep = 0.2;
    private const double PlainStep = 0.3;

    /// <summary>A step must also be this many times those that the wearer's breathing makes.</summary>
    private const double StepsPerSwing = 3;

    // How unlike the usual P wave another may be.
    private const double SameP = 0.12;
    private const double OtherP = 0.35;

    private const double TachycardiaS = 0.55;
    private const int LongestRun = 400;
    private const int Remembered = 5;

    private readonly double[] _logs = [.. section.IntervalsS.Select(intervalS => Math.Log(intervalS))];

    /// <summary>Marks them in the kinds.</summary>
    public void Mark()
    {
        List<int> sinus = [];
        for (int beat = 1; beat < kinds.Length; beat++)
        {
            if (!IsCandidate(beat))
            {
                continue;
            }

            int length = kinds[beat - 1] == BeatKind.PrematureVentricular ? 0
                : RunFrom(beat, sinus.Count > 0 ? sinus[^Math.Min(Remembered, sinus.Count)..] : Ahead(beat));
            if (length > 0)
            {
                kinds.AsSpan(beat, length).Replace(BeatKind.Normal, BeatKind.PrematureAtrial);
                beat += length - 1;
            }
            else if (kinds[beat - 1] != BeatKind.PrematureVentricular)
            {
                sinus.Add(beat);
            }
        }
    }

    private bool IsCandidate(int beat) =>
        beat < kinds.Length && kinds[beat] == BeatKind.Normal && !isFibrillating[beat] && double.IsFinite(_logs[beat])
        && section.Beats[beat].Beat.IsTrusted && section.Beats[beat].Beat.Confidence >= 85 && kinds[beat - 1] != BeatKind.Unknown;

    /// <summary>At the start, the beats that follow must stand in for those before.</summary>
    private List<int> Ahead(int beat) => [.. Enumerable.Range(beat + 2, Remembered).Where(IsCandidate).DefaultIfEmpty(beat)];

    /// <summary>How many early beats begin here, if any.</summary>
    private int RunFrom(int first, List<int> sinus)
    {
        // A pause is followed by a shorter interval too, so the step must also be down from the usual one.
        double before = _logs[sinus[^1]];
        double usual = Math.Min(before, sinus.Select(beat => _logs[beat]).MedianOr(before));
        if (before - _logs[first] < LeastStepWithOtherP)
        {
            return 0;
        }

        if (usual - _logs[first] < LeastStepWithOtherP)
        {
            // Unless the slow beats keep coming back, as when salvos of early beats outnumber a slow sinus rhythm.
            sinus = [.. section.Around(first, 30).Where(beat => beat > 0 && IsCandidate(beat)
                && kinds[beat - 1] != BeatKind.PrematureVentricular && _logs[beat] - _logs[first] > PlainStep)];
            if (sinus.Count < 8 || before - _logs[first] < PlainStep)
            {
                return 0;
            }

            usual = before;
        }

        int end = first + 1;
        double limit = usual - Math.Min((usual - _logs[first]) * 0.6, PlainStep);
        while (end - first < LongestRun && _logs[end] < limit && (IsCandidate(end) || (end - first > 2 && IsCandidate(end + 1))))
        {
            end++;
        }

        return IsEctopic(first, end, usual, sinus) ? end - first : 0;
    }

    private bool IsEctopic(int first, int end, double usual, List<int> sinus)
    {
        double pace = _logs[first..end].Average();
        double step = usual - pace;
        double[] usualP = Waves.Mean([.. sinus.Select(beat => pWaves.Bends[beat])]);
        double change = Waves.Mean(pWaves.Bends[first..end]).Unlikeness(usualP);
        double noise = sinus.Select(beat => pWaves.Bends[beat].Unlikeness(usualP)).MedianOr(0);
        bool isOtherP = change > OtherP + noise / Math.Sqrt(end - first);

        // A tachycardia may outlast the recording, or slow down before it stops. Its P waves hide in the T waves.
        if (end - first >= 6 && pace < Math.Log(TachycardiaS))
        {
            return usual - _logs[first + 1] > PlainStep || (step > PlainStep && usual - _logs[first] > LeastStep);
        }

        double swing = section.Around(first, 12).Select(beat => Math.Abs(_logs[beat + 1] - _logs[beat])).Where(double.IsFinite)
            .Percentile(35) ?? 0;
        double least = Math.Min(PlainStep, Math.Max(isOtherP ? LeastStepWithOtherP : LeastStep, StepsPerSwing * swing));
        bool isAbrupt = step > least && _logs[end] - _logs[end - 1] > Math.Max(LeastRebound, least);

        // The two halves of an interval that noise has split add up to one.
        bool isSplit = section.IntervalsS[first] + section.IntervalsS[first + 1] < 1.1 * Math.Exp(usual)
            && section.Beats[first].Beat.Confidence < 95;
        return isAbrupt && !isSplit && (end - first) switch
        {
            1 => change > SameP || step > ClearStep,
            2 or 3 => step > PlainStep || (change > SameP && step > LeastStep),
            _ => change > SameP && step > PlainStep,
        };
    }
}
