using System.Globalization;
using System.Text.RegularExpressions;

namespace Tripoint.Recordings.Tables;

internal enum CellKind
{
    Text,

    /// <summary>Text with a digit in it: perhaps a number that was damaged.</summary>
    Garbled,
    Missing,
    Number,

    /// <summary>A date and time, a time of day or an elapsed time. Its value is in seconds.</summary>
    Clock,
}

/// <summary>One field of a row. <paramref name="Label"/> is the "ecg" of a serial plotter's "ecg:512", or the "mV" of "0.5 mV".</summary>
internal readonly partial record struct Cell(CellKind Kind, double Value = double.NaN, string Label = "")
{
    public static Cell Parse(string field, char decimalMark)
    {
        if (TryNumber(field, decimalMark, out double value))
        {
            return double.IsFinite(value) ? new Cell(CellKind.Number, value) : new Cell(CellKind.Missing);
        }

        if (MissingMark().IsMatch(field))
        {
            return new Cell(CellKind.Missing);
        }

        if (ClockText().Match(field) is { Success: true } clock)
        {
            return new Cell(CellKind.Clock, Seconds(clock));
        }

        return Labelled().Match(field) is { Success: true } pair
            && Parse(pair.Groups["value"].Value, decimalMark) is { Kind: CellKind.Number or CellKind.Missing } inner
            ? inner with { Label = pair.Groups["label"].Value }
            : new Cell(field.Any(char.IsDigit) ? CellKind.Garbled : CellKind.Text);
    }

    private static bool TryNumber(string field, char decimalMark, out double value)
    {
        if (decimalMark == '.' && double.TryParse(field, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            return true;
        }

        string text = field.Replace('\u2212', '-');
        if (Grouped().Match(text) is { Success: true } grouped && grouped.Groups[1].Value[0] != decimalMark)
        {
            text = text.Replace(grouped.Groups[1].Value, "", StringComparison.Ordinal);
        }

        return double.TryParse(text.Replace(decimalMark, '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    // Only an ISO date is used. Other dates leave day and month in doubt, and the time of day is enough.
    private static double Seconds(Match clock)
    {
        double Part(string name) =>
            clock.Groups[name].Success ? double.Parse(clock.Groups[name].Value.Replace(',', '.'), CultureInfo.InvariantCulture) : 0;

        string half = clock.Groups["half"].Value.ToUpperInvariant();
        double hours = half.Length == 0 ? Part("h") : Part("h") % 12 + (half == "P" ? 12 : 0);
        double zone = (clock.Groups["sign"].Value == "-" ? -1 : 1) * (Part("zh") * 3600 + Part("zm") * 60);
        double days = DateOnly.TryParseExact(clock.Groups["iso"].Value, "yyyy-MM-dd", out DateOnly date)
            ? date.DayNumber - DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber
            : 0;
        return (days + Part("days")) * 86_400 + hours * 3600 + Part("m") * 60 + Part("s") + Part("ms") / 1e3 + Part("us") / 1e6 - zone;
    }

    [GeneratedRegex(@"^(|-+|\?|!|\.|[-+]?nan|n/?a|#n/a|#nv|#[a-z/0]+[!?]|null|none|[-+]?inf|ovf)$", RegexOptions.IgnoreCase)]
    private static partial Regex MissingMark();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([,.' \u00A0\u202F\u2019])[0-9]{3}(\1[0-9]{3})*([.,][0-9]+)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex(
        @"^\[?((?<days>[0-9]{1,4}) days?,? |(?<iso>[0-9]{4}-[0-9]{2}-[0-9]{2})[T _]|[0-9]{1,4}[-./][0-9A-Z]{1,3}[-./][0-9]{1,4},?[T ] ?)?"
        + @"((?<h>[0-9]{1,3}):)?(?<m>[0-9]{1,4}):(?<s>[0-9]{2}([.,][0-9]{1,12})?)(:(?<ms>[0-9]{3})(?<us>[0-9]{3})?)?(\s?(?<half>[AP])M)?"
        + @"( ?(Z|UTC|(?<sign>[-+])(?<zh>[0-9]{2}):?(?<zm>[0-9]{2})?))?( [0-9/]{8,10})?\]?$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex ClockText();

    [GeneratedRegex(@"^(>?(?<label>\p{L}[\w ()\[\]]{0,40}?) ?[:=]\s*(?<value>[^:=]+)|(?<value>[-+0-9.,]+)\s?(?<label>m?s|[muµμ]?V))$")]
    private static partial Regex Labelled();
}
