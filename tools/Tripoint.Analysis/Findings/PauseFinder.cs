using Tripoint.Analysis.Rhythm;
using Tripoint.Analysis.Variability;
using Tripoint.Recordings;

namespace Tripoint.Analysis.Findings;

/// <summary>
/// Finds where the line goes quiet after a heart was seen, for however long. A heart that stops leaves the skin's own small noise.
/// A line that is stiller than that, or far off its baseline, comes from the recorder.
/// </summary>
internal sealed class PauseFinder
{
    /// <summary>Two pauses that share a beat are still two.</summary>
    public const double TouchingS = 1e-3;

    /// <summary>From beat to beat, and where an end is not a beat.</summary>
    public const double ShortestS = 2.5;
    private const double ShortestOpenS = 4;

    /// <summary>A quiet stretch belongs to a beat this long before it, past its T wave; and to one this soon after, past its P wave.</summary>
    private const double AfterBeatS = 1;
    private const double BeforeBeatS = 0.6;

    /// <summary>A block is quiet under these shares of the beats' slope and height. A P wave that is not conducted stays under them.</summary>
    private const double QuietSlope = 0.25;
    private const double QuietHeight = 0.4;

    /// <summary>An oscillation under this share of the beats' height comes from the atria, or is too fine to matter.</summary>
    private const double FlatHeight = 0.15;

    /// <summary>A sure beat of this share of the slope is a beat that has shrunk.</summary>
    private const double SmallBeatSlope = 0.1;
    private const int SureConfidence = 90;

    /// <summary>A line this many beats' heights off its baseline is overloaded, as is one that is less far off but drifts back.</summary>
    private const double OverloadHeights = 1.5;
    private const double RecoveryHeights = 0.5;
    private const double LongestOverloadS = 10;

    /// <summary>The beats that give the usual size, and the blocks before a pause that show what rest looks like.</summary>
    private const int RememberedBeats = 9;
    private const int LeastBeats = 3;
    private const int LookBackBlocks = 50;

    /// <summary>Under half a microvolt nothing moves. A line is too still if the usual rest is this many times livelier.</summary>
    private const double DeadRangeMv = 0.0005;
    private const double StillnessRatio = 4;

    /// <summary>A file is too coarse to tell if the usual rest spans no more of its steps.</summary>
    private const double CoarseSteps = 2.5;

    /// <summary>The percentile of blocks that shows rest: among beats, and in a quiet stretch, which may hold P waves.</summary>
    private const double RestPercent = 15;
    private const double QuietPercent = 35;

    /// <summary>The first blocks of a quiet stretch may still hold the T wave.</summary>
    private const int SettlingBlocks = 2;

    private readonly List<LineBlock> _blocks;
    private readonly List<Interval> _oscillation;
    private readonly double[] _recentSlopes = [.. Enumerable.Repeat(double.NaN, RememberedBeats)];
    private readonly double[] _recentHeights = [.. Enumerable.Repeat(double.NaN, RememberedBeats)];
    private readonly List<DetectedBeat> _believed = [];
    private int _remembered;
    private double _slope;
    private double _height;

    public PauseFinder(LineTrace line, ClassifiedBeat[] beats, List<Interval> oscillation)
    {
        (_blocks, _oscillation) = (line.Blocks, oscillation);
        List<(int First, int End, double Height)> quiet = [];
        int first = 0;
        void Close(int end)
        {
            if ((end - first) * LineTrace.BlockS >= ShortestS - AfterBeatS)
            {
                quiet.Add((first, end, _height));
            }

            first = end + 1;
        }

        for (int block = 0, next = 0; block < _blocks.Count; block++)
        {
            bool hasBeat = false;
            for (; next < beats.Length && beats[next].TimeS < (block + 1) * LineTrace.BlockS; next++)
            {
                hasBeat |= Take(beats[next], block);
            }

            if (hasBeat || !IsQuiet(block))
            {
                Close(block);
            }
        }

        Close(_blocks.Count);

        double[] beatsS = [.. _believed.Select(beat => beat.TimeS)];
        quiet.ForEach(run => Name(run.First, run.End, run.Height, beatsS));
    }

    public List<Interval> Pauses { get; } = [];

    /// <summary>Quiet stretches that may as well come from the recorder.</summary>
    public List<Interval> Doubtful { get; } = [];

    /// <summary>Those, and the dead or overloaded ones: no interval spans them.</summary>
    public List<Interval> Gaps { get; } = [];

    /// <summary>Whether an interval between two beats holds nothing large enough to be a third, such as a wide one that was missed.</summary>
    public bool IsEmpty(Interval between)
    {
        float HeightAt(double timeS) => _blocks[Math.Min(_blocks.Count - 1, (int)(timeS / LineTrace.BlockS))].Height;
        double limit = QuietHeight * Math.Max(HeightAt(between.StartS), HeightAt(between.EndS));
        return !Gaps.Overlaps(between) && Enumerable.Range(0, (int)((between.LengthS - AfterBeatS) / LineTrace.BlockS))
            .All(block => HeightAt(between.StartS + BeforeBeatS + block * LineTrace.BlockS) < limit);
    }

    /// <summary>Returns whether the beat is to be believed.</summary>
    private bool Take(ClassifiedBeat beat, int block)
    {
        LineBlock before = _blocks[Math.Max(0, block - 1)], own = _blocks[block], after = _blocks[Math.Min(_blocks.Count - 1, block + 1)];
        float slope = Math.Max(own.Slope, Math.Max(before.Slope, after.Slope));
        bool isSure = beat.Beat.IsTrusted && beat.Beat.Confidence >= SureConfidence;
        if (!beat.Beat.IsFaint && slope < (isSure ? SmallBeatSlope : QuietSlope) * _slope)
        {
            return false;
        }

        _believed.Add(beat.Beat);
        if (isSure || beat.Beat.IsFaint)
        {
            int slot = _remembered++ % RememberedBeats;
            (_recentSlopes[slot], _recentHeights[slot]) = (beat.Beat.IsFaint ? 0 : slope, own.Height);
            (_slope, _height) = (_remembered < LeastBeats ? 0 : _recentSlopes.Median(), _recentHeights.Median());
        }

        return true;
    }

    private bool IsQuiet(int block) => _blocks[block] is { Baseline: not float.NaN } now
        && now.Slope < QuietSlope * _slope && now.Height < QuietHeight * _height
        && (now.Height < FlatHeight * _height || !_oscillation.Holds((block + 0.5) * LineTrace.BlockS));

    private static double Typical(List<LineBlock> blocks, Func<LineBlock, double> measure, double percent) =>
        blocks.Select(measure).Where(double.IsFinite).Percentile(percent) ?? double.NaN;

    private void Name(int first, int end, double height, double[] beatsS)
    {
        (double startS, double endS) = (first * LineTrace.BlockS, end * LineTrace.BlockS);
        int next = beatsS.PlaceOf(startS + 1e-6);
        bool followsBeat = next > 0 && startS - beatsS[next - 1] <= AfterBeatS;
        bool endsInBeat = next < beatsS.Length && beatsS[next] - endS <= BeforeBeatS;
        Interval span = new(followsBeat ? beatsS[next - 1] : startS, endsInBeat ? beatsS[next] : endS);
        if (span.LengthS < (followsBeat && endsInBeat ? ShortestS : ShortestOpenS))
        {
            return;
        }

        (List<LineBlock> before, List<LineBlock> quiet) = (_blocks[Math.Max(0, first - LookBackBlocks)..first], _blocks[first..end]);
        bool isDead = Typical(quiet, block => block.Range, QuietPercent) < DeadRangeMv;
        double AtRest(Func<LineBlock, double> measure) => Typical(before, measure, RestPercent);
        bool isCoarse = AtRest(block => block.Range) <= Math.Max(DeadRangeMv, CoarseSteps * AtRest(block => block.Step));
        bool isTooStill = StillnessRatio * Typical(quiet, block => block.Jitter, QuietPercent) < AtRest(block => block.Jitter);
        Interval justBefore = new(startS - ShortestOpenS, startS);
        bool isExplained = _oscillation.Overlaps(justBefore) || (followsBeat ? !isTooStill : Pauses.Overlaps(justBefore));

        // The firmware marks the beat after a stretch in which the baseline strayed.
        bool hasStrayed = endsInBeat && _believed[next].FollowsGap && span.LengthS < LongestOverloadS;
        if (hasStrayed || IsOverload(before, quiet, height) || (isDead && !isCoarse))
        {
            Gaps.Add(span);
        }
        else if (isDead || !isExplained)
        {
            Gaps.Add(span);
            Doubtful.Add(span);
        }
        else
        {
            Pauses.Add(span);
        }
    }

    private static bool IsOverload(List<LineBlock> before, List<LineBlock> quiet, double height)
    {
        double start = quiet[SettlingBlocks].Baseline;
        double offset = start - Typical(before, block => block.Baseline, percent: 50);
        double drift = quiet[Math.Min(quiet.Count - 1, LookBackBlocks)].Baseline - start;
        bool isRecovering = offset * drift < 0 && Math.Min(Math.Abs(offset), Math.Abs(drift)) > RecoveryHeights * height;
        return isRecovering || Math.Abs(offset) > OverloadHeights * height;
    }
}
