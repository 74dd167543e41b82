using System.Globalization;
using Tripoint.Analysis.Findings;
using Tripoint.Analysis.Rhythm;
using Tripoint.Analysis.Variability;
using Tripoint.Monitor.Rhythm;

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
        double offsetS = SecondsPastTheHour(analysis.Start);
        int HourOf(double timeS) => (int)((timeS + offsetS) / Seconds);
        ILookup<int, ClassifiedBeat> beats = analysis.Beats.ToLookup(beat => HourOf(beat.TimeS));
        ILookup<int, Interval> good = analysis.GoodIntervals.ToLookup(interval => HourOf(interval.EndS));
        ILookup<int, Interval> normal = analysis.Intervals.Kept.ToLookup(interval => HourOf(interval.EndS));
        ILookup<int, double?> rates = runningRates.ToLookup(rate => HourOf(rate.TimeS), rate => (double?)rate.Bpm);
        ILookup<int, Finding> pauses = analysis.Findings.Where(finding => finding.Kind == FindingKind.Pause).ToLookup(pause => HourOf(pause.StartS));
        List<Interval> fibrillation = analysis.Findings.SpansOf(FindingKind.AtrialFibrillation);
        for (int hour = 0; hour * (double)Seconds - offsetS < analysis.DurationS; hour++)
        {
            Interval span = new(Math.Max(0, hour * (double)Seconds - offsetS), Math.Min(analysis.DurationS, (hour + 1.0) * Seconds - offsetS));
            yield return new Hour(
                span, analysis.Judged.Within(span).TotalS(), beats[hour].Count(), 60 / good[hour].Average(interval => (double?)interval.LengthS),
                rates[hour].Min(), rates[hour].Max(), Hrv.Of(new NormalIntervals([.. normal[hour]], 0), null))
            {
                EarlyBeats = beats[hour].Count(beat => analysis.EarlyKindOf(beat) is not null),
                VentricularBeats = beats[hour].Count(beat => beat.Kind == BeatKind.PrematureVentricular),
                AtrialBeats = beats[hour].Count(beat => beat.Kind == BeatKind.PrematureAtrial),
                Pauses = pauses[hour].Count(),
                FibrillationS = fibrillation.Within(span).TotalS(),
            };
        }
    }

    /// <summary>The start is a time of day, with or without a date and a zone.</summary>
    private static double SecondsPastTheHour(string? start) =>
        DateTimeOffset.TryParse(start, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset time)
            ? time.TimeOfDay.TotalSeconds % Seconds : 0;
}
