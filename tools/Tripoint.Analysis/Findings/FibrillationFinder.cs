using Tripoint.Analysis.Findings.Features;
using Tripoint.Analysis.Models;
using Tripoint.Analysis.Variability;

namespace Tripoint.Analysis.Findings;

/// <summary>Finds atrial fibrillation in a run of intervals, with or without the P waves before them.</summary>
internal static class FibrillationFinder
{
    private const double PlainlyNone = -8;

    /// <summary>No episode is carried over a longer stretch without a usable interval.</summary>
    private const double LongestLapseS = 10;

    /// <summary>Neighbours share most of their span, so only one interval in so many is judged.</summary>
    private const int EcgStride = 4;
    private const int ListStride = 8;

    /// <summary>Fewer irregular beats in a row are as likely a burst of early ones. Without P waves it takes the field's 30 s to tell.</summary>
    private const double ShortestInEcgS = 8;
    private const double ShortestInListS = 30;

    private static readonly EpisodePath InEcg = new(Threshold: -0.5, MostEvidence: 3, SwitchPrice: 7);
    private static readonly EpisodePath InList = new(Threshold: 0, MostEvidence: 3, SwitchPrice: 12);

    public static List<Interval> Find(Interval[] intervals, FibrillationFeatures? atria, IJudge judge)
    {
        if (intervals.Length < IntervalFeatures.LeastIntervals)
        {
            return [];
        }

        double[] logs = Array.ConvertAll(intervals, interval => Math.Log(interval.LengthS));
        var row = new FeatureRow();
        double Ask(int middle)
        {
            if (IntervalFeatures.IsPlainlyRegular(logs, middle))
            {
                return PlainlyNone;
            }

            double byIntervals = judge.Score(Question.Intervals, intervals[middle].EndS, IntervalFeatures.AddTo(row.Clear(), logs, middle));
            if (atria is null || byIntervals < judge.HopelessOdds)
            {
                return byIntervals;
            }

            row.Add("odds by the intervals", byIntervals);
            return judge.Score(Question.Fibrillation, intervals[middle].EndS, atria.AddTo(row, middle));
        }

        (int stride, EpisodePath path, double shortestS) = atria is null ? (ListStride, InList, ShortestInListS) : (EcgStride, InEcg, ShortestInEcgS);
        double[] odds = [.. Enumerable.Range(0, (logs.Length + stride - 1) / stride)
            .Select(step => Ask(Math.Min(logs.Length - 1, step * stride + stride / 2)))];
        return [.. path.Find(odds)
            .Select(steps => intervals[(steps.First * stride)..Math.Min(logs.Length, (steps.Last + 1) * stride)])
            .Where(episode => episode.TotalS() >= shortestS)
            .SelectMany(episode => episode.Merge(LongestLapseS))];
    }
}
