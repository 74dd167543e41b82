using Tripoint.Recordings.Wfdb;

namespace Tripoint.Fit;

/// <summary>Adds to an excerpt the waves of a heart, or of its pacemaker, that can outdo the QRS.</summary>
internal sealed class OtherWaves(Random random, Excerpt excerpt)
{
    private const int Rate = Excerpt.Rate;

    /// <summary>A spike before the atrium's beat, the ventricle's, or both. The QRS behind it is often small and wide.</summary>
    public void AddPacing()
    {
        int chambers = random.Next(3);
        double ventricleS = random.Between(0.03, 0.12);
        double atriumS = (chambers == 0 ? 0.04 : ventricleS) + random.Between(0.11, 0.24);
        double share = random.Next(3) == 0 ? random.Between(0.3, 1) : 1;
        (double Height, double WidthS, double Rebound) DrawSpike() =>
            (Sign() * Math.Exp(random.Between(-1, 1.5)), random.Between(0.0025, 0.009), random.Next(2) * random.Between(0, 0.7));
        void Spike(double atS, (double Height, double WidthS, double Rebound) spike)
        {
            double height = spike.Height * random.Between(0.7, 1.3);
            Bell(atS, spike.WidthS, height);
            Bell(atS + 2.5 * spike.WidthS, 1.5 * spike.WidthS, -spike.Rebound * height);
        }

        var (atrial, ventricular) = (DrawSpike(), DrawSpike());
        foreach (Annotation beat in Unhurried().Where(_ => random.NextDouble() < share))
        {
            if (chambers != 1)
            {
                Spike(beat.TimeS - atriumS, atrial);
            }

            if (chambers != 0)
            {
                Spike(beat.TimeS - ventricleS, ventricular);
            }
        }
    }

    public void AddTallP()
    {
        double leadS = random.Between(0.13, 0.26);
        double widthS = random.Between(0.016, 0.03);
        double height = Sign() * random.Between(0.3, 1.1);
        foreach (Annotation beat in Unhurried())
        {
            Bell(beat.TimeS - leadS, widthS, height);
        }
    }

    public void AddTallT()
    {
        double lagS = random.Between(0.2, 0.36);
        double widthS = random.Between(0.035, 0.065);
        double height = Sign() * random.Between(0.6, 3);
        foreach (Annotation beat in excerpt.Beats)
        {
            Bell(beat.TimeS + lagS, widthS, height);
        }
    }

    /// <summary>The saw teeth of flutter, or the coarse and wandering waves of fibrillation.</summary>
    public void AddAtrialWaves()
    {
        double hz = random.Between(3.8, 7.5);
        double height = Sign() * random.Between(0.1, 0.45);
        double unrest = random.Next(2) * 0.06;
        double phase = 0;
        for (int i = 0; i < excerpt.Samples.Length; i++)
        {
            phase += 2 * Math.PI * hz / Rate + random.Between(-unrest, unrest);
            excerpt.Samples[i] += excerpt.QrsSize * height * (Math.Sin(phase) + 0.3 * Math.Sin(2 * phase));
        }
    }

    /// <summary>Makes the ventricular beats tower over the others, or else those of some repeating pattern.</summary>
    public void EnlargeEctopics()
    {
        double gain = random.Between(1, 7);
        int period = excerpt.Beats.Exists(beat => beat.Symbol == 'V') ? int.MaxValue : random.Next(2, 5);
        foreach (Annotation beat in excerpt.Beats.Where((beat, i) => beat.Symbol == 'V' || i % period == 1))
        {
            int first = Math.Max(0, (int)((beat.TimeS - 0.12) * Rate));
            int last = Math.Min(excerpt.Samples.Length - 1, (int)((beat.TimeS + 0.2) * Rate));
            (double from, double to) = (excerpt.Samples[first], excerpt.Samples[last]);
            for (int i = first; i < last; i++)
            {
                double along = (double)(i - first) / (last - first);
                excerpt.Samples[i] += gain * Math.Sin(Math.PI * along) * (excerpt.Samples[i] - double.Lerp(from, to, along));
            }
        }
    }

    private int Sign() => 2 * random.Next(2) - 1;

    /// <summary>The beats that leave room before them for another wave.</summary>
    private IEnumerable<Annotation> Unhurried() => excerpt.Beats.Where((beat, i) => i == 0 || beat.TimeS - excerpt.Beats[i - 1].TimeS > 0.55);

    private void Bell(double centreS, double widthS, double height)
    {
        int last = Math.Min(excerpt.Samples.Length - 1, (int)((centreS + 4 * widthS) * Rate) + 1);
        for (int i = Math.Max(0, (int)((centreS - 4 * widthS) * Rate)); i <= last; i++)
        {
            double z = ((double)i / Rate - centreS) / widthS;
            excerpt.Samples[i] += excerpt.QrsSize * height * Math.Exp(-z * z / 2);
        }
    }
}
