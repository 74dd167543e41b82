using System.Globalization;
using Tripoint.Detection;

namespace Tripoint.Recordings;

/// <summary>Picks the ECG among a file's signals: by the user's word, by its name, or else by finding beats in it.</summary>
internal static class SignalChooser
{
    private const int PreviewSeconds = 30;
    private const int MostPreviews = 64;
    private const int Listed = 12;

    private static readonly double[] UsualRatesHz = [250, 500, 1000, 125, 2000];

    public static SignalInfo Choose(ISignalFile file, ReadOptions options)
    {
        IReadOnlyList<SignalInfo> signals = file.Signals;
        if (signals.Count == 0)
        {
            throw new InputException("it holds no signal, so it is not an ECG");
        }

        if (options.Channel is string channel && !file.HasUsedChannel)
        {
            return Find(signals, channel) ?? throw new InputException($"it has no channel '{channel}'; --channel takes {List(signals)}");
        }

        // An unplugged lead is flat, and loses to any that is not.
        List<SignalInfo> named = [.. signals.Where(signal => SignalNames.IsEcg(signal.Name))];
        if (signals.Count == 1 || named.Count == 1 || (named.Count > 1 && file.FirstLeadIsMain))
        {
            return (named.Count > 1 ? named.Take(MostPreviews)
                .FirstOrDefault(signal => Varies(Preview(file, signal, options.RateHz ?? signal.RateHz))) : null)
                ?? named.FirstOrDefault(signals[0]);
        }

        List<SignalInfo> candidates = named.Count > 0 ? named : [.. signals.Where(signal => !SignalNames.IsOther(signal.Name, options.IsHead))];
        if (candidates.Count == 1)
        {
            return candidates[0];
        }

        List<SignalInfo> beating = [.. candidates.Take(MostPreviews)
            .Where(signal => HasHeartbeat(file, signal, options.RateHz ?? signal.RateHz, options.IsHead))];
        if (beating.Count == 1 || (file.FirstLeadIsMain && candidates.Count > 0))
        {
            return beating.FirstOrDefault(candidates[0]);
        }

        throw new InputException(beating.Count > 1
            ? $"several columns look like an ECG; choose one with --channel: {List(beating)}"
            : $"none of its signals looks like an ECG; if one is, choose it with --channel: {List(signals)}");
    }

    /// <summary>Another rate or signal that would show a heartbeat, as the flag that chooses it.</summary>
    public static string? SuggestAnother(ISignalFile file, SignalInfo chosen, double rateHz, bool isHead)
    {
        // The detector follows a heart at several rates, so a guess must also give a likely pulse.
        IEnumerable<double> guessed = UsualRatesHz.Where(guess => TrustedBpm(file, chosen, guess, isHead) is > 50 and < 105);
        double otherHz = file.OtherRatesHz.Prepend(chosen.RateHz).Where(other => other != rateHz && HasHeartbeat(file, chosen, other, isHead))
            .Concat(guessed.Where(guess => guess != rateHz)).FirstOrDefault();
        SignalInfo? other = file.Signals.Take(MostPreviews)
            .FirstOrDefault(signal => signal != chosen && HasHeartbeat(file, signal, signal.RateHz, isHead));
        if (other is not null)
        {
            return $"channel {other} has one: try --channel {other.Index}";
        }

        return otherHz > 0 ? FormattableString.Invariant($"at {otherHz:G6} Hz it has one: if that is its rate, give --rate {otherHz:G6}") : null;
    }

    /// <summary>Whether what the user gave as a channel is this one's index, its name, or its name without the units.</summary>
    public static bool Names(string channel, int index, string name) => Find([new SignalInfo(index, name, 0, "")], channel) is not null;

    /// <summary>Trusted beats a minute, in values taken at a rate.</summary>
    private static double TrustedBpm(double[] values, double rateHz, bool isHead)
    {
        if (!Varies(values))
        {
            return 0;
        }

        Calibration calibration = Calibration.Find(values, rateHz, "", _ => { });
        IEnumerable<double> millivolts = new Resampler(rateHz, Beat.SamplesPerSecond).Run(values.Select(calibration.ToMillivolts));
        int trusted = DetectorFeed.RunDefault(millivolts.Select(Adc.ToCounts), isHead).Count(beat => beat.IsTrusted);
        return trusted < 2 ? 0 : 60 * trusted * rateHz / values.Length;
    }

    private static SignalInfo? Find(IReadOnlyList<SignalInfo> signals, string channel) =>
        signals.FirstOrDefault(signal => signal.Name.Equals(channel.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? (int.TryParse(channel, CultureInfo.InvariantCulture, out int index)
            ? signals.FirstOrDefault(signal => signal.Index == index)
            : signals.FirstOrDefault(signal =>
                signal.Name.Split('(', '[')[0].Trim().Equals(channel.Trim(), StringComparison.OrdinalIgnoreCase)));

    private static double[] Preview(ISignalFile file, SignalInfo signal, double rateHz) =>
        Limits.IsRate(rateHz) ? [.. file.Read(signal).Take((int)(PreviewSeconds * rateHz))] : [];

    /// <summary>Markers, digital inputs and unplugged leads take only a few values, however beat-like their edges.</summary>
    private static bool Varies(double[] values) => values.Where(double.IsFinite).Distinct().Skip(7).Any();

    private static double TrustedBpm(ISignalFile file, SignalInfo signal, double rateHz, bool isHead) =>
        TrustedBpm(Preview(file, signal, rateHz), rateHz, isHead);

    private static bool HasHeartbeat(ISignalFile file, SignalInfo signal, double rateHz, bool isHead) =>
        TrustedBpm(file, signal, rateHz, isHead) >= 15;

    private static string List(IReadOnlyList<SignalInfo> signals) =>
        string.Join(", ", signals.Take(Listed)) + (signals.Count > Listed ? ", ..." : "");
}
