namespace Tripoint.Analysis.Findings;

/// <summary>Beats of one shape, and their mean.</summary>
internal sealed class BeatFamily(double[] qrs)
{
    public double[] Qrs { get; } = qrs;

    public List<int> Members { get; } = [];

    /// <summary>The logarithm of the interval after its beats over the one before: positive for beats that come early.</summary>
    public double Rebound { get; set; }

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
    private const int QrsPoints = 30;

    /// <summary>The mark of a beat may have fallen on another of its waves, up to 48 ms away.</summary>
    private const int MostShift = 12;

    private const double SameShape = 0.07;
    private const int MostFamilies = 32;

    private readonly Section _section;

    public BeatFamilies(Section section)
    {
        _section = section;
        Of = new BeatFamily[section.Beats.Count];
        foreach (int beat in Enumerable.Range(0, Of.Length).OrderBy(beat => !section.Beats[beat].Beat.IsTrusted))
        {
            Place(beat);
        }

        All.ForEach(family => family.Rebound = family.Members.Select(beat =>
            Math.Log(section.IntervalsS[beat + 1] / section.IntervalsS[beat])).MedianOr(0));

        // In bigeminy the ectopic beats are as many as the normal ones, but they are wider, and early.
        Normal = All.MaxBy(family => Math.Log(family.Members.Sum(beat => section.Beats[beat].Beat.Quality + 10))
            - 4 * Math.Max(0, family.Rebound) - 3 * Math.Log(Width(family.Qrs)))!;
    }

    public List<BeatFamily> All { get; } = [];

    public BeatFamily[] Of { get; }

    public BeatFamily Normal { get; }

    /// <summary>Size over slope, in points.</summary>
    public static double Width(double[] qrs) => qrs.Size() / qrs.Slopes().Size();

    public double[] QrsOf(int beat, int shift = 0) => _section.Cut(_section.Peaks[beat] + QrsFirst + shift, QrsPoints, 2).Centre();

    /// <summary>How unlike a family a beat is, at the shift where it fits best.</summary>
    public (double Unlikeness, int Shift) Fit(int beat, BeatFamily family)
    {
        (double Unlikeness, int Shift) At(int shift) => (QrsOf(beat, shift).Unlikeness(family.Qrs), shift);
        (double Unlikeness, int Shift) best = At(0);
        if (best.Unlikeness > SameShape)
        {
            best = Enumerable.Range(-MostShift / 3, 2 * MostShift / 3 + 1).Select(step => At(3 * step)).Min();
        }

        return new[] { best, At(best.Shift - 1), At(best.Shift + 1) }.Min();
    }

    private void Place(int beat)
    {
        (double Unlikeness, int Shift) best = (double.MaxValue, 0);
        BeatFamily? home = null;
        for (int i = 0; i < All.Count && best.Unlikeness > SameShape / 2; i++)
        {
            if (Fit(beat, All[i]) is var fit && fit.Unlikeness < best.Unlikeness)
            {
                (best, home) = (fit, All[i]);
            }
        }

        if (home is null || (best.Unlikeness > SameShape && All.Count < MostFamilies))
        {
            (best, home) = ((0, 0), new BeatFamily(QrsOf(beat)));
            All.Add(home);
        }

        _section.Peaks[beat] += best.Shift;
        home.Add(beat, QrsOf(beat));
        Of[beat] = home;

        // The largest are tried first, and most beats need no other.
        for (int i = All.IndexOf(home); i > 0 && All[i].Members.Count > All[i - 1].Members.Count; i--)
        {
            (All[i - 1], All[i]) = (All[i], All[i - 1]);
        }
    }
}
