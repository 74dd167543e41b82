using System.Globalization;
using System.Text.RegularExpressions;

namespace Tripoint.Recordings.Tables;

/// <summary>Finds the sampling rate in a heading of any language, by the number and its unit.</summary>
internal static partial class HeadingRates
{
    private const string Number = @"(?<![0-9][.,:]?)(?<number>[0-9]{1,9}([.,][0-9]{1,12})?(e[-+]?[0-9]{1,3})?)";
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;

    /// <summary>Every rate that it may state, the most likely first.</summary>
    public static List<double> In(IReadOnlyList<string> preamble)
    {
        if (!preamble.Any(line => line.AsSpan().ContainsAnyInRange('0', '9')))
        {
            return [];
        }

        // "Frequency: 50 Hz" may stand under a heading that names the filter.
        List<string> unfiltered = [.. preamble.Where((line, i) =>
            !FilterWords().IsMatch(line) && !(i > 0 && FilterWords().IsMatch(preamble[i - 1]) && !preamble[i - 1].Any(char.IsAsciiDigit)))];
        static IEnumerable<Match> All(Regex pattern, IEnumerable<string> lines) => lines.SelectMany(line => pattern.Matches(line));
        return [.. All(NamedRate(), preamble).Select(Hertz)
            .Concat(All(Interval(), unfiltered).Select(FromInterval).Where(Limits.IsRate))
            .Concat(All(RateByUnit(), unfiltered).Select(Hertz).Where(rateHz => rateHz is not (50 or 60) && Limits.IsRate(rateHz))
                .OrderDescending())
            .Distinct()];
    }

    private static double Value(Match match) => double.Parse(match.Groups["number"].Value.Replace(',', '.'), CultureInfo.InvariantCulture);

    // No ECG is sampled at 1.000 Hz, so that mark groups thousands.
    private static double Hertz(Match match) =>
        match.Groups["kilo"].Success || (Value(match) < Limits.LowestRateHz && match.Groups["number"].Value is [.., '.' or ',', _, _, _])
            ? 1000 * Value(match)
            : Value(match);

    /// <summary>An interval is written with few digits, so 0.00277778 s is 360 Hz.</summary>
    private static double FromInterval(Match match)
    {
        double rateHz = (match.Groups["milli"].Success ? 1e3 : 1) * (match.Groups["micro"].Success ? 1e6 : 1) / Value(match);
        return Math.Abs(Math.Round(rateHz) / rateHz - 1) < 3e-4 ? Math.Round(rateHz) : rateHz;
    }

    [GeneratedRegex(
        @"(sampl\w*[ _-]?(rate|freq\w*)|abtast(rate|frequenz)|muestreo|amostragem|[ée]chantillonnage|campionamento|\bfs\b|\bsrate\b|sampled at|^\W*rate\b)"
        + @"(\W{0,3}hz)?[^\w-]{0,6}" + Number + @"(?![0-9.,]*\s*[mµμu]?s(ec)?\b)\s*(?<kilo>khz)?",
        Options)]
    private static partial Regex NamedRate();

    [GeneratedRegex(Number + @"\s*((?<milli>m|milli)|(?<micro>[uµμ]|micro))?s(ec\w*|ek\w*|eg\w*)?\b", Options)]
    private static partial Regex Interval();

    [GeneratedRegex(
        Number + @"\s*(?<kilo>k)?(hz|her[tcz]\w*|hert?si\w*|sps\b|samples?(/| per )s|гц|герц|ヘルツ|赫|헤르츠|הרץ|هرتز|เฮิรตซ์|हर्ट्)|^\W*frequency\W{1,4}" + Number + @"\W*$",
        Options)]
    private static partial Regex RateByUnit();

    [GeneratedRegex(@"filt|notch|pass\b|[hl]pf|band|cut-?off|mains|power ?line|line freq|netz|фильтр|フィルタ|滤波", RegexOptions.IgnoreCase)]
    private static partial Regex FilterWords();
}
