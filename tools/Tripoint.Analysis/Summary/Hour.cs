using Tripoint.Analysis.Findings;
using Tripoint.Analysis.Rhythm;
using Tripoint.Analysis.Variability;
using Tripoint.Monitor.Rhythm;
using Tripoint.Recordings;

namespace Tripoint.Analysis.Summary;

/// <summary>One row of a Holter summary. Where the recording's start is known, its hours are the clock's.</summary>
internal sealed record Hour(Interval Span, double JudgedS, int Beats, double? MeanBpm, double? LowestBpm, double? HighestBpm, Hrv Hrv)
{
    private const int Seconds = 3600;

    public int EarlyBeats { get; private init; }

    public int VentricularBeats { get; private init; }

    public int AtrialBeats { get; private init; }

    public int Pauses { get; private init; }

    public double FibrillationS { get; private init; }

    public static IEnumerable<Hour> Of(RecordingAnalysis analysis, List<(double Bpm, double TimeS)> runningRates)
    {
        double offsetS = ((StartTime.Parts(analysis.Start)?.Time.ToTimeSpan().TotalSeconds ?? 0) + analysis.FromS) % Seconds;
        List<Finding> pauses = [.. analysis.Findings.Where(finding => finding.Kind == FindingKind.Pause)];
        List<Interval> fibrillation = analysis.Findings.SpansOf(FindingKind.AtrialFibrillation);
        for (int hour = 0; hour * (double)Seconds - offsetS < analysis.DurationS; hour++)
        {
            Interval span = new(Math.Max(0, hour * (double)Seconds - offsetS), Math.Min(analysis.DurationS, (hour + 1.0) * Seconds - offsetS));

            // The last beat of a list stands at its very end.
            Interval open = span.EndS < analysis.DurationS ? span : span with { EndS = double.MaxValue };
            List<ClassifiedBeat> beats = [.. analysis.Beats.During(open, beat => beat.TimeS)];
            List<double?> rates = [.. runningRates.During(open, rate => rate.TimeS).Select(rate => (double?)rate.Bpm)];
            double? meanS = analysis.GoodIntervals.During(open, interval => interval.EndS).Average(interval => (double?)interval.LengthS);
            var normal = new NormalIntervals([.. analysis.Intervals.Kept.During(open, interval => interval.EndS)], 0);
            double judgedS = analysis.Judged.Within(span).TotalS();
            yield return new Hour(span, judgedS, beats.Count, 60 / meanS, rates.Min(), rates.Max(), Hrv.Of(normal, null))
            {
                EarlyBeats = beats.Count(beat => analysis.EarlyKindOf(beat) is not null),
                VentricularBeats = beats.Count(beat => beat.Kind == BeatKind.PrematureVentricular),
                AtrialBeats = beats.Count(beat => beat.Kind == BeatKind.PrematureAtrial),
                Pauses = pauses.During(open, pause => pause.StartS).Count(),
                FibrillationS = fibrillation.Within(span).TotalS(),
            };
        }
    }
}
