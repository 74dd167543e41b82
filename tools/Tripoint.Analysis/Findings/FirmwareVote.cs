using Tripoint.Analysis.Models;
using Tripoint.Analysis.Variability;

namespace Tripoint.Analysis.Findings;

/// <summary>Adds the firmware's own verdict on fibrillation to the model's, as its rule errs in other places.</summary>
internal sealed class FirmwareVote(IJudge judge, List<Interval> flagged) : IJudge
{
    /// <summary>It needs some beats to speak, so its early silence says nothing.</summary>
    private const double WarmUpS = 60;

    public double HopelessOdds => judge.HopelessOdds;

    public double Score(Question question, double timeS, FeatureRow features)
    {
        double odds = judge.Score(question, timeS, features);
        return question != Question.Fibrillation || timeS < WarmUpS ? odds : odds + (flagged.Holds(timeS) ? 0.5 : -1.5);
    }
}
