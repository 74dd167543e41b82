namespace Tripoint.Analysis.Findings;

/// <summary>Turns the odds of fibrillation at each beat into episodes: the best path, where each start and end has a price.</summary>
internal static class FibrillationFinder
{
    /// <summary>Neighbours share most of their span, so every third beat is judged.</summary>
    public const int Stride = 3;

    /// <summary>All in sixteenths of log-odds. Short noise is bridged, but long noise ends an episode.</summary>
    private const int MostEvidence = 48;
    private const int SwitchPrice = 100;
    private const int UnjudgedEvidence = -16;

    /// <summary>Over a quarter of the examples are fibrillation, and under a tenth of the recordings that people make.</summary>
    private const int Rarity = 22;

    /// <summary>Returns, for each beat, whether it lies in fibrillation.</summary>
    public static bool[] Find(int beats, Func<int, int?> scoreAt)
    {
        int steps = (beats + Stride - 1) / Stride;

        // How far the best path that ends in fibrillation is ahead of the best that does not.
        int[] leads = new int[steps];
        for (int step = 0; step < steps; step++)
        {
            int evidence = scoreAt(Math.Min(beats - 1, step * Stride + 1)) - Rarity ?? UnjudgedEvidence;
            leads[step] = Math.Clamp(evidence, -MostEvidence, MostEvidence)
                + (step == 0 ? 0 : Math.Clamp(leads[step - 1], -SwitchPrice, SwitchPrice));
        }

        bool[] isFibrillating = new bool[beats];
        bool state = leads[^1] > 0;
        for (int beat = beats - 1; beat >= 0; beat--)
        {
            state = leads[beat / Stride] > SwitchPrice || (state && leads[beat / Stride] >= -SwitchPrice);
            isFibrillating[beat] = state;
        }

        return isFibrillating;
    }
}
