namespace Tripoint.Recordings;

/// <summary>A file in one of the known formats, which holds signals or only the intervals between beats.</summary>
internal interface IRecordingFile
{
    string Format { get; }

    /// <summary>Every file that belongs to the recording.</summary>
    IEnumerable<string> Paths { get; }

    /// <summary>When it began, as <see cref="StartTime"/> writes it, if the file says.</summary>
    string? Start { get; }

    List<Mark> ReadMarks() => [];
}
