using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using Tripoint.Analysis.Models;
using Tripoint.Analysis.Rhythm;
using Tripoint.Analysis.Shapes;
using Tripoint.Analysis.Variability;
using Tripoint.Monitor.Rhythm;
using Tripoint.Recordings;

namespace Tripoint.Analysis.Findings;

/// <summary>
/// Goes over the firmware's beats again with what it cannot have: the whole signal, and the beats to come. Slow and fast rates stay
/// as the firmware found them.
/// </summary>
internal sealed class SecondPass : IRhythmReading
{
    /// <summary>Sections overlap, so that every beat is read with its neighbours on both sides.</summary>
    private const int SectionSamples = 15 * 60 * Section.Rate;
    private const int MarginSamples = 60 * Section.Rate;

    private readonly double[] _timesS;
    private readonly bool[] _endsLegibleInterval;
    private readonly List<Finding> _found = [];

    public SecondPass(IEnumerable<int> counts, RhythmAnalysis stream, IJudge? judge = null)
    {
        Beats = [.. stream.Beats];
        DurationS = stream.DurationS;
        _timesS = [.. Beats.Select(beat => beat.TimeS)];
        _endsLegibleInterval = new bool[Beats.Length];
        Judge = new FirmwareVote(judge ?? ShippedModels.Instance, stream.Episodes.Select(Finding.Of).SpansOf(FindingKind.AtrialFibrillation));
        var line = new LineTrace();
        ConcurrentBag<double[][]> shelf = [];
        Reading Read((int[] Samples, double StartS, Interval Own) part)
        {
            (int first, int end) = (_timesS.PlaceOf(part.StartS), _timesS.PlaceOf(part.StartS + (double)part.Samples.Length / Section.Rate));
            var section = new Section(part.Samples, part.StartS, [.. stream.Beats[first..end].Select(beat => beat.Beat)], new Workspace(shelf));
            SectionReading? rhythm = first < end ? new SectionReading(section, Judge) : null;
            return new Reading(section, rhythm, LineTrace.Measure(section, part.Own), first, part.Own);
        }

        // Only the shipped models can be asked from several threads.
        foreach (Reading read in judge is null ? Sections(counts).MapOnCores(Read) : Sections(counts).Select(Read))
        {
            line.Blocks.AddRange(read.Line);
            if (read.Rhythm is not null)
            {
                Keep(read.Section, read.Rhythm, read.FirstBeat, read.Own);
            }

            read.Section.Workspace.Dispose();
        }

        List<Interval> oscillation = _found.SpansOf(FindingKind.VentricularFlutter, FindingKind.VentricularTachycardia);
        var silences = new PauseFinder(line, Beats, oscillation);
        BreakAt(silences.Gaps);
        oscillation = [.. oscillation.SelectMany(silences.Pauses.Concat(silences.Gaps).Merge().GapsIn).Where(span => span.LengthS >= 2)];
        List<Interval> pauses = [.. silences.Pauses.Concat(stream.Episodes.Where(episode => episode.Kind == EpisodeKind.Pause)
            .Select(episode => new Interval(episode.StartS, episode.EndS))
            .Where(pause => silences.IsEmpty(pause) && !oscillation.Overlaps(pause)))];
        Judged = Enumerable.Range(0, Beats.Length).Where(beat => _endsLegibleInterval[beat])
            .Select(beat => new Interval(_timesS[beat - 1], _timesS[beat])).Concat(oscillation).Concat(pauses).Merge();
        Findings = Collect(stream.Episodes, oscillation, pauses).Concat(silences.Doubtful.Select(span => new Finding(FindingKind.PauseOrGap, span)))
            .InOrder();
    }

    public ClassifiedBeat[] Beats { get; }

    public List<Finding> Findings { get; }

    public List<Interval> Judged { get; }

    public double DurationS { get; }

    public FamilyGallery Gallery { get; } = new();

    /// <summary>The models, with the firmware's vote.</summary>
    public IJudge Judge { get; }

    /// <summary>Each section with its margins, when that begins, and the span that is its own.</summary>
    private static IEnumerable<(int[] Samples, double StartS, Interval Own)> Sections(IEnumerable<int> counts)
    {
        List<int> samples = [];
        double startS = 0;
        double ownStartS = 0;
        foreach (int[] chunk in SampleCache.Blocks(counts, MarginSamples))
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

    private void Keep(Section section, SectionReading reading, int first, Interval own)
    {
        (int firstOwn, int endOwn) = (_timesS.PlaceOf(own.StartS), Math.Min(_timesS.PlaceOf(own.EndS), first + reading.Kinds.Length));
        for (int beat = firstOwn; beat < endOwn; beat++)
        {
            Beats[beat] = Beats[beat] with { Kind = reading.Kinds[beat - first] };
            _endsLegibleInterval[beat] = reading.EndsLegibleInterval[beat - first];
        }

        Gallery.Add(section, reading, firstOwn - first, endOwn - first);
        _found.AddRange(reading.Findings.Where(finding => finding.EndS > own.StartS && finding.StartS < own.EndS).Select(finding =>
            finding with { StartS = Math.Max(finding.StartS, own.StartS), EndS = Math.Min(finding.EndS, own.EndS) }));
    }

    /// <summary>The firmware takes a dead line for a long interval.</summary>
    private void BreakAt(List<Interval> gaps)
    {
        foreach (Interval gap in gaps)
        {
            for (int beat = _timesS.PlaceOf(gap.StartS + 1e-3); beat < Beats.Length && beat <= _timesS.PlaceOf(gap.EndS); beat++)
            {
                Beats[beat] = Beats[beat] with { Beat = Beats[beat].Beat with { FollowsGap = true } };
                _endsLegibleInterval[beat] = false;
            }
        }
    }

    private IEnumerable<Finding> Collect(List<Episode> streamed, List<Interval> oscillation, List<Interval> pauses)
    {
        List<Interval> beating = [.. Judged.SelectMany(oscillation.GapsIn)];
        List<Interval> fibrillation = _found.SpansOf(FindingKind.AtrialFibrillation);
        List<Interval> flutter = [.. _found.SpansOf(FindingKind.VentricularFlutter).SelectMany(oscillation.Within)];
        IEnumerable<Finding> rhythms = streamed.Where(episode => episode.Kind is not (EpisodeKind.AtrialFibrillation or EpisodeKind.Pause))
            .Select(Finding.Of).WithoutExplained(fibrillation);
        return [
            .. flutter.Select(span => new Finding(FindingKind.VentricularFlutter, span)),
            .. oscillation.SelectMany(flutter.GapsIn).Select(span => new Finding(FindingKind.VentricularTachycardia, span)),
            .. pauses.Merge(-PauseFinder.TouchingS).Select(span => new Finding(FindingKind.Pause, span)),
            .. fibrillation.SelectMany(span => beating.Cut(FindingKind.AtrialFibrillation, span)),
            .. rhythms.SelectMany(finding => beating.Cut(finding.Kind, finding.Span)),
            .. EarlyBeatPatterns.Find(Beats, Judged)];
    }

    private sealed record Reading(Section Section, SectionReading? Rhythm, List<LineBlock> Line, int FirstBeat, Interval Own);
}
