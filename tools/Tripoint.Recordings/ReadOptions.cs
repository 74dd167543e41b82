using Tripoint.Recordings.Tables;

namespace Tripoint.Recordings;

/// <summary>What a file holds.</summary>
internal enum Content
{
    Unknown,
    Ecg,
    Intervals,
    BeatTimes,
    HeartRates,
}

/// <summary>What the user says about a file. Each overrides what the file says or leaves out.</summary>
internal sealed record ReadOptions
{
    // The words for each choice, on the command line and in the page's form.
    public static readonly (string Word, Content Value)[] Contents =
        [("ecg", Content.Ecg), ("intervals", Content.Intervals), ("beat-times", Content.BeatTimes)];

    public static readonly (string Word, char? Value)[] DecimalMarks = [("point", '.'), ("comma", ',')];

    public static readonly (string Word, char? Value)[] Delimiters =
        [("comma", ','), ("semicolon", ';'), ("tab", '\t'), ("space", ' '), ("none", Dialect.SingleColumn)];

    public Content Content { get; init; }

    public double? RateHz { get; init; }

    public string? Channel { get; init; }

    /// <summary>A voltage, or for a list a unit of time.</summary>
    public string? Units { get; init; }

    /// <summary>Whether it was recorded on the head, where a channel named EEG is as it should be.</summary>
    public bool IsHead { get; init; }

    public char? DecimalMark { get; init; }

    public char? Delimiter { get; init; }
}
