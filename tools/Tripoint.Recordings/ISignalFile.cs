namespace Tripoint.Recordings;

/// <summary>One signal of a file. <paramref name="Index"/> is the number that <c>--channel</c> takes.</summary>
internal sealed record SignalInfo(int Index, string Name, double RateHz, string Units, int SamplesPerFrame = 1)
{
    public override string ToString() => Name.Length == 0 ? $"{Index}" : $"{Index} ({Name})";
}

/// <summary>A file of signals, with its header read.</summary>
internal interface ISignalFile : IRecordingFile
{
    IReadOnlyList<SignalInfo> Signals { get; }

    /// <summary>True where the format's convention is that the first ECG lead is the main one.</summary>
    bool FirstLeadIsMain { get; }

    /// <summary>Rates that other readings of the file would give.</summary>
    IReadOnlyList<double> OtherRatesHz => [];

    /// <summary>True where the channel that the user asked for has already chosen among kinds of row.</summary>
    bool HasUsedChannel => false;

    /// <summary>Streams a signal in its own units and at its own rate. A missing sample is NaN.</summary>
    IEnumerable<double> Read(SignalInfo signal);
}
