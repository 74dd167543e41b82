using System.Runtime.InteropServices;
using Tripoint.Analysis.Rhythm;
using Tripoint.Analysis.Variability;
using Tripoint.Monitor.Rhythm;

namespace Tripoint.Analysis.Findings;

/// <summary>
/// Goes over the firmware's beats again with what it cannot have: the whole signal, and the beats to come. Pauses and rates stay as
/// the firmware found them.
/// </summary>
internal sealed class SecondPass : IRhythmReading
{
    /// <summary>Sections overlap, so that every beat is read with its neighbours on both sides.</summary>
    private const int SectionSamples = 15 * 60 * Section.Rate;
    private const int MarginSamples = 60 * Section.Rate;

    /// <summary>Fewer irregular beats in a row are as likely a burst of early ones.</summary>
    private const double ShortestFibrillationS = 8;

    private const double FirmwareWarmUpS = 60;
    private const int FirmwareWeight = 16;

    private readonly List<Finding> _flutter = [];
    private readonly bool[] _isFibrillating;
    private readonly double[] _timesS;

    public SecondPass(IEnumerable<int> counts, RhythmAnalysis stream, BeatScorer? scoreVentricular = null, BeatScorer? scoreFibrillation = null)
    {
        Beats = [.. stream.Beats];
        DurationS = stream.DurationS;
        _timesS = [.. Beats.Select(beat => beat.TimeS)];
        _isFibrillating = new bool[Beats.Length];
        List<Episode> flagged = stream.Episodes.FindAll(episode => episode.Kind == EpisodeKind.AtrialFibrillation);
        foreach ((int[] samples, double startS, Interval own) in Sections(counts))
        {
            (int first, int end) = (_timesS.PlaceOf(startS), _timesS.PlaceOf(startS + (double)samples.Length / Section.Rate));
            if (first < end)
            {
                Keep(first, own, new SectionReading(
                    new Section(samples, startS, stream.Beats[first..end]),
                    scoreVentricular ?? ((_, inputs) => EctopyNetwork.Score(inputs)),
                    scoreFibrillation ?? ((timeS, inputs) => FibrillationNetwork.Score(inputs) + FirmwareVote(flagged, timeS))));
            }
        }

        List<Finding> fibrillation = [.. Fibrillation()];
        IEnumerable<Finding> streamed = stream.Episodes.Where(episode => episode.Kind != EpisodeKind.AtrialFibrillation).Select(Finding.Of)
            .Where(finding => !_flutter.Exists(finding.Overlaps)
                && !(finding.Kind == FindingKind.IrregularRhythm && fibrillation.Exists(finding.Overlaps)));
        Findings = [.. _flutter.Concat(fibrillation).Concat(streamed).Concat(EarlyBeatPatterns.Find(Beats))
            .OrderBy(finding => finding.StartS).ThenBy(finding => finding.Kind)];
    }

    public ClassifiedBeat[] Beats { get; }

    public List<Finding> Findings { get; }

    public double DurationS { get; }

    /// <summary>
    /// The firmware's rule errs in other places than the network. It needs some beats to speak, so its early silence says nothing.
    /// </summary>
    private static int FirmwareVote(List<Episode> flagged, double timeS)
    {
        if (timeS < FirmwareWarmUpS)
        {
            return 0;
        }

        return flagged.Exists(episode => timeS >= episode.StartS && timeS <= episode.EndS) ? FirmwareWeight : -FirmwareWeight;
    }

    /// <summary>Each section with its margins, when that begins, and the span that is its own.</summary>
    private static IEnumerable<(int[] Samples, double StartS, Interval Own)> Sections(IEnumerable<int> counts)
    {
        List<int> samples = [];
        double startS = 0;
        double ownStartS = 0;
        foreach (int[] chunk in counts.Chunk(MarginSamples))
        {
            // A section is cut only when another follows that is long enough to learn from.
            samples.AddRange(chunk);
            if (samples.Count >= 2 * SectionSamples)
            {
                double ownEndS = startS + SectionSamples / Section.Rate;
                yield return (CollectionsMarshal.AsSpan(samples)[..(SectionSamples + MarginSamples)].ToArray(), startS, new(ownStartS, ownEndS));
                samples.RemoveRange(0, SectionSamples - MarginSamples);
                (startS, ownStartS) = (ownEndS - MarginSamples / Section.Rate, ownEndS);
            }
        }

        yield return ([.. samples], startS, new(ownStartS, double.PositiveInfinity));
    }

    private void Keep(int first, Interval own, SectionReading reading)
    {
        for (int beat = _timesS.PlaceOf(own.StartS); beat < Math.Min(_timesS.PlaceOf(own.EndS), first + reading.Kinds.Length); beat++)
        {
            Beats[beat] = Beats[beat] with { Kind = reading.Kinds[beat - first] };
            _isFibrillating[beat] = reading.IsFibrillating[beat - first];
        }

        foreach (Interval span in reading.Flutter.Where(span => span.EndS > own.StartS && span.StartS < own.EndS))
        {
            if (_flutter.Count == 0 || _flutter[^1].EndS < span.StartS)
            {
                _flutter.Add(new Finding(FindingKind.VentricularFlutter, span.StartS, span.EndS));
            }

            _flutter[^1] = _flutter[^1] with { EndS = span.EndS };
        }
    }

    private IEnumerable<Finding> Fibrillation()
    {
        // Nothing is claimed for a long silence, such as while the leads were off.
        bool Continues(int beat) => beat < Beats.Length && _isFibrillating[beat] && _timesS[beat] - _timesS[beat - 1] < 10;
        for (int first = 0, end; first < Beats.Length; first = end)
        {
            for (end = first + 1; _isFibrillating[first] && Continues(end);)
            {
                end++;
            }

            if (_timesS[end - 1] - _timesS[first] >= ShortestFibrillationS)
            {
                yield return new Finding(FindingKind.AtrialFibrillation, _timesS[first], _timesS[end - 1]);
            }
        }
    }
}
