using Tripoint.Analysis.Models;
using Tripoint.Recordings.Wfdb;
using Tripoint.Scoring;

namespace Tripoint.Fit.Findings;

/// <summary>A recording to learn from.</summary>
/// <param name="Set">The folder that it comes from.</param>
/// <param name="Fold">The same for all that comes from one person.</param>
/// <param name="Teaches">The questions that its labels can answer.</param>
/// <param name="Load">Makes the recording anew, so that the many variants need not be held.</param>
internal sealed record Case(string Set, int Fold, Question[] Teaches, Func<LabelledRecord> Load)
{
    public const int Folds = 4;

    /// <summary>False for a variant, which is trained on but not scored.</summary>
    public bool IsOriginal { get; init; } = true;

    /// <summary>By the first number in a record's name, which the sets that share a person have in common.</summary>
    public static int FoldOf(string name) =>
        (int)((uint)Seeds.Scatter(0, 0, int.Parse([.. name.SkipWhile(letter => !char.IsDigit(letter)).TakeWhile(char.IsDigit)], null)) % Folds);

    /// <summary>The labels' answer at a time, or null if they have none.</summary>
    public bool? Answer(Question question, LabelledRecord record, Annotation? beat, double timeS)
    {
        Labels labels = record.Labels;
        string rhythm = labels.RhythmAt(timeS);
        bool isFlutter = Set is "mitdb" or "cudb-labelled" or "vfdb" && labels.IsFlutter(timeS);
        bool isBeatKnown = !labels.IsLeftOut(timeS) && !Labels.Undecided.Contains(beat?.Symbol ?? 'N');
        return question switch
        {
            // cudb does not mark tachycardia, so its fast stretches are left out.
            Question.Oscillation when Set == "cudb-labelled" && !isFlutter && IsFast(labels, timeS) => null,
            Question.Oscillation => isFlutter || rhythm == "(VT",

            Question.Fibrillation or Question.AtrialBeat when Set is "svdb" or "svdb-second" && LooksLikeFibrillation(record.Name) => null,

            // A beat that matches no label is noise, which must be called neither.
            Question.VentricularBeat when isBeatKnown => Labels.VentricularSymbols.Contains(beat?.Symbol ?? 'N'),
            Question.AtrialBeat when isBeatKnown => Labels.AtrialSymbols.Contains(beat?.Symbol ?? 'N'),
            Question.Intervals or Question.Fibrillation when rhythm != "(AFL" => labels.IsFibrillation(timeS),
            _ => null,
        };
    }

    /// <summary>svdb has no labels of rhythm. These four look like fibrillation (model-labelled), and it labels most of their beats normal.</summary>
    public static bool LooksLikeFibrillation(string name) => name is "804" or "842" or "868" or "893";

    private static bool IsFast(Labels labels, double timeS) => labels.Beats.Count(beat => Math.Abs(beat.TimeS - timeS) < 1.5) >= 7;
}
