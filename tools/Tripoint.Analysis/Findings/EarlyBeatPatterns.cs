using System.Text;
using System.Text.RegularExpressions;
using Tripoint.Analysis.Rhythm;
using Tripoint.Monitor.Rhythm;

namespace Tripoint.Analysis.Findings;

/// <summary>Names the patterns that early beats form, by writing a letter for each beat.</summary>
internal static class EarlyBeatPatterns
{
    /// <summary>Beats further apart than this, or across a gap, are no pattern.</summary>
    private const double LongestIntervalS = 2.5;

    private static readonly (FindingKind Kind, string Pattern)[] Patterns =
    [
        (FindingKind.VentricularCouplet, "(?<!V)VV(?!V)"),
        (FindingKind.VentricularRun, "V{3,}"),
        (FindingKind.AtrialRun, "A{3,}"),
        (FindingKind.VentricularBigeminy, "(?<!V)V(?:[NA]V){2,}(?!V)"),
        (FindingKind.VentricularTrigeminy, "(?<!V)V(?:[NA]{2}V){2,}(?!V)"),
    ];

    public static IEnumerable<Finding> Find(IReadOnlyList<ClassifiedBeat> beats)
    {
        var letters = new StringBuilder();
        List<double> timesS = [];
        foreach (ClassifiedBeat beat in beats)
        {
            if (timesS.Count > 0 && (beat.Beat.FollowsGap || beat.TimeS - timesS[^1] > LongestIntervalS))
            {
                letters.Append(' ');
                timesS.Add(beat.TimeS);
            }

            letters.Append(beat.Kind switch
            {
                BeatKind.PrematureVentricular => 'V',
                BeatKind.PrematureAtrial => 'A',
                BeatKind.Normal =>
                'N',
                _ => '?'
            });
            timesS.Add(beat.TimeS);
        }

        string text = letters.ToString();
        return Patterns.SelectMany(named => Regex.Matches(text, named.Pattern).Select(match => new Finding(
            named.Kind, timesS[match.Index], timesS[match.Index + match.Length - 1], match.Value.Count(letter => letter == match.Value[0]))));
    }
}
