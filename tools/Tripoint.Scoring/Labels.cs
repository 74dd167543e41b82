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

    private readonly IReadOnlyList<Annotation> _annotations;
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
    }

    public IReadOnlyList<Annotation> Beats { get; }

    /// <summary>Changes of rhythm. The note names the new one, such as "(AFIB".</summary>
    public IReadOnlyList<Annotation> Rhythms { get; }

    public static Labels At(IEnumerable<double> timesS) => new([.. timesS.Select(timeS => new Annotation(timeS, 'N', ""))]);

    /// <summary>The labels of a record that begins this much later.</summary>
    public Labels From(double startS) =>
        new([.. _annotations.Select(mark => mark with { TimeS = mark.TimeS - startS }).Where(mark => mark.TimeS >= 0 || !mark.IsBeat)]);

    public bool IsFibrillation(double timeS) => Rhythms.LastOrDefault(change => change.TimeS <= timeS).Note == "(AFIB";

    public bool IsLeftOut(double timeS) => _leftOut.Exists(span => timeS >= span.Start && timeS <= span.End);
}
