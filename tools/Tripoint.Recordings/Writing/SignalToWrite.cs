namespace Tripoint.Recordings.Writing;

/// <summary>A recording's ECG at its own rate, as a writer needs it. Making one reads the signal, to find its range.</summary>
internal sealed class SignalToWrite
{
    /// <summary>A flat line still needs a range to be scaled to.</summary>
    private const double LeastRangeMv = 0.002;

    public SignalToWrite(Recording recording, Source source)
    {
        (Millivolts, RateHz, Start, Marks) = (recording.ReadMillivolts(), recording.RateHz, source.File.Start, source.ReadMarks());
        Units = recording.IsTrueScale ? "mV" : "";
        Name = SignalNames.IsEcg(recording.SignalName) && recording.SignalName.All(letter => letter is >= ' ' and <= '~')
            && Tables.ExportProfile.UnitsInName(recording.SignalName) is null ? recording.SignalName : "ECG";
        (LowestMv, HighestMv) = (double.MaxValue, double.MinValue);
        foreach (double value in Millivolts)
        {
            (LowestMv, HighestMv) = (double.MinNumber(LowestMv, value), double.MaxNumber(HighestMv, value));
            if (double.IsNaN(value))
            {
                bool goesOn = Gaps is [.., var last] && last.First + last.Count == Samples;
                Gaps.AddRange(goesOn ? [] : [(Samples, 0)]);
                Gaps[^1] = (Gaps[^1].First, Gaps[^1].Count + 1);
            }

            Samples++;
        }

        HighestMv = Math.Max(HighestMv, LowestMv + LeastRangeMv);
    }

    /// <summary>NaN in gaps.</summary>
    public IEnumerable<double> Millivolts { get; }

    public double RateHz { get; }

    /// <summary>Nothing, where the size is only nominal.</summary>
    public string Units { get; }

    public string Name { get; }

    public string? Start { get; }

    public List<Mark> Marks { get; }

    public long Samples { get; }

    public double LowestMv { get; }

    public double HighestMv { get; }

    public List<(long First, long Count)> Gaps { get; } = [];
}
