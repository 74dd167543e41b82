using System.Text.Json;
using System.Text.RegularExpressions;

namespace Tripoint.Recordings.Tables;

/// <summary>What the lines above a table say: which tool wrote it, and its rate, units and column names.</summary>
internal sealed partial record ExportProfile(string Format, IReadOnlyList<double> RatesHz, string Units)
{
    /// <summary>Names that replace the header's, by column.</summary>
    public IReadOnlyList<string>? Names { get; init; }

    /// <summary>True where the tool's timestamps are those of arrival, so that only its stated rate counts.</summary>
    public bool IgnoresTimes { get; init; }

    public bool MayBeginWithCounts { get; init; }

    public string? Start { get; private init; }

    public static ExportProfile Recognise(IReadOnlyList<string> preamble, int width)
    {
        List<double> ratesHz = HeadingRates.In(preamble);
        string units = preamble.Select(line => StatedUnits().Match(line)).FirstOrDefault(match => match.Success)?.Groups["units"].Value ?? "";
        bool Mentions(string text) => preamble.Any(line => line.Contains(text, StringComparison.OrdinalIgnoreCase));

        // Where there is one column more than names, it is the time, and comes first.
        string[] Align(string[] names) => [.. Enumerable.Repeat("", Math.Max(0, width - names.Length)), .. names];
        ExportProfile profile = preamble switch
        {
            _ when Mentions("[Params]") && Mentions("[HRData]") => PolarHrm(preamble),
            _ when Mentions("OpenSignals") => new("OpenSignals export", ratesHz, "") { Names = OpenSignalsNames(preamble), IgnoresTimes = true },
            _ when Mentions("OpenBCI") => new("OpenBCI export", ratesHz, "uV") { IgnoresTimes = true },
            _ when Mentions("sensor timestamp [ns]") => new("Polar Sensor Logger export", [], ""),
            _ when Mentions("\"Watch") || (Mentions("Watch") && Mentions("hertz")) =>
                new("Apple Watch export", ratesHz, "uV") { Names = ["ECG"] },
            _ when Mentions("ChannelTitle=") => new("LabChart export", ratesHz, "") { Names = Align(LabChartNames(preamble)) },
            _ when Mentions("sec/sample") => new("BIOPAC export", ratesHz, "") { Names = BiopacNames(preamble), MayBeginWithCounts = true },
            _ => new("table", ratesHz, units),
        };
        return profile with { Start = profile.Start ?? preamble.Select(StartTime.In).FirstOrDefault(start => start?.Contains('T') == true) };
    }

    /// <summary>The voltage unit in a column's name, such as "ecg_mv" or "II (µV)".</summary>
    public static string? UnitsInName(string name) =>
        UnitSuffix().Match(name) is { Success: true } match ? match.Groups["units"].Value.Replace("mv", "mV", StringComparison.Ordinal) : null;

    /// <summary>An interval of 238 is the code for beat-to-beat data. Any other is the seconds between heart rates.</summary>
    private static ExportProfile PolarHrm(IReadOnlyList<string> preamble)
    {
        string Value(string key) => preamble.FirstOrDefault(line => line.StartsWith(key + "=", StringComparison.Ordinal))?.Split('=')[1].Trim() ?? "";
        string date = Value("Date") is { Length: 8 } digits ? $"{digits[..4]}-{digits[4..6]}-{digits[6..]}T" : "";
        return new("Polar HRM", [], "")
        { Names = [Value("Interval") == "238" ? "RR (ms)" : "heart rate"], Start = StartTime.In(date + Value("StartTime")) };
    }

    private static string[] LabChartNames(IReadOnlyList<string> preamble)
    {
        string[] Values(string key) =>
            preamble.FirstOrDefault(line => line.StartsWith(key, StringComparison.Ordinal))?.TrimEnd().Split('\t')[1..] ?? [];
        string[] units = Values("UnitName=") is { Length: > 0 } named ? named : Values("Range=");
        return [.. Values("ChannelTitle=")
            .Select((name, i) => units.ElementAtOrDefault(i) is string unit ? $"{name} ({unit.Split(' ')[^1]})" : name)];
    }

    /// <summary>
    /// After "2 channels", each has a line for its name and one for its units. The header then names the time, if there is one.
    /// </summary>
    private static string[] BiopacNames(IReadOnlyList<string> preamble) =>
    [
        .. preamble[^1].TrimStart().StartsWith("CH", StringComparison.Ordinal) ? [] : new[] { "" },
        .. preamble.SkipWhile(line => !line.Contains(" channel", StringComparison.Ordinal)).Skip(1).SkipLast(1).Chunk(2)
            .Where(pair => pair.Length == 2).Select(pair => $"{pair[0].Trim()} ({pair[1].Trim()})"),
    ];

    /// <summary>The header's JSON lists columns by port, and apart from them the sensor on each port.</summary>
    private static List<string>? OpenSignalsNames(IReadOnlyList<string> preamble)
    {
        try
        {
            using var header = JsonDocument.Parse(preamble.FirstOrDefault(line => line.Contains('{'))?.TrimStart('#').Trim() ?? "");
            List<string> names = [];
            foreach (JsonProperty device in header.RootElement.EnumerateObject())
            {
                string[] List(string name) => [.. device.Value.GetProperty(name).EnumerateArray().Select(item => item.ToString())];

                string[] ports = List("label");
                string[] sensors = List("sensor");
                names.AddRange(List("column").Select(column =>
                    sensors.ElementAtOrDefault(Array.IndexOf(ports, column)) is string sensor ? $"{column} ({sensor})" : column));
            }

            return names;
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            // Without names the ECG is still found by its beats.
            return null;
        }
    }

    [GeneratedRegex(@"\bunits?\W{1,4}(?<units>[muµμn]?v)\b", RegexOptions.IgnoreCase)]
    private static partial Regex StatedUnits();

    [GeneratedRegex(@"(^|[ _(\[/])(?<units>[muµμn]?v|(milli|micro)?volts?)[)\]]?$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitSuffix();
}
