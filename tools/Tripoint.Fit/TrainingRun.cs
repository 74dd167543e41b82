using Tripoint.Detection;
using Tripoint.Recordings;
using Tripoint.Scoring;

namespace Tripoint.Fit;

/// <summary>The networks of one round of fitting. Each is null until it has first been fitted.</summary>
internal sealed record DetectorNetworks(IntegerNetwork? Screen = null, IntegerNetwork? Shape = null, IntegerNetwork? Review = null);

/// <summary>
/// Judges inside the real detector with the networks fitted so far, and notes every question it is asked.
/// The next round thus learns from the states that this one's own mistakes lead to.
/// </summary>
internal sealed class TrainingRun(DetectorNetworks networks, Labels labels) : IClassifiers
{
    private const double StepS = 2.0 / Beat.SamplesPerSecond;

    private readonly double[] _beatsS = [.. labels.Beats.Select(beat => beat.TimeS)];
    private readonly List<(double TimeS, int[] Inputs)> _glances = [];
    private readonly List<(double TimeS, int[] Inputs)> _shapes = [];
    private readonly List<(double TimeS, int[] Inputs)> _reviews = [];

    public List<DetectedBeat> Detect(int[] counts) => [.. DetectorFeed.Run(listener => new TripointDetector(listener, this), counts, 1000)];

    public int Screen(Candidate candidate, int[] inputs)
    {
        double timeS = TimeOf(candidate);
        _glances.Add((timeS, [.. inputs]));

        // In the first round there is no network, and the labels decide.
        return networks.Screen?.Score(inputs) ?? (Math.Abs(NearestBeat(timeS) - timeS) < 0.08 ? 127 : -127);
    }

    public int ScoreShape(Candidate candidate, int[] inputs)
    {
        _shapes.Add((TimeOf(candidate), [.. inputs]));
        return networks.Shape?.Score(inputs) ?? inputs[ShapeInput.ScreenScore];
    }

    public int Review(Candidate candidate, int[] inputs)
    {
        _reviews.Add((TimeOf(candidate), [.. inputs]));
        return networks.Review?.Score(inputs) ?? candidate.Score;
    }

    public int ScoreQuality(Candidate beat, int[] inputs) => 0;

    /// <summary>The right answer is yes for the one candidate nearest to each label, if it is near enough to count.</summary>
    public (Examples Screen, Examples Shape, Examples Review) Collect(Func<double, bool> isLeftOut)
    {
        HashSet<double> right = [.. _glances
            .Select(asked => (asked.TimeS, BeatS: NearestBeat(asked.TimeS)))
            .Where(pair => Math.Abs(pair.TimeS - pair.BeatS) < 0.135)
            .GroupBy(pair => pair.BeatS)
            .Select(rivals => rivals.MinBy(pair => Math.Abs(pair.TimeS - pair.BeatS)).TimeS)];

        Examples Answer(List<(double TimeS, int[] Inputs)> questions, int width)
        {
            var examples = new Examples(width);
            foreach ((double timeS, int[] inputs) in questions.Where(asked => !isLeftOut(asked.TimeS)))
            {
                examples.Add(inputs, right.Contains(timeS));
            }

            return examples;
        }

        return (Answer(_glances, ShapeInput.ScreenCount), Answer(_shapes, ShapeInput.Count), Answer(_reviews, ReviewInput.Count));
    }

    public static double TimeOf(Candidate candidate) => (candidate.Step - LobeFinder.DelaySteps) * StepS;

    private double NearestBeat(double timeS)
    {
        int after = _beatsS.PlaceOf(timeS);
        double later = after < _beatsS.Length ? _beatsS[after] : double.PositiveInfinity;
        double earlier = after > 0 ? _beatsS[after - 1] : double.NegativeInfinity;
        return later - timeS < timeS - earlier ? later : earlier;
    }
}
