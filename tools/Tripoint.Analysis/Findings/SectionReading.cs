using Tripoint.Analysis.Variability;
using Tripoint.Monitor.Rhythm;

namespace Tripoint.Analysis.Findings;

/// <summary>Gives the log-odds, in sixteenths, at a beat. The fitting tool stands in here to collect examples.</summary>
internal delegate int BeatScorer(double timeS, int[] inputs);

/// <summary>Reads one section with hindsight: flutter, ventricular beats, fibrillation, then atrial beats, each resting on the last.</summary>
internal sealed class SectionReading
{
    /// <summary>A little over even odds, as a false ventricular beat frightens more than a missed one misleads.</summary>
    private const int VentricularScore = 3;

    /// <summary>Quality takes this many beats to build up, and they are as legible as those that follow.</summary>
    private const int RunUpBeats = 10;

    private readonly Section _section;
    private readonly BeatFamilies _families;

    public SectionReading(Section section, BeatScorer scoreVentricular, BeatScorer scoreFibrillation)
    {
        _section = section;
        _families = new BeatFamilies(section);
        var pWaves = new PWaves(section, _families);
        Flutter = FlutterFinder.Find(section, _families);

        var ventricular = new VentricularInputs(section, _families, pWaves);
        Kinds = [.. section.Beats.Select((beat, i) => CanJudge(i) switch
        {
            true when !ventricular.IsPlainlyNormal(i) && scoreVentricular(beat.TimeS, ventricular.Of(i)) > VentricularScore =>
                BeatKind.PrematureVentricular,
            true when IsLegible(i) => BeatKind.Normal,
            _ => BeatKind.Unknown,
        })];

        var fibrillation = new FibrillationInputs(section, _families, pWaves, Kinds);
        IsFibrillating = FibrillationFinder.Find(Kinds.Length, beat =>
            Kinds[beat] != BeatKind.Unknown && fibrillation.Of(beat) is int[] inputs ? scoreFibrillation(section.Beats[beat].TimeS, inputs)
                : null);
        new AtrialBeats(section, pWaves, Kinds, IsFibrillating).Mark();
    }

    public List<Interval> Flutter { get; }

    public BeatKind[] Kinds { get; }

    public bool[] IsFibrillating { get; }

    private bool IsTrusted(int beat) => beat < _section.Beats.Count && _section.Beats[beat].Beat is { IsTrusted: true, IsFaint: false };

    private bool CanJudge(int beat) => !_section.Beats[beat].Beat.IsFaint && _section.Around(beat, 100).Any(IsTrusted)
        && !Flutter.Exists(span => _section.Beats[beat].TimeS >= span.StartS && _section.Beats[beat].TimeS <= span.EndS);

    private bool IsLegible(int beat) => IsTrusted(beat)
        || (beat < RunUpBeats && Enumerable.Range(beat, RunUpBeats).Any(IsTrusted))
        || _families.QrsOf(beat).Slopes().Unlikeness(_families.Normal.Qrs.Slopes()) < 0.25;
}
