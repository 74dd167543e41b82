using System.Globalization;
using System.Text.RegularExpressions;
using Tripoint.Detection;

namespace Tripoint.Recordings;

/// <summary>Picks the ECG among a file's signals: by the user's word, by its name, or else by finding beats in it.</summary>
internal static partial class SignalChooser
{
    private const int PreviewSeconds = 30;
    private const int MostPreviews = 64;
    private const int Listed = 12;

    public static SignalInfo Choose(ISignalFile file, ReadOptions options)
    {
        IReadOnlyList<SignalInfo> signals = file.Signals;
        if (signals.Count == 0)
        {
            throw new InputException("it holds no signal, so it is not an ECG");
        }

        if (options.Channel is string channel)
        {
            return Find(signals, channel) ?? throw new InputException($"it has no channel '{channel}'; --channel takes {List(signals)}");
        }

        List<SignalInfo> named = [.. signals.Where(signal => EcgName().IsMatch(signal.Name))];
        if (signals.Count == 1 || named.Count == 1 || (named.Count > 1 && file.FirstLeadIsMain))
        {
            return named.FirstOrDefault(signals[0]);
        }

        List<SignalInfo> candidates = named.Count > 0 ? named : [.. signals.Where(signal => !IsOther(signal, options))];
        if (candidates.Count == 1)
        {
            return candidates[0];
        }

        List<SignalInfo> beating = [.. candidates.Take(MostPreviews).Where(signal => HasHeartbeat(file, signal, options))];
        if (beating.Count == 1 || (file.FirstLeadIsMain && candidates.Count > 0))
        {
            return beating.FirstOrDefault(candidates[0]);
        }

        throw new InputException(beating.Count > 1
            ? $"several columns look like an ECG; choose one with --channel: {List(beating)}"
            : $"none of its signals looks like an ECG; if one is, choose it with --channel: {List(signals)}");
    }

    private static bool IsOther(SignalInfo signal, ReadOptions options) =>
        OtherName().Matches(signal.Name).Any(name => !options.IsHead || !name.Value.Equals("eeg", StringComparison.OrdinalIgnoreCase));

    private static SignalInfo? Find(IReadOnlyList<SignalInfo> signals, string channel) =>
        signals.FirstOrDefault(signal => signal.Name.Equals(channel.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? (int.TryParse(channel, CultureInfo.InvariantCulture, out int index)
            ? signals.FirstOrDefault(signal => signal.Index == index)
            : signals.FirstOrDefault(signal =>
                signal.Name.Split('(', '[')[0].Trim().Equals(channel.Trim(), StringComparison.OrdinalIgnoreCase)));

    private static bool HasHeartbeat(ISignalFile file, SignalInfo signal, ReadOptions options)
    {
        double rateHz = options.RateHz ?? signal.RateHz;
        double[] preview = Limits.IsRate(rateHz) ? [.. file.Read(signal).Take((int)(PreviewSeconds * rateHz))] : [];

        // Markers and digital inputs take only a few values, however beat-like their edges.
        if (preview.Where(double.IsFinite).Distinct().Take(8).Count() < 8)
        {
            return false;
        }

        Calibration calibration = Calibration.Find(preview, rateHz, "", _ => { });
        IEnumerable<double> millivolts = new Resampler(rateHz, Beat.SamplesPerSecond).Run(preview.Select(calibration.ToMillivolts));
        int trusted = DetectorFeed.RunDefault(millivolts.Select(Adc.ToCounts), options.IsHead).Count(beat => beat.IsTrusted);
        return trusted >= Math.Max(2, preview.Length / rateHz / 4);
    }

    private static string List(IReadOnlyList<SignalInfo> signals) =>
        string.Join(", ", signals.Take(Listed)) + (signals.Count > Listed ? ", ..." : "");

    [GeneratedRegex(@"e[ck]g|[эе]кг|^lead\b(?![ _-]?off)|^(ml ?)?(i|ii|iii)\b|^(av[rlf]|m?v[1-6]|(ml|cm|cc|mcl|cs)\d+)\b", RegexOptions.IgnoreCase)]
    private static partial Regex EcgName();

    [GeneratedRegex(@"ppg|pleth|resp|spo2|abp|eeg|eog|emg|eda|gsr|acc|gyro|mag|temp|marker|status|^(hr|bpm|rr)\b", RegexOptions.IgnoreCase)]
    private static partial Regex OtherName();
}
