namespace Tripoint.Analysis.Findings;

/// <summary>Turns the log-odds at each step into episodes: the best path (Viterbi's), where each start and end has a price.</summary>
/// <param name="Threshold">The log-odds that speak neither way.</param>
/// <param name="MostEvidence">No step counts for more, as it shares most of its signal with its neighbours.</param>
/// <param name="SwitchPrice">What a start or an end costs.</param>
internal sealed record EpisodePath(double Threshold, double MostEvidence, double SwitchPrice)
{
    /// <summary>The steps of each episode.</summary>
    public List<(int First, int Last)> Find(IEnumerable<double> logOdds)
    {
        // How far the best path that ends in an episode is ahead of the best that does not.
        List<double> leads = [];
        foreach (double odds in logOdds)
        {
            double carried = leads.Count == 0 ? 0 : Math.Clamp(leads[^1], -SwitchPrice, SwitchPrice);
            leads.Add(carried + Math.Clamp(odds - Threshold, -MostEvidence, MostEvidence));
        }

        List<(int First, int Last)> episodes = [];
        bool isInside = leads.Count > 0 && leads[^1] > 0;
        for (int step = leads.Count - 1; step >= 0; step--)
        {
            isInside = leads[step] > SwitchPrice || (isInside && leads[step] >= -SwitchPrice);
            if (isInside && episodes.Count > 0 && episodes[^1].First == step + 1)
            {
                episodes[^1] = (step, episodes[^1].Last);
            }
            else if (isInside)
            {
                episodes.Add((step, step));
            }
        }

        episodes.Reverse();
        return episodes;
    }
}
