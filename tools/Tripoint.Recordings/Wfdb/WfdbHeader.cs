using System.Globalization;
using System.Text.RegularExpressions;

namespace Tripoint.Recordings.Wfdb;

/// <summary>One signal line of a header, with the format's defaults filled in.</summary>
internal sealed record WfdbSignal(
    string FileName, int Format, int SamplesPerFrame, int Skew, long ByteOffset, double Gain, long Baseline, string Units, string Name);

/// <summary>A WFDB header. <paramref name="Frames"/> is 0 where the length is not given.</summary>
internal sealed partial record WfdbHeader(double FrameRateHz, long Frames, IReadOnlyList<WfdbSignal> Signals)
{
    private const double DefaultRateHz = 250;
    private const double DefaultGain = 200;
    private const int MostSamplesPerFrame = 1000;

    /// <summary>The parts of a multi-segment record, which has no signals of its own.</summary>
    public IReadOnlyList<(string Name, long Frames)> Segments { get; private init; } = [];

    public string? Start { get; private init; }

    public static bool Matches(string path)
    {
        string[][] lines = [.. Lines(path).Take(2)];
        bool hasNoSignals = lines is [[_, "0", ..]] && path.EndsWith(".hea", StringComparison.OrdinalIgnoreCase);
        return hasNoSignals || (lines is [[string name, string count, ..], [string file, string format, ..]]
            && count.All(char.IsAsciiDigit)
                && (SegmentedName().IsMatch(name) || (FormatField().IsMatch(format) && SignalFileName().IsMatch(file))));
    }

    public static WfdbHeader Read(string path)
    {
        using IEnumerator<string[]> lines = Lines(path).GetEnumerator();
        string[] record = lines.MoveNext() && lines.Current.Length >= 2
            ? lines.Current
            : throw new InputException("the WFDB header has no record line");
        List<(string Name, long Frames)> segments = [];

        // A record in a folder named by a number looks the same, but goes on with a signal's line.
        bool isSegmented = SegmentedName().IsMatch(record[0]) && Lines(path).ElementAtOrDefault(1) is [string first, _] && !first.Contains('.');
        while (isSegmented && lines.MoveNext())
        {
            segments.Add((lines.Current[0], Whole(lines.Current.ElementAtOrDefault(1) ?? "", "length of a segment")));
        }

        long count = isSegmented ? 0 : Whole(record[1], "number of signals");
        Limits.CheckSignals(count);
        List<WfdbSignal> signals = [];
        while (signals.Count < count)
        {
            signals.Add(lines.MoveNext()
                ? ReadSignal(lines.Current)
                : throw new InputException($"the WFDB header announces {count} signals but describes {signals.Count}"));
        }

        return new WfdbHeader(
            record.Length > 2 ? Real(record[2].Split('/')[0], "sampling rate") : DefaultRateHz,
            record.Length > 3 ? Math.Max(0, Whole(record[3], "number of samples")) : 0,
            signals)
        { Segments = segments, Start = ReadStart(record.ElementAtOrDefault(4), record.ElementAtOrDefault(5)) };
    }

    /// <summary>Midnight with no date is what tools write when they do not know.</summary>
    private static string? ReadStart(string? time, string? day)
    {
        DateOnly? date = DateOnly.TryParseExact(day, "d/M/yyyy", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly known)
            ? known : null;
        return time?.Count(letter => letter == ':') == 2 && TimeOnly.TryParse(time, CultureInfo.InvariantCulture, out TimeOnly start)
            && (date is not null || start != TimeOnly.MinValue)
            ? StartTime.Of(date, start)
            : null;
    }

    private static IEnumerable<string[]> Lines(string path) => TextLines.Read(path)
        .Select(line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        .Where(fields => fields.Length > 0 && !fields[0].StartsWith('#'));

    private static WfdbSignal ReadSignal(string[] fields)
    {
        Match format = FormatField().Match(fields.ElementAtOrDefault(1) ?? "");
        Match gain = GainField().Match(fields.ElementAtOrDefault(2) ?? "0");
        if (!format.Success || !gain.Success)
        {
            throw new InputException($"the WFDB header's line for '{fields[0]}' has no valid {(format.Success ? "gain" : "format")}");
        }

        long Part(string name, long absent) => format.Groups[name].Success ? Whole(format.Groups[name].Value, name) : absent;

        long perFrame = Math.Max(1, Part("frame", 1));
        if (perFrame > MostSamplesPerFrame)
        {
            throw new InputException($"the WFDB header claims {perFrame} samples a frame; the limit is {MostSamplesPerFrame}");
        }

        double countsPerUnit = Real(gain.Groups["gain"].Value, "gain");
        long zero = fields.Length > 4 ? Whole(fields[4], "ADC zero") : 0;
        return new WfdbSignal(
            fields[0],
            (int)Part("format", 0),
            (int)perFrame,
            (int)Part("skew", 0),
            Part("offset", 0),
            countsPerUnit == 0 ? DefaultGain : countsPerUnit,
            gain.Groups["baseline"].Success ? Whole(gain.Groups["baseline"].Value, "baseline") : zero,
            gain.Groups["units"].Success ? gain.Groups["units"].Value : "mV",
            string.Join(' ', fields.Skip(8)));
    }

    private static long Whole(string text, string what) => long.TryParse(text, CultureInfo.InvariantCulture, out long value)
        ? value
        : throw new InputException($"the WFDB header's {what}, '{text}', is not a whole number");

    private static double Real(string text, string what) =>
        LoneNumber.Parse(text) ?? throw new InputException($"the WFDB header's {what}, '{text}', is not a number");

    [GeneratedRegex(@"^(?<format>[0-9]{1,3})(x(?<frame>[0-9]+))?(:(?<skew>[0-9]{1,6}))?(\+(?<offset>[0-9]{1,15}))?$")]
    private static partial Regex FormatField();

    [GeneratedRegex(@"^(?<gain>[^(/]+)(\((?<baseline>[^)]+)\))?(/(?<units>.+))?$")]
    private static partial Regex GainField();

    [GeneratedRegex(@"^[\w-]*[A-Za-z0-9]/[0-9]+$")]
    private static partial Regex SegmentedName();

    [GeneratedRegex(@"^[\w/\\.-]+\.[A-Za-z]\w*$")]
    private static partial Regex SignalFileName();
}
