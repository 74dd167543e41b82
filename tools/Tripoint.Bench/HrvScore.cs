using Tripoint.Analysis;
using Tripoint.Analysis.Variability;
using Tripoint.Scoring;

namespace Tripoint.Bench;

/// <summary>How far SDNN and RMSSD from our beats lie from those that the labels give, in percent.</summary>
internal sealed record HrvScore(string Name, double SdnnError, double RmssdError)
{
    /// <summary>Null unless the record's rhythm labels call all of it sinus rhythm.</summary>
    public static HrvScore? Of(LabelledRecord record)
    {
        if (record.Labels.Rhythms.Count == 0 || record.Labels.Rhythms.Any(change => change.Note != "(N"))
        {
            return null;
        }

        Hrv ours = new RecordingAnalysis(record.Counts).Hrv;
        var truth = Hrv.Of(
            new NormalIntervals(
                [.. record.Labels.Beats.Zip(record.Labels.Beats.Skip(1))
                    .Where(pair => Labels.SinusSymbols.Contains(pair.First.Symbol) && Labels.SinusSymbols.Contains(pair.Second.Symbol))
                    .Select(pair => new Interval(pair.First.TimeS, pair.Second.TimeS))],
                0),
            null);
        return new HrvScore(record.Name, Error(ours.SdnnMs, truth.SdnnMs), Error(ours.RmssdMs, truth.RmssdMs));
    }

    private static double Error(double? ours, double? truth) => 100 * Math.Abs(ours / truth - 1 ?? 1);
}
