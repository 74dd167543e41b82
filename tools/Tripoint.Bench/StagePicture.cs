using MathNet.Numerics.Distributions;
using ScottPlot;
using Tripoint.Detection;
using Tripoint.Recordings;
using Tripoint.Simulator.Signals;

namespace Tripoint.Bench;

/// <summary>Draws each stage of the real detector on a noisy synthetic stretch, for docs/method.md.</summary>
internal sealed class StagePicture : IClassifiers, IBeatListener
{
    private const double FromS = 20;
    private const double ToS = 27;
    private const double StepS = 2.0 / Beat.SamplesPerSecond;

    private readonly FittedClassifiers _classifiers = new();
    private readonly List<(double TimeS, double Slope, double Upper, double Lower)> _steps = [];
    private readonly Dictionary<double, (double Lobe, int Score)> _candidates = [];
    private readonly List<(double TimeS, int Fit)> _matches = [];
    private readonly List<(double TimeS, int Score)> _verdicts = [];
    private readonly List<double> _beatsS = [];

    public static void Save(string path)
    {
        var ecg = SyntheticEcg.Demo(ToS + 2);
        double[] millivolts = AddMotion([.. ecg.Millivolts()]);
        var picture = new StagePicture();
        picture.Record(millivolts);
        picture.Draw(millivolts, [.. ecg.Beats.Select(beat => beat.TimeS)]).SavePng(path, 1100, 860);
        Console.WriteLine($"Wrote {path}.");
    }

    public int Screen(Candidate candidate, int[] inputs) => Note(candidate, _classifiers.Screen(candidate, inputs));

    public int ScoreShape(Candidate candidate, int[] inputs) => Note(candidate, _classifiers.ScoreShape(candidate, inputs));

    public int ScorePeak(long step, int[] inputs)
    {
        _matches.Add((step * StepS, inputs[PeakInput.Fit]));
        return _classifiers.ScorePeak(step, inputs);
    }

    public int ScoreVerdict(long step, int[] inputs)
    {
        _verdicts.Add((step * StepS, _classifiers.ScoreVerdict(step, inputs)));
        return _verdicts[^1].Score;
    }

    public int ScoreQuality(Candidate beat, int[] inputs) => _classifiers.ScoreQuality(beat, inputs);

    public void OnBeat(Beat beat) => _beatsS.Add(DetectedBeat.From(beat).TimeS);

    /// <summary>Coloured noise in the band of the QRS, from a little before the stretch shown.</summary>
    private static double[] AddMotion(double[] signal)
    {
        var random = new Random(4);
        double last = 0;
        double beforeLast = 0;
        for (int i = (int)((FromS - 2) * Beat.SamplesPerSecond); i < signal.Length; i++)
        {
            (last, beforeLast) = (1.72 * last - 0.75 * beforeLast + Normal.Sample(random, 0, 0.034), last);
            signal[i] += last;
        }

        return signal;
    }

    private static void Line(Plot plot, IEnumerable<Coordinates> points, Color colour, string legend = "")
    {
        ScottPlot.Plottables.Scatter line = plot.Add.ScatterLine(points.Where(point => point.X is >= FromS and <= ToS).ToArray(), colour);
        line.LegendText = legend;
    }

    private static void Dots(Plot plot, IEnumerable<Coordinates> points, Color colour, MarkerShape shape, string legend)
    {
        ScottPlot.Plottables.Scatter dots = plot.Add.ScatterPoints(points.Where(point => point.X is >= FromS and <= ToS).ToArray(), colour);
        (dots.MarkerShape, dots.MarkerSize, dots.LegendText) = (shape, 8, legend);
    }

    private int Note(Candidate candidate, int score)
    {
        double timeS = candidate.Step * StepS;
        _candidates[timeS] = (candidate.IsNegative ? -candidate.Size : candidate.Size, score);
        return score;
    }

    private void Record(double[] millivolts)
    {
        var detector = new TripointDetector(this, this);
        foreach ((int step, int[] pair) in millivolts.Select(Adc.ToCounts).Chunk(2).Index())
        {
            detector.Process(pair, pair.Length);
            _steps.Add((step * StepS, detector.Lobes.Slope[detector.Lobes.Head - 1], detector.Thresholds.Upper, detector.Thresholds.Lower));
        }
    }

    private Multiplot Draw(double[] millivolts, double[] trueBeatsS)
    {
        var figure = new Multiplot();
        figure.AddPlots(4);
        Plot[] plots = figure.GetPlots();
        double unit = _steps.Where(step => step.TimeS is >= FromS and <= ToS).Max(step => Math.Abs(step.Slope));
        Line(plots[0], millivolts.Select((value, i) => new Coordinates(i * StepS / 2, value)), Colors.Black);
        Dots(plots[0], trueBeatsS.Select(timeS => new Coordinates(timeS, 2)), Colors.Green, MarkerShape.FilledTriangleDown, "true beat");
        Dots(plots[0], _beatsS.Select(timeS => new Coordinates(timeS, 1.7)), Colors.Blue, MarkerShape.FilledCircle, "reported");
        Line(plots[1], _steps.Select(step => new Coordinates(step.TimeS, step.Slope / unit)), Colors.Black);
        Line(plots[1], _steps.Select(step => new Coordinates(step.TimeS, step.Upper / unit)), Colors.Orange, "thresholds");
        Line(plots[1], _steps.Select(step => new Coordinates(step.TimeS, step.Lower / unit)), Colors.Orange);
        Dots(plots[1], _candidates.Select(entry => new Coordinates(entry.Key, entry.Value.Lobe / unit)), Colors.Red, MarkerShape.OpenCircle,
            "candidate");
        Dots(plots[2], _matches.Select(match => new Coordinates(match.TimeS, match.Fit / 1.28)), Colors.Purple, MarkerShape.FilledDiamond, "match");
        Line(plots[3], [new(FromS, 0), new(ToS, 0)], Colors.Gray);
        Dots(plots[3], _candidates.Select(entry => new Coordinates(entry.Key, entry.Value.Score / 16.0)), Colors.Red,
            MarkerShape.OpenCircle, "by shape");
        Dots(plots[3], _verdicts.Select(verdict => new Coordinates(verdict.TimeS, verdict.Score / 16.0)), Colors.Blue, MarkerShape.Eks, "verdict");

        string[] titles = ["1. Input, mV", "2. Slope of the band-passed signal", "3. Share of the whitened signal that a template explains, %",
            "4. Log-odds of each candidate, against seconds"];
        foreach ((Plot plot, string title) in plots.Zip(titles))
        {
            plot.Title(title);
            plot.Axes.AutoScale();
            plot.Axes.SetLimitsX(FromS, ToS + 1);
            plot.Layout.Fixed(new PixelPadding(50, 10, 28, 34));
            plot.ShowLegend(Alignment.MiddleRight);
        }

        return figure;
    }
}
