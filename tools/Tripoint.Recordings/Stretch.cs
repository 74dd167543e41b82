namespace Tripoint.Recordings;

/// <summary>The part of a recording to use, in seconds from its first sample.</summary>
internal sealed record Stretch(double FromS = 0, double ToS = double.PositiveInfinity)
{
    public static Stretch Whole { get; } = new();

    public bool Holds(double timeS) => timeS >= FromS && timeS <= ToS;

    public InputException BeyondEnd(double durationS) => new($"--from {FromS:0.###} lies past its end, at {durationS:0.###} s");

    /// <summary>Those inside, timed from its start.</summary>
    public List<Mark> Cut(List<Mark> marks) => marks.FindAll(mark => Holds(mark.TimeS)).ConvertAll(mark => mark with { TimeS = mark.TimeS - FromS });

    /// <inheritdoc cref="Cut(List{Mark})"/>
    public IReadOnlyList<DetectedBeat> Cut(IReadOnlyList<DetectedBeat> beats)
    {
        IReadOnlyList<DetectedBeat> inside = this == Whole ? beats : [.. beats.Where(beat => Holds(beat.TimeS)).Select((beat, i) =>
            beat with { TimeS = beat.TimeS - FromS, ReportedS = beat.ReportedS - FromS, FollowsGap = beat.FollowsGap || i == 0 })];
        return inside.Any(beat => !beat.FollowsGap) ? inside
            : throw (FromS > beats[^1].TimeS ? BeyondEnd(beats[^1].TimeS) : new InputException("it has no interval between --from and --to"));
    }
}
