using MathNet.Numerics.Distributions;
using Tripoint.Scoring;

namespace Tripoint.Fit;

/// <summary>Adds to an excerpt the troubles that a worn sensor meets.</summary>
internal sealed class Augmenter(Corpus corpus, Random random, Excerpt excerpt)
{
    /// <summary>Training takes noise from this share of each record. The rest is kept to check on.</summary>
    public const double TrainingShare = 0.8;

    private const int Rate = Excerpt.Rate;

    private readonly double[] _samples = excerpt.Samples;

    /// <summary>Adds noise at a signal-to-noise ratio defined as in the Noise Stress Test, fading in and out.</summary>
    public static void Mix(Excerpt target, double[] noise, double snrDb, int start, int end)
    {
        double gain = Math.Sqrt(target.QrsSize * target.QrsSize / 8 / (SignalSize.NoisePower(noise) + 1e-9) / Math.Pow(10, snrDb / 10));
        for (int i = start; i < target.Samples.Length; i++)
        {
            target.Samples[i] += gain * (noise[Math.Min(i, end - 1)] - noise[start]);
        }
    }

    /// <summary>
    /// Scatters complexes that belong to nobody's rhythm through the noise. One recording of electrode motion cannot show
    /// all the shapes that it takes, so the detector must learn to go by this wearer's beats, not by what looks like a QRS.
    /// </summary>
    public static void AddImpostors(double[] noise, Corpus corpus, Random random, double largest = 3.5)
    {
        const int Half = 40;
        double typical = Math.Sqrt(SignalSize.NoisePower(noise)) * random.Between(1, largest);
        double perSecond = Math.Exp(random.Between(-1.2, 1.1));
        double upShare = Math.Clamp(random.Between(-0.5, 1.5), 0, 1);
        double widthSamples = random.Between(2, 7);
        bool areRealBeats = random.Next(3) == 0;

        // Footsteps come in a rhythm of their own.
        bool areSteps = random.Next(2) == 0;
        double NextS() => areSteps ? random.Between(0.95, 1.05) / perSecond : Exponential.Sample(random, perSecond);

        for (int at = 1 + (int)(NextS() * Rate); at < noise.Length - 2 * Half; at += 1 + (int)(NextS() * Rate))
        {
            LabelledRecord donor = corpus.SecondLeads[random.Next(corpus.SecondLeads.Length)];
            double width = widthSamples * random.Between(0.7, 1.4);
            double skew = random.Between(-0.8, 0.8);
            double[] shape = areRealBeats
                ? Excerpt.Play(donor.Counts, (int)(Rate * donor.Labels.Beats[random.Next(donor.Labels.Beats.Count)].TimeS) - Half, 2 * Half, 1)
                : [.. Enumerable.Range(-Half, 2 * Half).Select(i => i / width).Select(z => (1 + skew * z) * Math.Exp(-z * z / 2))];
            double gain = (random.NextDouble() < upShare ? 1 : -1) * typical * random.Between(0.4, 1.4) / (shape.Max() - shape.Min() + 1e-9);
            for (int i = 0; i < shape.Length; i++)
            {
                noise[at + i] += gain * (shape[i] - shape[0]) * Math.Sin(Math.PI * i / shape.Length);
            }
        }
    }

    /// <summary>Raises the quick parts of a noise above the rest, as when an electrode slips rather than stretches.</summary>
    public static void Sharpen(double[] noise, Random random)
    {
        double follow = random.Between(0.08, 0.3);
        double[] quick = new double[noise.Length];
        double level = noise[0];
        for (int i = 0; i < noise.Length; i++)
        {
            level += follow * (noise[i] - level);
            quick[i] = noise[i] - level;
        }

        double gain = random.Between(0.5, 3);
        double usual = Math.Sqrt(quick.Average(value => value * value)) + 1e-9;
        double smooth = 0;
        for (int i = 0; i < noise.Length; i++)
        {
            smooth += (quick[i] * Math.Min(Math.Abs(quick[i]) / usual, 3) - smooth) / 3;
            noise[i] += gain * smooth;
        }
    }

    public void Disturb()
    {
        bool hasHeart = excerpt.Beats.Count > 0;
        Sometimes(0.06, Pause);
        Sometimes(0.07, ChangeSize);
        switch (random.NextDouble())
        {
            case < 0.42:
                double[] motion = Draw(corpus.ElectrodeMotion);
                Sometimes(0.3, () => Sharpen(motion, random));
                Sometimes(0.65, () => AddImpostors(motion, corpus, random, largest: random.Next(2) == 0 ? 3.5 : 9));
                AddNoise(motion, lowDb: -9, highDb: 14, hasHeart);
                break;
            case < 0.52:
                AddNoise(Draw(corpus.Muscle), lowDb: -6, highDb: 14, hasHeart);
                break;
            case < 0.55:
                AddNoise(Draw(corpus.Wander), lowDb: -14, highDb: 6, hasHeart);
                break;
            case double draw when draw < 0.58 || !hasHeart:
                double[] noise = hasHeart || draw < 0.7 ? White() : Draw(draw < 0.83 ? corpus.Muscle : corpus.Wander);
                AddNoise(noise, lowDb: -3, highDb: 20, hasHeart);
                break;
        }

        Sometimes(0.06, AddHum);
        Sometimes(0.08, AddArtefact);
        Sometimes(0.03, () => Mix(excerpt, White(), random.Between(-42, 0), 0, Math.Min(_samples.Length, random.Next(Rate, 6 * Rate))));
        double scale = (random.Next(2) == 0 ? -1 : 1) * Math.Exp(random.Between(-2.5, 1));
        for (int i = 0; i < _samples.Length; i++)
        {
            _samples[i] *= scale;
        }
    }

    /// <summary>Motion alone, at its most heart-like.</summary>
    public void DisturbWithSpikes()
    {
        double[] motion = Draw(corpus.ElectrodeMotion);
        Sometimes(0.5, () => Sharpen(motion, random));
        AddImpostors(motion, corpus, random, largest: 8);
        AddNoise(motion, lowDb: -9, highDb: 14, hasHeart: false);
    }

    public void DisturbWithMotion() => AddNoise(Draw(corpus.ElectrodeMotion), lowDb: -3, highDb: 10, hasHeart: true);

    public void DisturbLightly()
    {
        Sometimes(0.2, () => AddNoise(Draw(corpus.ElectrodeMotion), lowDb: 8, highDb: 24, hasHeart: true));
        Sometimes(0.15, () => AddNoise(Draw(corpus.Muscle), lowDb: 8, highDb: 24, hasHeart: true));
        Sometimes(0.15, () => AddNoise(Draw(corpus.Wander), lowDb: 0, highDb: 18, hasHeart: true));
        Sometimes(0.05, ChangeSize);
    }

    private void Sometimes(double chance, Action disturb)
    {
        if (random.NextDouble() < chance)
        {
            disturb();
        }
    }

    /// <summary>Noise at other speeds, backwards and inverted, stands in for electrodes that were not recorded.</summary>
    private double[] Draw(int[][] records)
    {
        int[] record = records[random.Next(records.Length)];
        double speed = Math.Exp(random.Between(-0.25, 0.7));
        int span = (int)(_samples.Length * speed);
        int start = random.Next((int)(record.Length * TrainingShare) - span);
        double[] noise = random.NextDouble() < 0.3
            ? Excerpt.Play(record, start + span, _samples.Length, -speed)
            : Excerpt.Play(record, start, _samples.Length, speed);
        return random.Next(2) == 0 ? noise : Array.ConvertAll(noise, value => -value);
    }

    private double[] White() => [.. Normal.Samples(random, 0, 1).Take(_samples.Length)];

    private void AddNoise(double[] noise, double lowDb, double highDb, bool hasHeart)
    {
        int start = hasHeart && random.NextDouble() < 0.7 ? random.Next(_samples.Length / 3) : 0;
        int end = hasHeart && random.NextDouble() < 0.2 ? random.Next(start + 1, _samples.Length) : _samples.Length;
        Mix(excerpt, noise, random.Between(lowDb, highDb), start, end);
    }

    private void AddHum()
    {
        double size = excerpt.QrsSize * random.Between(0, 1.3);
        double turn = 2 * Math.PI * (random.Next(2) == 0 ? 50 : 60) * random.Between(0.995, 1.005) / Rate;
        double phase = random.Between(0, 2 * Math.PI);
        for (int i = 0; i < _samples.Length; i++)
        {
            _samples[i] += size * Math.Sin(phase + turn * i);
        }
    }

    /// <summary>A step that decays, as when an electrode is knocked, or a pulse with two sharp edges.</summary>
    private void AddArtefact()
    {
        int start = random.NextDouble() < 0.4 ? random.Next(Rate) : random.Next(_samples.Length);
        int end = random.Next(2) == 0 ? _samples.Length : Math.Min(_samples.Length, start + random.Next(1, Rate));
        double size = (random.Next(2) == 0 ? -1 : 1) * excerpt.QrsSize * Math.Exp(random.Between(0.5, 5));
        double decay = Math.Exp(-1 / (Rate * random.Between(0.03, 1)));
        for (int i = start; i < end; i++, size *= decay)
        {
            _samples[i] += size;
        }
    }

    private void ChangeSize()
    {
        int start = random.Next(_samples.Length);
        double gain = Math.Exp((random.Next(2) == 0 ? -1 : 1) * random.Between(0.7, 1.9));
        double level = _samples[start];
        for (int i = start; i < _samples.Length; i++)
        {
            _samples[i] = level + gain * (_samples[i] - level);
        }
    }

    /// <summary>Replaces some beats with a quiet line, so that being overdue never makes a beat of a ripple.</summary>
    private void Pause()
    {
        if (excerpt.Beats.Count < 12)
        {
            return;
        }

        int first = random.Next(1, excerpt.Beats.Count - 8);
        int removed = random.Next(1, 8);
        int Between(int beat) => (int)(Rate * (0.35 * excerpt.Beats[beat - 1].TimeS + 0.65 * excerpt.Beats[beat].TimeS));

        (int start, int end) = (Between(first), Between(first + removed));
        (double from, double to) = (_samples[start], _samples[end]);
        double ripple = excerpt.QrsSize * random.Between(0, 0.02);
        for (int i = start; i < end; i++)
        {
            _samples[i] = from + (to - from) * (i - start) / (end - start) + Normal.Sample(random, 0, ripple);
        }

        excerpt.Beats.RemoveRange(first, removed);
    }
}
