using Tripoint.Monitor.Rhythm;
using Tripoint.Recordings;

namespace Tripoint.Analysis.Shapes;

/// <summary>A beat of a family, and the sample of the recording at which it fits the others best.</summary>
internal readonly record struct FamilyMember(double TimeS, long Peak)
{
    public long FirstSample => Peak - MeanBeat.Before;
}

/// <summary>Beats of one kind and shape, through a whole recording.</summary>
internal sealed class DrawnFamily(BeatKind kind, double[] qrs, double exampleS)
{
    private readonly long[] _sum = new long[MeanBeat.Length];

    public BeatKind Kind { get; } = kind;

    public double[] Qrs { get; } = qrs;

    public double ExampleS { get; } = exampleS;

    public List<FamilyMember> Members { get; } = [];

    public int Beats => Members.Count;

    /// <summary>How many of them are in the mean. One that is cut by a gap or an end is not.</summary>
    public int Averaged { get; private set; }

    public MeanBeat Mean => MeanBeat.Of(Array.ConvertAll(_sum, sum => sum / Adc.CountsPerMillivolt), Averaged);

    /// <param name="member">The beat.</param>
    /// <param name="wave">Its counts, from its first sample.</param>
    public void Add(FamilyMember member, ReadOnlySpan<int> wave)
    {
        Members.Add(member);
        Weigh(wave, 1);
    }

    /// <summary>The family that some of these members make, under another kind or the same.</summary>
    public DrawnFamily Part(BeatKind partKind, List<FamilyMember> members, SampleCache counts)
    {
        var part = new DrawnFamily(partKind, Qrs, members.Exists(member => member.TimeS == ExampleS) ? ExampleS : members[0].TimeS);
        part.Members.AddRange(members);

        // Most edits take a few beats from thousands, so only the fewer are read again.
        bool isMost = 2 * members.Count > Beats;
        if (isMost)
        {
            _sum.CopyTo(part._sum, 0);
            part.Averaged = Averaged;
        }

        foreach (FamilyMember member in (isMost ? Members.Except(members) : members).Where(member => member.FirstSample >= 0))
        {
            part.Weigh(counts.Read(member.FirstSample, MeanBeat.Length), isMost ? -1 : 1);
        }

        return part;
    }

    private void Weigh(ReadOnlySpan<int> wave, int weight)
    {
        if (wave.Length < MeanBeat.Length || wave[..MeanBeat.Length].Contains(Adc.Missing))
        {
            return;
        }

        Averaged += weight;
        for (int i = 0; i < MeanBeat.Length; i++)
        {
            _sum[i] += weight * wave[i];
        }
    }
}
