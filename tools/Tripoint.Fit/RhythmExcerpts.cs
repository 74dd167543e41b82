using Tripoint.Recordings.Wfdb;
using Tripoint.Scoring;
using Tripoint.Simulator.Signals;

namespace Tripoint.Fit;

/// <summary>Draws one excerpt from a seed for the second pass, with the rhythms that are most easily taken for another.</summary>
internal sealed class RhythmExcerpts(Corpus corpus, int seed)
{
    private const int Rate = Excerpt.Rate;

    private readonly Random _random = new(seed);

    public Excerpt DrawEctopy()
    {
        int length = Rate * _random.GetItems([30, 90, 180], 1)[0];
        Excerpt excerpt = _random.NextDouble() switch
        {
            < 0.45 => Cut(Pick(corpus.Mitdb), length).Excerpt,
            < 0.57 => Cut(Pick(corpus.Qtdb), length).Excerpt,
            < 0.65 => Unsettle(Cut(Pick([.. corpus.Qtdb.Concat(corpus.Mitdb).Where(HasNoVentricular)]), length).Excerpt),
            < 0.92 => Cut(Pick(corpus.SecondLeads), length).Excerpt,
            < 0.95 => Cut(Pick(corpus.Exercise), length).Excerpt,
            _ => new ExcerptFactory(corpus, _random.Next()).DrawForRhythm(),
        };
        var augmenter = new Augmenter(corpus, _random, excerpt);
        (_random.Next(5) == 0 ? augmenter.Disturb : (Action)augmenter.DisturbLightly)();
        return excerpt;
    }

    /// <summary>An excerpt, and whether a time in it lies in fibrillation.</summary>
    public (Excerpt Excerpt, Func<double, bool> IsFibrillation) DrawRhythm()
    {
        const int Length = 40 * Rate;
        (Excerpt Excerpt, Func<double, bool> IsFibrillation) drawn = _random.NextDouble() switch
        {
            < 0.20 => HandHeld(isFibrillation: true),
            < 0.64 => HandHeld(isFibrillation: false),
            < 0.70 => Cut(Pick([.. corpus.Mitdb.Concat(corpus.SecondLeads).Where(HasFibrillation)]), Length),
            < 0.80 => Cut(Pick(corpus.Mitdb), Length),
            < 0.84 => Cut(Pick(corpus.SecondLeads), Length),
            < 0.86 => Cut(Pick(corpus.Qtdb), Length),
            < 0.89 => Cut(Pick(corpus.Exercise), Length),
            < 0.96 => (Unsettle(Cut(Pick(corpus.Qtdb), Length).Excerpt), _ => false),
            < 0.99 => (SinusSwing(Length), _ => false),
            _ => (new ExcerptFactory(corpus, _random.Next()).DrawHeartless(), _ => false),
        };
        new Augmenter(corpus, _random, drawn.Excerpt).DisturbLightly();
        return drawn;
    }

    private static bool HasFibrillation(LabelledRecord record) => record.Labels.Rhythms.Any(change => change.Note == "(AFIB");

    private static bool HasNoVentricular(LabelledRecord record) => record.Labels.Beats.Count(beat => beat.Symbol == 'V') < 10;

    private T Pick<T>(T[] items) => items[_random.Next(items.Length)];

    private (Excerpt Excerpt, Func<double, bool> IsFibrillation) Cut(LabelledRecord record, int length)
    {
        double speed = Math.Exp(_random.Between(-0.25, 0.25));
        length = Math.Min(length, (int)(record.Counts.Length / speed));
        int start = _random.Next(Math.Max(1, record.Counts.Length - (int)(length * speed)));
        return (Excerpt.Cut(record, start, length, speed), timeS => record.Labels.IsFibrillation((double)start / Rate + timeS * speed));
    }

    /// <summary>Played slowly too, as slow fibrillation is rare among them.</summary>
    private (Excerpt, Func<double, bool>) HandHeld(bool isFibrillation)
    {
        int[] counts = Pick([.. corpus.HandHeldRecords.Where(record => record.IsFibrillation == isFibrillation)]).Counts;
        double speed = Math.Exp(_random.Between(isFibrillation ? -0.3 : -0.2, 0.15));
        return (new Excerpt(Excerpt.Play(counts, 0, (int)(counts.Length / speed), speed), [], _ => false), _ => isFibrillation);
    }

    /// <summary>Makes a sinus rhythm as irregular as fibrillation but leaves it its P waves, by changing the rest between beats.</summary>
    private Excerpt Unsettle(Excerpt steady)
    {
        (double scatter, double earlyShare, double slowing) =
            (_random.Between(0.03, 0.4), _random.Next(2) * _random.Between(0.1, 0.4), _random.Between(0, 0.5));
        List<double> samples = [];
        foreach ((Annotation from, Annotation to) in steady.Beats.Zip(steady.Beats.Skip(1)))
        {
            double[] beat = steady.Samples[(int)(from.TimeS * Rate)..(int)(to.TimeS * Rate)];
            int join = Math.Max(beat.Length * 2 / 3, beat.Length - Rate / 4);
            int added = (int)(beat.Length * (_random.NextDouble() < earlyShare ? -_random.Between(0.15, 0.4)
                : slowing + _random.Between(0, earlyShare > 0 ? 0.1 : scatter)));
            double[] before = added < 0 ? beat[..Math.Max(1, join + added)] : [.. beat[..join], .. Enumerable.Repeat(beat[join], added)];
            samples.AddRange([.. before.Select((value, i) => value + (beat[join] - before[^1]) * i / before.Length), .. beat[join..]]);
        }

        return new Excerpt([.. samples], [], _ => false);
    }

    /// <summary>Breathing swings the rate of a young heart widely but smoothly, and some leads show no P wave.</summary>
    private Excerpt SinusSwing(int length)
    {
        (double bpm, double depth, double breathS) = (_random.Between(45, 110), _random.Between(0.03, 0.25), _random.Between(3.3, 12));
        double seconds = (double)length / Rate;
        List<SyntheticBeat> beats = SyntheticEcg.Rhythm(seconds, timeS =>
            bpm * (1 + depth * Math.Sin(Math.Tau * timeS / breathS) + _random.Between(-0.01, 0.01)));
        var ecg = new SyntheticEcg([.. beats.Select(beat => beat with { Kind = SyntheticKind.WithoutP })], seconds)
        {
            WhiteNoise = _random.Between(0, 0.03),
            TWave = _random.Between(0, 0.5),
            Seed = _random.Next(),
        };
        return new Excerpt([.. ecg.Counts().Select(counts => (double)counts)], [], _ => false);
    }
}
