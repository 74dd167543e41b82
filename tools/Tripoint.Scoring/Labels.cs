using Tripoint.Recordings;
using Tripoint.Recordings.Wfdb;

namespace Tripoint.Scoring;

/// <summary>A record's reference beats. Spans of ventricular flutter, from [ to ], are left out of all scoring.</summary>
internal sealed class Labels
{
    /// <summary>As in ANSI/AAMI EC57, fusion and unclassifiable beats count neither for nor against.</summary>
    public const string Undecided = "FQ";
    public const string VentricularSymbols = "VE";
    public const string AtrialSymbols = "AaJS";
    public const string SinusSymbols = "NLR";

    private const double LongestIntervalS = 10;

    private readonly IReadOnlyList<Annotation> _annotations;
    private readonly double[] _rhythmStartsS;
    private readonly List<(double Start, double End)> _leftOut = [];

    public Labels(IReadOnlyList<Annotation> annotations)
    {
        _annotations = annotations;
        foreach (Annotation mark in annotations)
        {
            bool isOpen = _leftOut is [.., (_, double.PositiveInfinity)];
            if (mark.Symbol == '[' && !isOpen)
            {
                _leftOut.Add((mark.TimeS, double.PositiveInfinity));
            }
            else if (mark.Symbol == ']' && isOpen)
            {
                _leftOut[^1] = (_leftOut[^1].Start, mark.TimeS);
            }
        }

        Beats = [.. annotations.Where(mark => mark.IsBeat && !IsLeftOut(mark.TimeS))];
        Rhythms = [.. annotations.Where(mark => mark.Symbol == '+')];
        _rhythmStartsS = [.. Rhythms.Select(change => change.TimeS)];
    }

    public IReadOnlyList<Annotation> Beats { get; }

    /// <summary>Changes of rhythm. The note names the new one, such as "(AFIB".</summary>
    public IReadOnlyList<Annotation> Rhythms { get; }

    /// <summary>Reads a record that is labels alone. Its header gives the rate at which they count time.</summary>
    public static Labels Read(string headerPath) => new(AnnotationFile.Read(
        Path.ChangeExtension(headerPath, LabelledRecord.ReferenceExtension), double.Parse(File.ReadLines(headerPath).First().Split(' ')[2], null)));

    public static Labels At(IEnumerable<double> timesS) => new([.. timesS.Select(timeS => new Annotation(timeS, 'N', ""))]);

    /// <summary>The labels of a record that begins this much later, and is played at this speed.</summary>
    public Labels From(double startS, double speed = 1) =>
        new([.. _annotations.Select(mark => mark with { TimeS = (mark.TimeS - startS) / speed }).Where(mark => mark.TimeS >= 0 || !mark.IsBeat)]);

    /// <summary>The labelled beats, as a faultless strap would send them.</summary>
    public List<DetectedBeat> AsBeats() => [.. Beats.Select((label, i) => new DetectedBeat(label.TimeS, label.TimeS, 100, 100,
        i == 0 || label.TimeS - Beats[i - 1].TimeS > LongestIntervalS || IsLeftOut((label.TimeS + Beats[i - 1].TimeS) / 2)))];

    /// <summary>The note of the rhythm at a time, or "" before the first.</summary>
    public string RhythmAt(double timeS) => _rhythmStartsS.PlaceOf(timeS + 1e-9) is > 0 and int next ? Rhythms[next - 1].Note : "";

    public bool IsFibrillation(double timeS) => RhythmAt(timeS).StartsWith("(AFIB", StringComparison.Ordinal);

    /// <summary>Ventricular flutter or fibrillation, in the sets that leave out nothing else.</summary>
    public bool IsFlutter(double timeS) => IsLeftOut(timeS) || RhythmAt(timeS) is "(VFL" or "(VFIB";

    public bool IsLeftOut(double timeS) => _leftOut.Exists(span => timeS >= span.Start && timeS <= span.End);
}
