using Tripoint.Recordings.Wfdb;
using Tripoint.Scoring;

namespace Tripoint.Fit;

/// <summary>Draws one training excerpt from a seed: a heart, real or synthetic or none, and what goes wrong around it.</summary>
internal sealed class ExcerptFactory(Corpus corpus, int seed)
{
    /// <summary>An excerpt's kind is drawn from 0 to 1. These end the shares of real hearts, synthetic ones, and noise alone.</summary>
    private const double Real = 0.85;
    private const double Synthetic = 0.94;
    private const double NoiseAlone = 0.97;
    private const double ChangedLead = 0.05;

    /// <summary>About 1 mV: the height of what is no ECG.</summary>
    private const double OtherSignalCounts = 20_000;

    private readonly Random _random = new(seed);

    public Excerpt Draw() => Draw(Excerpt.Rate * _random.GetItems([8, 20, 60, 120, 180], 1)[0], _random.NextDouble());

    /// <summary>Short, and rich in what long excerpts hold too little of: starts, rare kinds of beat, and past mistakes.</summary>
    public Excerpt DrawRare(List<(LabelledRecord Record, double TimeS)> mistakes) => _random.Next(5) switch
    {
        0 => CutHardStart(),
        1 => Draw(8 * Excerpt.Rate, _random.Between(ChangedLead, Synthetic)),
        2 or 3 when mistakes.Count > 0 => CutUpTo(mistakes[_random.Next(mistakes.Count)]),
        _ => CutRareBeat(_random.GetItems([corpus.Mitdb, corpus.Mitdb, corpus.Holter], 1)[0]),
    };

    private Excerpt Draw(int length, double kind)
    {
        Excerpt excerpt = kind switch
        {
            < ChangedLead => ChangeLead(length),
            < 0.33 => Cut(corpus.Mitdb, length),
            < 0.42 => Cut(corpus.Qtdb, length),
            < 0.46 => Cut(corpus.Exercise, length),
            < 0.54 => Cut(corpus.SecondLeads, length),
            < 0.66 => Cut(corpus.Holter, length),
            < 0.70 => CutHardStart(),
            < 0.78 => Cut(corpus.Ludb, length),
            < 0.83 => Cut(corpus.Ventricular, length),
            < Real => Cut(corpus.Cudb, length / 2),
            < Synthetic => Synthesize(length),
            < NoiseAlone => new Excerpt(new double[length / 2], [], _ => false),
            _ => OtherSignal(length / 2),
        };
        if (kind < Real && _random.Next(5) == 0)
        {
            return excerpt;
        }

        if (kind < Synthetic)
        {
            AddOtherWaves(excerpt);
        }

        if (kind < NoiseAlone)
        {
            new Augmenter(corpus, _random, excerpt).Disturb();
        }

        return excerpt;
    }

    public Excerpt DrawHeartless()
    {
        int length = Excerpt.Rate * _random.GetItems([20, 120, 300], 1)[0];
        if (_random.Next(2) == 0)
        {
            return OtherSignal(length);
        }

        var excerpt = new Excerpt(new double[length], [], _ => false);
        var augmenter = new Augmenter(corpus, _random, excerpt);
        (_random.Next(2) == 0 ? augmenter.Disturb : (Action)augmenter.DisturbWithSpikes)();
        return excerpt;
    }

    /// <summary>A heart that stops in noise, or a strap that slips off it. The chains are then at their most inventive.</summary>
    public Excerpt DrawVanishing()
    {
        const int Length = 100 * Excerpt.Rate;
        Excerpt excerpt = Cut(_random.Next(2) == 0 ? corpus.Mitdb : corpus.Holter, Length);
        int end = _random.Next(Length / 5, Length / 2);
        excerpt.Samples.AsSpan(end).Fill(excerpt.Samples[end]);
        excerpt.Beats.RemoveAll(beat => beat.TimeS * Excerpt.Rate > end);
        new Augmenter(corpus, _random, excerpt).Disturb();
        return excerpt;
    }

    /// <summary>The first seconds of a fair signal, which decide how soon a wearer gets a rate.</summary>
    public Excerpt DrawStart()
    {
        const int Length = 9 * Excerpt.Rate;
        Excerpt excerpt = _random.Next(10) switch
        {
            0 => Cut(corpus.Mitdb, Length),
            1 => Cut(corpus.Qtdb, Length),
            2 => Cut(corpus.Ludb, Length),
            3 => Cut(corpus.SecondLeads, Length),
            4 or 7 => Cut(corpus.Exercise, Length),
            5 or 8 => Cut(corpus.Cudb, Length),
            6 => Synthesize(2 * Length),
            _ => Synthesize(2 * Length, isSlow: _random.Next(3) == 0),
        };
        AddOtherWaves(excerpt);
        new Augmenter(corpus, _random, excerpt).DisturbLightly();
        return excerpt;
    }

    /// <summary>Exercise brings its own noise, so none is added.</summary>
    public Excerpt DrawExercise() => Cut(corpus.Exercise, 120 * Excerpt.Rate);

    /// <summary>Rhythm is judged only on a fair signal, so these are longer and cleaner.</summary>
    public Excerpt DrawForRhythm()
    {
        const int Length = 120 * Excerpt.Rate;
        Excerpt excerpt = _random.NextDouble() switch
        {
            < 0.32 => Cut(corpus.Mitdb, Length),
            < 0.40 => Cut(corpus.Qtdb, Length),
            < 0.78 => Cut(corpus.Holter, Length),
            < 0.94 => Cut(corpus.SecondLeads, Length),
            _ => Synthesize(Length),
        };
        new Augmenter(corpus, _random, excerpt).DisturbLightly();
        return excerpt;
    }

    private Excerpt Cut(LabelledRecord[] records, int length)
    {
        LabelledRecord record = records[_random.Next(records.Length)];

        // Played slowly, an ordinary heart becomes a slow one with wide beats; played fast, an infant's, of up to some 190 bpm.
        double speed = _random.NextDouble() switch
        {
            < 0.35 => 1,
            < 0.90 => Math.Exp(_random.Between(-0.3, 0.3)),
            < 0.96 => _random.Between(0.5, 0.75),
            _ => _random.Between(1.3, Math.Clamp(record.Counts.Length / 80.0 / (record.Labels.Beats.Count + 1), 1.3, 2.7)),
        };
        (int start, length) = _random.CutOf(record.Counts, length, speed);
        return Excerpt.Cut(record, start, length, speed);
    }

    private Excerpt Synthesize(int length, bool isSlow = false) => new SyntheticHearts(_random).Draw(length, isSlow);

    /// <summary>Leads up to a beat of some type, where each of a record's types is as likely as any other.</summary>
    private Excerpt CutRareBeat(LabelledRecord[] records)
    {
        LabelledRecord record = records[_random.Next(records.Length)];
        IGrouping<char, Annotation>[] types = [.. record.Labels.Beats.GroupBy(beat => beat.Symbol)];
        Annotation[] beats = [.. types[_random.Next(types.Length)]];
        return CutUpTo((record, beats[_random.Next(beats.Length)].TimeS));
    }

    private Excerpt CutUpTo((LabelledRecord Record, double TimeS) place)
    {
        const int Length = 25 * Excerpt.Rate;
        double speed = Math.Exp(_random.Between(-0.15, 0.15));
        int start = (int)((place.TimeS + 4) * Excerpt.Rate - Length * speed);
        return Excerpt.Cut(place.Record, Math.Clamp(start, 0, place.Record.Counts.Length - (int)(Length * speed) - 1), Length, speed);
    }

    private Excerpt CutHardStart()
    {
        LabelledRecord record = corpus.HardStarts[_random.Next(corpus.HardStarts.Length)];
        int start = Excerpt.Rate / 2 + _random.Next(3 * Excerpt.Rate);
        double speed = Math.Exp(_random.Between(-0.2, 0.2));
        var excerpt = Excerpt.Cut(record, start, (int)((record.Counts.Length - Excerpt.Rate / 2 - start) / speed), speed);
        new Augmenter(corpus, _random, excerpt).DisturbLightly();
        return excerpt;
    }

    private void AddOtherWaves(Excerpt excerpt)
    {
        var waves = new OtherWaves(_random, excerpt);
        Action? add = _random.NextDouble() switch
        {
            < 0.07 => waves.AddPacing,
            < 0.11 => waves.AddTallP,
            < 0.15 => waves.AddTallT,
            < 0.19 => waves.AddAtrialWaves,
            < 0.24 => () => excerpt.Widen(_random.Between(1.5, 3)),
            < 0.27 => waves.EnlargeEctopics,
            _ => null,
        };
        add?.Invoke();
    }

    /// <summary>What repeats without being an ECG: another signal of the body at some speed, or a square wave.</summary>
    private Excerpt OtherSignal(int length)
    {
        int[][] records = _random.Next(3) == 0 ? corpus.Running : corpus.NotEcg;
        int[] record = records[_random.Next(records.Length)];
        double speed = Math.Exp(_random.Between(-0.2, _random.Next(2) == 0 ? 0.2 : 0.8));
        (int start, length) = _random.CutOf(record, length, speed);
        double[] samples = Excerpt.Play(record, start, length, speed);
        if (_random.Next(8) == 0)
        {
            double cycles = Math.Exp(_random.Between(-1, 1.4)) / Excerpt.Rate;
            double duty = _random.Between(0.35, 0.65);
            double ripple = _random.Next(2) * _random.Between(0, 400);
            samples = [.. samples.Take(30 * Excerpt.Rate).Select((_, i) => (i * cycles % 1 < duty ? OtherSignalCounts : 0)
                + _random.Between(0, ripple))];
        }

        double scale = (2 * _random.Next(2) - 1) * OtherSignalCounts / (samples.Max() - samples.Min() + 1);
        return new Excerpt([.. samples.Select(sample => scale * (sample - samples[0]))], [], _ => false);
    }

    /// <summary>The same heart, seen from another side partway through, as when the wearer lies down or an electrode shifts.</summary>
    private Excerpt ChangeLead(int length)
    {
        int index = _random.Next(corpus.Mitdb.Length);
        int start = _random.Next(corpus.Mitdb[index].Counts.Length - length);
        Excerpt[] leads = [Excerpt.Cut(corpus.Mitdb[index], start, length, 1), Excerpt.Cut(corpus.SecondLeads[index], start, length, 1)];
        _random.Shuffle(leads);
        int change = _random.Next(length / 2);
        double offset = leads[0].Samples[change] - leads[1].Samples[change];
        for (int i = change; i < length; i++)
        {
            leads[0].Samples[i] = leads[1].Samples[i] + offset;
        }

        return leads[0];
    }
}
