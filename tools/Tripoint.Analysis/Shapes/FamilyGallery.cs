using Tripoint.Analysis.Findings;
using Tripoint.Analysis.Rhythm;
using Tripoint.Monitor.Rhythm;
using Tripoint.Recordings;

namespace Tripoint.Analysis.Shapes;

/// <summary>Gathers the sections' families for the report. Those of one kind that look alike become one.</summary>
internal sealed class FamilyGallery
{
    /// <summary>Wider than a family of one section, as a reader wants a few shapes, not every shade of one.</summary>
    private const double SameShape = 0.15;
    private const int MostKept = 200;
    private const int MostShown = 12;

    /// <summary>A smaller family is most often noise.</summary>
    private const int LeastShown = 3;

    private readonly List<DrawnFamily> _families = [];

    /// <summary>The commonest of each kind first, so that none is crowded out; then by number.</summary>
    public List<DrawnFamily> Largest() => [.. _families.Where(family => family.Averaged > 0).GroupBy(family => family.Kind)
        .SelectMany(ofKind => ofKind.OrderByDescending(family => family.Beats).Index())
        .Where(ranked => ranked.Index == 0 || ranked.Item.Beats >= LeastShown)
        .OrderBy(ranked => ranked.Index > 0).ThenByDescending(ranked => ranked.Item.Beats).Take(MostShown).Select(ranked => ranked.Item)
        .OrderBy(family => family.Kind).ThenByDescending(family => family.Beats)];

    /// <summary>Takes the beats from <paramref name="first"/> up to <paramref name="end"/> that have a kind.</summary>
    public void Add(Section section, SectionReading reading, int first, int end)
    {
        foreach (BeatFamily family in reading.Families.All)
        {
            foreach (IGrouping<BeatKind, int> beats in family.Members
                .Where(beat => beat >= first && beat < end && reading.Kinds[beat] != BeatKind.Unknown).GroupBy(beat => reading.Kinds[beat]))
            {
                int example = beats.MinBy(beat => reading.Families.Misfits[beat]);
                (DrawnFamily drawn, int shift) = Place(beats.Key, reading.Families, example, section.Beats[example].TimeS);
                foreach (int beat in beats)
                {
                    int peak = section.Peaks[beat] + shift;
                    drawn.Add(
                        new FamilyMember(section.Beats[beat].TimeS, (long)section.StartS * Section.Rate + peak),
                        peak < MeanBeat.Before ? [] : section.Counts.AsSpan(Math.Min(peak - MeanBeat.Before, section.Counts.Length)));
                }
            }
        }
    }

    /// <summary>After a reader's edits: each family without the beats that are gone, and split by the kinds that the rest now have.</summary>
    public FamilyGallery Regroup(ClassifiedBeat[] beats, SampleCache counts)
    {
        BeatKind KindNow(FamilyMember member) =>
            beats.FirstFrom(member.TimeS, beat => beat.TimeS) is int at && at < beats.Length && beats[at].TimeS == member.TimeS
                ? beats[at].Kind
                : BeatKind.Unknown;
        var regrouped = new FamilyGallery();
        regrouped._families.AddRange(_families.SelectMany(family => family.Members.GroupBy(KindNow).Where(part => part.Key != BeatKind.Unknown)
            .Select(part => family.Part(part.Key, [.. part], counts))));
        return regrouped;
    }

    private (DrawnFamily Family, int Shift) Place(BeatKind kind, BeatFamilies families, int example, double exampleS)
    {
        (double Distance, int Shift, DrawnFamily? Family) best = (double.MaxValue, 0, null);
        foreach (DrawnFamily drawn in _families.Where(drawn => drawn.Kind == kind))
        {
            (double distance, int shift) = families.Fit(example, new BeatFamily(drawn.Qrs));
            best = distance < best.Distance ? (distance, shift, drawn) : best;
        }

        if (best.Family is not null && (best.Distance < SameShape || _families.Count >= MostKept))
        {
            return (best.Family, best.Shift);
        }

        _families.Add(new DrawnFamily(kind, families.Of[example].Qrs, exampleS));
        return (_families[^1], 0);
    }
}
