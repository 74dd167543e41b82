using System.Globalization;
using System.Runtime.CompilerServices;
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
    private const int MostExactDigits = 15;

    /// <summary>A whole number of up to 15 digits and each of these are exact, so their quotient is rounded as the library would.</summary>
    private static readonly double[] PowersOfTen = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>Reads a number with no frills, as nearly every cell is, from the start of a text. Returns its length, or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int ReadDecimal(ReadOnlySpan<char> text, char decimalMark, out double value)
    {
        (long whole, int digits, int markAt) = (0, 0, -1);
        int first = text is ['-', ..] ? 1 : 0;
        int at = first;
        for (; at < text.Length && digits < MostExactDigits; at++)
        {
            if (text[at] - '0' is >= 0 and <= 9 and int digit)
            {
                (whole, digits) = (10 * whole + digit, digits + 1);
            }
            else if (text[at] == decimalMark && markAt < 0)
            {
                markAt = digits;
            }
            else
            {
                break;
            }
        }

        value = (first == 1 ? -whole : whole) / PowersOfTen[markAt < 0 ? 0 : digits - markAt];
        return digits > 0 ? at : 0;
    }

    /// <summary>Takes more digits and an exponent too, but no grouped thousands.</summary>
    public static bool TryPlainNumber(ReadOnlySpan<char> field, char decimalMark, out double value) =>
        (ReadDecimal(field, decimalMark, out value) == field.Length && !field.IsEmpty)
        || (decimalMark == '.' && !field.IsEmpty
            && double.TryParse(field, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value));

    /// <summary>A cell of several numbers, such as "[881, 833]", is a number with no value.</summary>
    public static Cell Parse(string field, char decimalMark)
    {
        if (field.Length == 0)
        {
            return new Cell(CellKind.Missing);
        }

        if (TryPlainNumber(field, decimalMark, out double value) || TryNumber(field, decimalMark, out value))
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

        if (Several().IsMatch(field))
        {
            bool isOne = TryNumber(field.Trim('[', ']', '(', ')', ','), decimalMark, out value) && value < 1e5;
            return new Cell(CellKind.Number, isOne ? value : double.NaN);
        }

        return Labelled().Match(field) is { Success: true } pair
            && Parse(pair.Groups["value"].Value, decimalMark) is { Kind: CellKind.Number or CellKind.Missing } inner
            ? inner with { Label = pair.Groups["label"].Value }
            : new Cell(field.Any(char.IsDigit) ? CellKind.Garbled : CellKind.Text);
    }

    private static bool TryNumber(string field, char decimalMark, out double value)
    {
        // Spreadsheets can show a negative number in brackets, or with its minus last.
        string text = field is ['(', .. string inner, ')'] && !inner.EndsWith(',') && !inner.Contains(' ') ? "-" + inner
            : field is [>= '0' and <= '9', .., '-'] ? "-" + field[..^1] : field.Replace('\u2212', '-');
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

        // After a date, 08:00 is a time of day. Alone, it is taken for minutes and seconds.
        string half = clock.Groups["half"].Value.ToUpperInvariant();
        bool lacksSeconds = !clock.Groups["h"].Success && (clock.Groups["date"].Success || half.Length > 0) && clock.Groups["s"].Length == 2;
        (double hours, double minutes, double seconds) = lacksSeconds ? (Part("m"), Part("s"), 0) : (Part("h"), Part("m"), Part("s"));
        hours = half.Length == 0 ? hours : hours % 12 + (half == "P" ? 12 : 0);
        double zone = (clock.Groups["sign"].Value == "-" ? -1 : 1) * (Part("zh") * 3600 + Part("zm") * 60);
        double days = DateOnly.TryParseExact(clock.Groups["iso"].Value, "yyyy-MM-dd", out DateOnly date)
            ? date.DayNumber - DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber
            : 0;
        return (days + Part("days")) * 86_400 + hours * 3600 + minutes * 60 + seconds + Part("ms") / 1e3 + Part("us") / 1e6 - zone;
    }

    [GeneratedRegex(@"^(\[ ?\]|\(\)|-+|\?|!|\.|[-+]?nan|n/?a|#n/a|#nv|#[a-z/0]+[!?]|null|none|[-+]?inf|ovf)$", RegexOptions.IgnoreCase)]
    private static partial Regex MissingMark();

    [GeneratedRegex(@"^([\[(] ?[0-9.]+([ ,;|]+[0-9.]+)*,? ?[\])]|[0-9.]{3,}(, ?[0-9.]{3,})+|[0-9][0-9.,]{2,}([ ;|]+[0-9][0-9.,]{2,})+[;|]?)$",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Several();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([,.' \u00A0\u202F\u2019])[0-9]{3}(\1[0-9]{3})*([.,][0-9]+)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex(
        @"^\[?((?<days>[0-9]{1,4}) days?,? |(?<date>(?<iso>[0-9]{4}-[0-9]{2}-[0-9]{2})[T _]|[0-9]{1,4}[-./][0-9A-Z]{1,3}[-./][0-9]{1,4},?[T ] ?))?"
        + @"((?<h>[0-9]{1,3}):)?(?<m>[0-9]{1,4}):(?<s>[0-9]{2}([.,][0-9]{1,12})?)(:(?<ms>[0-9]{3})(?<us>[0-9]{3})?)?(\s?(?<half>[AP])M)?"
        + @"( ?(Z|UTC|(?<sign>[-+])(?<zh>[0-9]{2}):?(?<zm>[0-9]{2})?))?( [0-9/]{8,10})?\]?$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex ClockText();

    [GeneratedRegex(@"^(>?(?<label>\p{L}[\w ()\[\]]{0,40}?) ?[:=]\s*(?<value>[^:=]+)|(?<value>[-+0-9.,]+)\s?(?<label>m?s|[muµμ]?V))$")]
    private static partial Regex Labelled();
}
