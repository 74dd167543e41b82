using System.Text;
using System.Text.RegularExpressions;
using Tripoint.Analysis.Rhythm;
using Tripoint.Analysis.Variability;
using Tripoint.Monitor.Rhythm;

namespace Tripoint.Analysis.Findings;

/// <summary>Names the patterns that early beats form, by writing a letter for each beat.</summary>
internal static partial class EarlyBeatPatterns
{
    /// <summary>Beats further apart than this, or across a gap, are no pattern.</summary>
    private const double LongestIntervalS = 2.5;

    /// <summary>Three ectopic beats in a row are a run, a tachycardia, only over this rate.</summary>
    private const double TachycardiaBpm = 100;

    /// <summary>A run ends before an interval this many times the one before it.</summary>
    private const double RunEndingRatio = 1.6;

    /// <summary>Fewer slow atrial beats in a row are just early beats.</summary>
    private const int LeastAtrialRhythm = 6;

    /// <summary>The letter of each <see cref="BeatKind"/>.</summary>
    private const string Letters = "?NAV";

    /// <param name="beats">The beats.</param>
    /// <param name="judged">The time that a pattern must lie in, or null for all.</param>
    public static IEnumerable<Finding> Find(IReadOnlyList<ClassifiedBeat> beats, IReadOnlyList<Interval>? judged = null)
    {
        (string letters, List<double> timesS) = Spell(beats, judged);
        Finding Repeating(Match match, FindingKind kind) =>
            new(kind, timesS[match.Index], timesS[match.Index + match.Length - 1], match.ValueSpan.Count('V'));
        IEnumerable<Finding?> RunsIn(Match match) =>
            Runs(timesS.GetRange(match.Index, match.Length)).Select(run => NameRun(run, isVentricular: letters[match.Index] == 'V'));

        return Bigeminy().Matches(letters).Select(match => Repeating(match, FindingKind.VentricularBigeminy))
            .Concat(Trigeminy().Matches(letters).Select(match => Repeating(match, FindingKind.VentricularTrigeminy)))
            .Concat(InARow().Matches(letters).SelectMany(RunsIn).OfType<Finding>());
    }

    /// <summary>A letter for each beat, a space at each break, and the time of each of those.</summary>
    private static (string Letters, List<double> TimesS) Spell(IReadOnlyList<ClassifiedBeat> beats, IReadOnlyList<Interval>? judged)
    {
        bool Breaks(double lastS, ClassifiedBeat beat) =>
            beat.Beat.FollowsGap || beat.TimeS - lastS > LongestIntervalS || judged?.Holds((beat.TimeS + lastS) / 2) == false;

        var letters = new StringBuilder();
        List<double> timesS = [];
        foreach (ClassifiedBeat beat in beats)
        {
            if (timesS is [.., double lastS] && Breaks(lastS, beat))
            {
                letters.Append(' ');
                timesS.Add(beat.TimeS);
            }

            letters.Append(Letters[(int)beat.Kind]);
            timesS.Add(beat.TimeS);
        }

        return (letters.ToString(), timesS);
    }

    private static IEnumerable<List<double>> Runs(List<double> timesS)
    {
        int first = 0;
        for (int end = 1; end <= timesS.Count; end++)
        {
            if (end == timesS.Count || (end - first > 1 && timesS[end] - timesS[end - 1] > RunEndingRatio * (timesS[end - 1] - timesS[end - 2])))
            {
                yield return timesS[first..end];
                first = end;
            }
        }
    }

    private static Finding? NameRun(List<double> timesS, bool isVentricular)
    {
        bool isFast = 60 * (timesS.Count - 1) > TachycardiaBpm * (timesS[^1] - timesS[0]);
        FindingKind? kind = (isVentricular, timesS.Count, isFast) switch
        {
            (true, 2, _) => FindingKind.VentricularCouplet,
            (true, >= 3, true) => FindingKind.VentricularRun,
            (true, >= 3, false) => FindingKind.IdioventricularRhythm,
            (false, >= 3, true) => FindingKind.AtrialRun,
            (false, >= LeastAtrialRhythm, false) => FindingKind.EctopicAtrialRhythm,
            _ => null,
        };
        return kind is FindingKind named ? new Finding(named, timesS[0], timesS[^1], timesS.Count) : null;
    }

    [GeneratedRegex("V{2,}|A{3,}")]
    private static partial Regex InARow();

    [GeneratedRegex("(?<!V)V(?:[NA]V){2,}(?!V)")]
    private static partial Regex Bigeminy();

    [GeneratedRegex("(?<!V)V(?:[NA]{2}V){2,}(?!V)")]
    private static partial Regex Trigeminy();
}
