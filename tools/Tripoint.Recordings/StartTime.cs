using System.Globalization;
using System.Text.RegularExpressions;

namespace Tripoint.Recordings;

/// <summary>When a recording began, as its file says: in ISO 8601, with the date and the zone only where they are known.</summary>
internal static partial class StartTime
{
    /// <summary>From the first time of day in a text. Other dates than ISO's leave day and month in doubt, and are left out.</summary>
    public static string? In(string text)
    {
        Match match = Written().Match(text);
        string Part(string name) => match.Groups[name].Value;
        if (!TimeOnly.TryParse(Part("time").Replace(',', '.') + Part("half"), CultureInfo.InvariantCulture, out TimeOnly time))
        {
            return null;
        }

        string zone = Part("zone").Length == 5 ? Part("zone").Insert(3, ":") : Part("zone");
        return Of(DateOnly.TryParseExact(Part("date"), "yyyy-MM-dd", out DateOnly date) ? date : null, time) + zone;
    }

    public static string Of(DateOnly? date, TimeOnly time) =>
        date?.ToString("yyyy-MM-dd'T'", CultureInfo.InvariantCulture) + time.ToString("HH:mm:ss.FFF", CultureInfo.InvariantCulture);

    /// <summary>The date, if it is known, and the time of day as it was written, whatever the zone.</summary>
    public static (DateOnly? Date, TimeOnly Time)? Parts(string? start)
    {
        Match match = Written().Match(start ?? "");
        return !match.Success ? null : (DateOnly.TryParseExact(match.Groups["date"].Value, "yyyy-MM-dd", out DateOnly date) ? date : null,
            TimeOnly.Parse(match.Groups["time"].Value, CultureInfo.InvariantCulture));
    }

    /// <summary>Null unless the seconds since 1970 fall between 2001 and 2096.</summary>
    public static string? FromUnix(double seconds) =>
        seconds is > 1e9 and < 4e9 ? In(DateTime.UnixEpoch.AddSeconds(seconds).ToString("O", CultureInfo.InvariantCulture)) : null;

    [GeneratedRegex(
        @"((?<date>[0-9]{4}-[0-9]{2}-[0-9]{2})[T _])?(?<![0-9])(?<time>[0-9]{1,2}:[0-9]{2}:[0-9]{2}([.,][0-9]{1,7})?)[0-9]*(?<half> ?[AP]M)? ?(?<zone>Z|[-+][0-9]{2}:?[0-9]{2})?",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Written();
}
