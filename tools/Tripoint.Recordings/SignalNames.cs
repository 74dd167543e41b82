using System.Text.RegularExpressions;

namespace Tripoint.Recordings;

/// <summary>What a signal's name says that it is.</summary>
internal static partial class SignalNames
{
    public static bool IsEcg(string name) => Ecg().IsMatch(name);

    /// <summary>On the head, the ECG is found in a channel named EEG.</summary>
    public static bool IsOther(string name, bool isHead = false) =>
        !IsEcg(name) && Other().Matches(name).Any(word => !isHead || !word.Value.Equals("eeg", StringComparison.OrdinalIgnoreCase));

    public static bool IsInterval(string name) => Interval().IsMatch(name);

    public static bool IsHeartRate(string name) => HeartRate().IsMatch(name) && !IsInterval(name);

    public static bool IsBeatTime(string name) => BeatTime().IsMatch(name);

    [GeneratedRegex(
        @"(^|[^a-z])(rr(i|i?s|[is]?_?ms|data|values?)?|r[-_ ](to[-_ ])?r|ibis?|nni?|ppi|bbi)($|[^a-z])|^hrv$|inter[-_ ]?beat|^(?!.*sampl).*interval",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Interval();

    [GeneratedRegex(@"(^|[^a-z])(hr|bpm|hf|puls|fc)($|[^a-z])|heart.?rate|pulse.?rate|herzfrequenz",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex HeartRate();

    [GeneratedRegex(@"beat|peak|qrs|^r[-_ ]?(time|wave)", RegexOptions.IgnoreCase)]
    private static partial Regex BeatTime();

    [GeneratedRegex(@"e[ck]g|[эе]кг|^lead\b(?![ _-]?off)|^(ml ?)?(i|ii|iii)\b|^(av[rlf]|m?v[1-6]|(ml|cm|cc|mcl|cs)\d+)\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex Ecg();

    [GeneratedRegex(
        @"ppg|pleth|pulse|bvp|resp|rsp|spo2|abp|eeg|eog|emg|eda|gsr|acc|gyro|mag|temp|marker|status|batt|heart.?rate|^(hr|bpm|rr)\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex Other();
}
