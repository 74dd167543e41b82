using Tripoint.Recordings.Wfdb;
using Tripoint.Scoring;
using Tripoint.Simulator.Signals;

namespace Tripoint.Fit.Findings;

/// <summary>Makes one recording from a seed for the second pass, with the rhythms that are most easily taken for another.</summary>
/// <param name="corpus">The noise.</param>
/// <param name="steady">Records of plain sinus rhythm.</param>
/// <param name="seed">Decides all.</param>
internal sealed class RhythmExcerpts(Corpus corpus, LabelledRecord[] steady, int seed)
{
    private const int Rate = Excerpt.Rate;

    private readonly Random _random = new(seed);

    /// <summary>A cut at another speed, with some noise. Short ones stand for a watch's recordings, which have few beats to compare.</summary>
    public LabelledRecord VariantOf(LabelledRecord record, double leastSpeed)
    {
        double speed = Math.Exp(_random.Between(Math.Log(leastSpeed), 0.18));
        (int start, int length) = _random.CutOf(record.Counts, Rate * _random.GetItems([30, 120, 240], 1)[0], speed);
        var excerpt = Excerpt.Cut(record, start, length, speed);
        new Augmenter(corpus, _random, excerpt).DisturbLightly();
        if (_random.Next(5) == 0)
        {
            new Augmenter(corpus, _random, excerpt).DisturbWithMotion();
        }

        return record with { Counts = excerpt.ToCounts(), Labels = record.Labels.From((double)start / Rate, speed) };
    }

    public LabelledRecord Heartless() =>
        new($"{_random.Next(1000)}", 0, new ExcerptFactory(corpus, _random.Next()).DrawHeartless().ToCounts(), Labels.At([]));

    /// <summary>Makes a sinus rhythm slow and as irregular as fibrillation, but leaves it its P waves.</summary>
    public LabelledRecord Unsettled()
    {
        (double scatter, double slowing) = (_random.Between(0.03, 0.6), _random.Between(0, 0.7));
        return Repace(60, usualGain: 1, () => (1 + slowing + _random.Between(0, scatter), false));
    }

    /// <summary>Swings a sinus rhythm widely but smoothly, as breathing or effort does, and often in motion.</summary>
    public LabelledRecord Swinging()
    {
        double depth = _random.Between(0.05, 0.35);
        double periodBeats = Math.Exp(_random.Between(1.5, 4.7));
        double pace = _random.Between(0.65, 1.2);
        int beat = 0;
        return Repace(100, usualGain: _random.Between(0.3, 1), () => (pace * (1 + depth * Math.Sin(Math.Tau * beat++ / periodBeats)), false),
            isInMotion: _random.Next(2) == 0);
    }

    /// <summary>Gives a real sinus rhythm early atrial beats: a few, a chaos of them, bigeminy, salvos, or long runs.</summary>
    public LabelledRecord WithAtrialBeats()
    {
        (int gap, int run) = _random.GetItems([(20, 1), (20, 2), (4, 2), (1, 1), (2, 1), (2, 3), (10, 8), (40, 25), (60, 160)], 1)[0];
        (double coupling, double jitter, double pause) = (_random.Between(0.5, 0.8), _random.Between(0.01, 0.14), _random.Between(1, 1.3));
        double slowing = _random.Between(1, 1.3);
        (int left, bool isEarly) = (_random.Next(1, gap + 1), false);
        return Repace(run > 50 ? 240 : 80, usualGain: _random.Next(4) == 0 ? _random.Between(0, 0.5) : 1, () =>
        {
            bool isFirst = left == 0;
            (left, isEarly) = isFirst ? (_random.Next(isEarly ? gap : run), !isEarly) : (left - 1, isEarly);
            double share = isEarly ? coupling : isFirst ? pause : 1;
            return (slowing * share * (1 + _random.Between(-1, 1) * (isFirst ? jitter : isEarly ? jitter / 3 : 0)), isEarly);
        });
    }

    /// <summary>
    /// An episode of fibrillation at any rate; a young heart that breathing swings widely but smoothly, in a lead that shows no P wave; or early
    /// beats, alone and in runs.
    /// </summary>
    public LabelledRecord Synthetic()
    {
        const double Seconds = 120;
        (double bpm, double depth, double breathS) = (_random.Between(40, 115), _random.Between(0.03, 0.25), Math.Exp(_random.Between(1.2, 4)));
        int kind = _random.Next(4);
        (double fromS, double toS) = kind > 0 ? (Seconds, Seconds) : (_random.Between(-20, 40), _random.Between(80, 140));
        double sinusBpm = _random.Between(55, 90);
        bool IsFibrillating(double timeS) => timeS > fromS && timeS < toS;
        double Fibrillating(double timeS) => IsFibrillating(timeS) ? bpm / _random.Between(0.65, 1.35) : sinusBpm;
        double Breathing(double timeS) => bpm * (1 + depth * Math.Sin(Math.Tau * timeS / breathS) + _random.Between(-0.01, 0.01));
        List<SyntheticBeat> beats = kind >= 2 ? WithEarlyBeats(60 / Math.Min(bpm, 90), Seconds)
            : SyntheticEcg.Rhythm(Seconds, kind == 0 ? Fibrillating : Breathing)
                .ConvertAll(beat => kind == 1 || IsFibrillating(beat.TimeS) ? beat with { Kind = SyntheticKind.WithoutP } : beat);
        var ecg = new SyntheticEcg(beats, Seconds) { WhiteNoise = _random.Between(0, 0.03), TWave = _random.Between(0, 0.5), Seed = _random.Next() };
        return new LabelledRecord($"{_random.Next(1000)}", 0, [.. ecg.Counts()], new Labels([
            new Annotation(fromS, '+', "(AFIB"), new Annotation(toS + 1e-3, '+', "(N"),
            .. beats.Select(beat => new Annotation(beat.TimeS, beat.Kind switch
            {
                SyntheticKind.Ventricular => 'V',
                SyntheticKind.Atrial => 'A',
                _ => 'N',
            }, ""))]));
    }

    /// <summary>
    /// Stretches or shortens the rest before each beat of a steady record. An early beat's P wave is scaled or turned over, and falls
    /// on the T wave before it. All P waves are scaled by <paramref name="usualGain"/>, as many leads show them small.
    /// </summary>
    private LabelledRecord Repace(int seconds, double usualGain, Func<(double Share, bool IsEarly)> next, bool isInMotion = false)
    {
        const int PStart = Rate * 28 / 100;
        const int PEnd = Rate * 6 / 100;
        LabelledRecord record = _random.GetItems(steady, 1)[0];
        var source = Excerpt.Cut(record, _random.Next(record.Counts.Length - seconds * Rate), seconds * Rate, 1);
        double earlyGain = _random.Between(-1, 0.7);
        List<double> samples = [];
        List<Annotation> beats = [];
        foreach ((Annotation from, Annotation to) in source.Beats.Zip(source.Beats.Skip(1)))
        {
            double[] old = source.Samples[(int)(from.TimeS * Rate)..(int)(to.TimeS * Rate)];
            (double share, bool isEarly) = next();
            int length = Math.Max(Rate * 32 / 100, (int)(old.Length * share));
            int join = Math.Max(old.Length / 2, old.Length - PStart);
            for (int at = 0; at < length; at++)
            {
                // The beat before is held where this one's P wave began, and that wave is added to it.
                int late = at - length + old.Length;
                double gain = late >= old.Length - PEnd ? 1 : usualGain * (isEarly ? earlyGain : 1);
                double line = double.Lerp(old[join], old[^PEnd], Math.Clamp((double)(late - join) / (old.Length - PEnd - join), 0, 1));
                double head = late < join ? old[join] : line + gain * (old[late] - line);
                samples.Add(head + (old[Math.Min(at, join)] - old[join]) * Math.Min(1, (length - at) / (2.0 * PEnd)));
            }

            beats.Add(new Annotation((double)samples.Count / Rate, isEarly && to.Symbol != 'V' ? 'A' : to.Symbol, ""));
        }

        var excerpt = new Excerpt([.. samples], beats, _ => false);
        var augmenter = new Augmenter(corpus, _random, excerpt);
        (isInMotion ? augmenter.DisturbWithMotion : (Action)augmenter.DisturbLightly)();
        return record with { Counts = excerpt.ToCounts(), Labels = new Labels(beats) };
    }

    private List<SyntheticBeat> WithEarlyBeats(double intervalS, double seconds)
    {
        List<SyntheticBeat> beats = [new(0.5, SyntheticKind.Normal)];
        void Add(double share, SyntheticKind kind) => beats.Add(new(beats[^1].TimeS + share * intervalS * _random.Between(0.99, 1.01), kind));
        while (beats[^1].TimeS < seconds)
        {
            SyntheticKind kind = _random.Next(2) == 0 ? SyntheticKind.Atrial : SyntheticKind.Ventricular;
            double share = _random.Between(0.55, 0.75);
            Enumerable.Range(0, _random.Next(1, 16)).ToList().ForEach(_ => Add(1, SyntheticKind.Normal));
            Enumerable.Range(0, _random.GetItems([1, 1, 2, 4, 8], 1)[0]).ToList().ForEach(_ => Add(share, kind));
            Add(_random.Between(1.1, 1.4), SyntheticKind.Normal);
        }

        return beats.FindAll(beat => beat.TimeS < seconds - 0.5);
    }
}
