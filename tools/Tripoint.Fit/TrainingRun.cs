using Tripoint.Detection;
using Tripoint.Recordings;
using Tripoint.Scoring;

namespace Tripoint.Fit;

/// <summary>The networks of one round of fitting. Each is null until it has first been fitted.</summary>
internal sealed record DetectorNetworks(IntegerNetwork? Screen = null, IntegerNetwork? Shape = null, IntegerNetwork? Peak = null,
    IntegerNetwork? Verdict = null);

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
    private readonly List<(double TimeS, int[] Inputs)> _peaks = [];
    private readonly List<(double TimeS, int[] Inputs)> _verdicts = [];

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

    public int ScorePeak(long step, int[] inputs)
    {
        _peaks.Add((TimeOf(step), inputs[..PeakInput.Count]));
        return networks.Peak?.Score(inputs) ?? inputs[PeakInput.LobeScore];
    }

    public int ScoreVerdict(long step, int[] inputs)
    {
        _verdicts.Add((TimeOf(step), inputs[..VerdictInput.Count]));
        return networks.Verdict?.Score(inputs) ?? inputs[VerdictInput.ChainOdds];
    }

    public int ScoreQuality(Candidate beat, int[] inputs) => 0;

    /// <summary>The right answer is yes for the one candidate nearest to each label, if it is near enough to count.</summary>
    public Examples[] Collect(Func<double, bool> isLeftOut)
    {
        HashSet<double> Right(List<(double TimeS, int[] Inputs)> questions) => [.. questions
            .Select(asked => (asked.TimeS, BeatS: NearestBeat(asked.TimeS)))
            .Where(pair => Math.Abs(pair.TimeS - pair.BeatS) < 0.135)
            .GroupBy(pair => pair.BeatS)
            .Select(rivals => rivals.MinBy(pair => Math.Abs(pair.TimeS - pair.BeatS)).TimeS)];

        Examples Answer(List<(double TimeS, int[] Inputs)> questions, HashSet<double> right, int width)
        {
            var examples = new Examples(width);
            foreach ((double timeS, int[] inputs) in questions.Where(asked => !isLeftOut(asked.TimeS)))
            {
                examples.Add(inputs, right.Contains(timeS));
            }

            return examples;
        }

        HashSet<double> lobes = Right(_glances);
        HashSet<double> peaks = [.. Right(_peaks).Where(timeS => Math.Abs(timeS - NearestBeat(timeS)) < 0.1)];
        return [Answer(_glances, lobes, ShapeInput.ScreenCount), Answer(_shapes, lobes, ShapeInput.Count), Answer(_peaks, peaks, PeakInput.Count),
            Answer(_verdicts, [.. Right(_verdicts).Where(timeS => Math.Abs(timeS - NearestBeat(timeS)) < 0.11)], VerdictInput.Count)];
    }

    public static double TimeOf(Candidate candidate) => TimeOf(candidate.Step);

    private static double TimeOf(long step) => (step - LobeFinder.DelaySteps) * StepS;

    private double NearestBeat(double timeS)
    {
        int after = _beatsS.PlaceOf(timeS);
        double later = after < _beatsS.Length ? _beatsS[after] : double.PositiveInfinity;
        double earlier = after > 0 ? _beatsS[after - 1] : double.NegativeInfinity;
        return later - timeS < timeS - earlier ? later : earlier;
    }
}
