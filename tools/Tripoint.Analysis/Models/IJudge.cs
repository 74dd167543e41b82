namespace Tripoint.Analysis.Models;

/// <summary>What a model is asked. Each has a file of its name in this folder.</summary>
internal enum Question
{
    /// <summary>Is this second ventricular tachycardia, flutter or fibrillation?</summary>
    Oscillation,
    VentricularBeat,

    /// <summary>Do these intervals, taken alone, come from atrial fibrillation?</summary>
    Intervals,
    Fibrillation,
    AtrialBeat,
}

/// <summary>Answers in log-odds. The fitting tool stands in here, to collect examples and to cross-validate.</summary>
internal interface IJudge
{
    /// <summary>Under these odds by the intervals, no want of P waves makes it fibrillation, and those are dear to measure.</summary>
    double HopelessOdds => -7;

    double Score(Question question, double timeS, FeatureRow features);
}
