using Tripoint.Analysis.Findings;
using Tripoint.Analysis.Findings.Features;
using Tripoint.Analysis.Models;
using Tripoint.Analysis.Rhythm;
using Tripoint.Analysis.Variability;
using Tripoint.Monitor.Rhythm;
using Tripoint.Recordings;

namespace Tripoint.Analysis.Corrections;

/// <summary>
/// Looks for atrial fibrillation again, with corrected beats. It goes back to the signal a tile at a time, and remembers each, so that one
/// more edit costs one tile.
/// </summary>
internal sealed class FibrillationReview(SampleCache counts, IJudge judge)
{
    private const int TileS = 300;
    private const int MarginS = 60;

    private readonly Dictionary<int, (ClassifiedBeat[] Beats, int[] Conducted, List<Interval> Found)> _tiles = [];

    /// <summary>The fibrillation in the tiles that <paramref name="wanted"/> touches.</summary>
    public List<Interval> Find(ClassifiedBeat[] beats, List<Interval> legible, List<Interval> wanted) =>
        Enumerable.Range(0, (int)(beats.LastOrDefault().TimeS / TileS) + 1).Where(tile => wanted.Overlaps(SpanOf(tile)))
            .SelectMany(tile => InTile(tile, beats, legible).Within(SpanOf(tile))).Merge();

    private static Interval SpanOf(int tile) => new(tile * (double)TileS, (tile + 1.0) * TileS);

    /// <summary>Fibrillation is sought before atrial beats are, so only the reader's word sets one of those apart.</summary>
    private static bool IsConducted(ClassifiedBeat beat) =>
        beat is { Kind: BeatKind.Normal } or { Kind: BeatKind.PrematureAtrial, IsCorrected: false };

    private List<Interval> InTile(int tile, ClassifiedBeat[] all, List<Interval> legible)
    {
        var span = new Interval(Math.Max(0, SpanOf(tile).StartS - MarginS), SpanOf(tile).EndS + MarginS);
        ClassifiedBeat[] beats = [.. all.During(span, beat => beat.TimeS)];
        Interval EndingAt(int beat) => new(beats[beat - 1].TimeS, beats[beat].TimeS);
        int[] conducted = [.. Enumerable.Range(0, beats.Length).Where(beat => beat > 0 && !beats[beat].Beat.FollowsGap
            && IsConducted(beats[beat - 1]) && IsConducted(beats[beat]) && EndingAt(beat).LengthS <= Section.LongestIntervalS
            && !legible.GapsIn(EndingAt(beat)).Any())];
        if (conducted.Length == 0)
        {
            return [];
        }

        if (!_tiles.TryGetValue(tile, out var known) || !known.Beats.SequenceEqual(beats) || !known.Conducted.SequenceEqual(conducted))
        {
            int[] samples = counts.Read((long)span.StartS * Section.Rate, (int)span.LengthS * Section.Rate);
            var section = new Section(samples, span.StartS, Array.ConvertAll(beats, beat => beat.Beat), new Workspace([]));
            var families = new BeatFamilies(section);
            var atria = new FibrillationFeatures(section, families, new AtrialSignal(section, families), conducted);
            _tiles[tile] = known = (beats, conducted, FibrillationFinder.Find(Array.ConvertAll(conducted, EndingAt), atria, judge));
        }

        return known.Found;
    }
}
