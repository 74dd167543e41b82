namespace Tripoint.Analysis.Findings;

/// <summary>Beats of one shape, and their mean.</summary>
internal sealed class BeatFamily(double[] qrs)
{
    private const int MostSampled = 64;

    public double[] Qrs { get; } = qrs;

    public List<int> Members { get; } = [];

    /// <summary>The logarithm of the interval after its beats over the one before: positive for beats that come early.</summary>
    public double Rebound { get; set; }

    /// <summary>Some of its members, spread evenly.</summary>
    public List<int> Sample() => [.. Members.Where((_, i) => i % (Members.Count / MostSampled + 1) == 0)];

    public void Add(int beat, double[] wave)
    {
        Members.Add(beat);
        for (int i = 0; i < Qrs.Length; i++)
        {
            Qrs[i] += (wave[i] - Qrs[i]) / Members.Count;
        }
    }
}

/// <summary>Sorts a section's beats by the shape of their QRS, as a Holter system does, and picks the wearer's normal one.</summary>
internal sealed class BeatFamilies
{
    /// <summary>The QRS is read from 96 ms before the peak to 136 ms after it, every 8 ms.</summary>
    public const int QrsFirst = -24;
    public const int QrsStride = 2;
    private const int QrsPoints = 30;

    /// <summary>The mark of a beat may have fallen on another of its waves, up to 48 ms away.</summary>
    private const int MostShift = 12;
    private const int CoarseShift = 3;

    private const double SameShape = 0.07;
    private const int MostFamilies = 32;

    /// <summary>Each beat votes for its family by its quality and this. Coming early and being wide count against it by these weights.</summary>
    private const int LeastVote = 10;
    private const double ReboundWeight = 4;
    private const double WidthWeight = 3;

    private readonly Section _section;

    public BeatFamilies(Section section)
    {
        _section = section;
        Of = new BeatFamily[section.Beats.Length];
        Qrs = new double[section.Beats.Length][];
        foreach (int beat in section.BeatNumbers.OrderBy(beat => !section.Beats[beat].IsTrusted))
        {
            Place(beat);
        }

        All.ForEach(family => family.Rebound = family.Members.Select(beat => section.LogInterval(beat + 1) - section.LogInterval(beat)).MedianOr(0));
        Misfits = [.. Of.Select((family, beat) => Qrs[beat].Distance(family.Qrs))];
        Normal = All.MaxBy(Normality)!;
    }

    public List<BeatFamily> All { get; } = [];

    public BeatFamily Normal { get; }

    /// <summary>Each beat's family, its QRS, and its distance from that family's mean.</summary>
    public BeatFamily[] Of { get; }

    public double[][] Qrs { get; }

    public double[] Misfits { get; }

    /// <summary>Size over slope, in points.</summary>
    public static double Width(double[] qrs) => qrs.Rms() / qrs.Slopes().Rms();

    public double[] QrsAt(int beat, int shift) => _section.Cut(_section.Peaks[beat] + QrsFirst + shift, QrsPoints, QrsStride).Centre();

    /// <summary>How far a beat is from a family, at the shift where it fits best.</summary>
    public (double Distance, int Shift) Fit(int beat, BeatFamily family)
    {
        double familyEnergy = family.Qrs.Dot(family.Qrs);
        (double Distance, int Shift) best = (double.MaxValue, 0);
        void Try(int shift)
        {
            double distance = DistanceAt(_section.Peaks[beat] + shift, family.Qrs, familyEnergy);
            best = distance < best.Distance ? (distance, shift) : best;
        }

        Try(0);
        for (int shift = best.Distance > SameShape ? -MostShift : MostShift + 1; shift <= MostShift; shift += CoarseShift)
        {
            Try(shift);
        }

        int coarse = best.Shift;
        Try(coarse - 1);
        Try(coarse + 1);
        return best;
    }

    /// <summary>In bigeminy the ectopic beats are as many as the normal ones, but they are wider, and early.</summary>
    private double Normality(BeatFamily family) => Math.Log(family.Members.Sum(beat => _section.Beats[beat].Quality + LeastVote))
        - ReboundWeight * Math.Max(0, family.Rebound) - WidthWeight * Math.Log(Width(family.Qrs));

    /// <summary>As <see cref="Waves.Distance"/>, without cutting the wave out: this is the hot loop.</summary>
    private double DistanceAt(int peak, double[] mean, double meanEnergy)
    {
        ReadOnlySpan<double> signal = _section.Signal.AsSpan(Section.Padding + peak + QrsFirst, QrsPoints * QrsStride);
        (double sum, double energy, double product) = (0, 0, 0);
        for (int i = 0; i < mean.Length; i++)
        {
            double value = signal[i * QrsStride];
            sum += value;
            energy += value * value;
            product += value * mean[i];
        }

        return 1 - 2 * product / (energy - sum * sum / QrsPoints + meanEnergy + Waves.Tiny);
    }

    private void Place(int beat)
    {
        (double Distance, int Shift) best = (double.MaxValue, 0);
        BeatFamily? home = null;
        for (int i = 0; i < All.Count && best.Distance > SameShape / 2; i++)
        {
            if (Fit(beat, All[i]) is var fit && fit.Distance < best.Distance)
            {
                (best, home) = (fit, All[i]);
            }
        }

        if (home is null || (best.Distance > SameShape && All.Count < MostFamilies))
        {
            (best, home) = ((0, 0), new BeatFamily(QrsAt(beat, 0)));
            All.Add(home);
        }

        _section.Peaks[beat] += best.Shift;
        (Qrs[beat], Of[beat]) = (QrsAt(beat, 0), home);
        home.Add(beat, Qrs[beat]);

        // The largest are tried first, and most beats need no other.
        for (int i = All.IndexOf(home); i > 0 && All[i].Members.Count > All[i - 1].Members.Count; i--)
        {
            (All[i - 1], All[i]) = (All[i], All[i - 1]);
        }
    }
}
