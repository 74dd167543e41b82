using System.Text.RegularExpressions;
using Tripoint.Recordings.Tables;

namespace Tripoint.Recordings;

/// <summary>A list of RR intervals in ms or s, as Kubios, Elite HRV, the live page and <c>--rr</c> write, with or without times.</summary>
internal sealed partial record IntervalList(IReadOnlyList<DetectedBeat> Beats, string Units, string? Start, IReadOnlyList<Mark> Marks)
{
    private const int LeastIntervals = 5;
    private const int MostIntervals = 5_000_000;

    /// <summary>A longer interval, or a stamp later than the intervals explain by this much, is a loss of the signal.</summary>
    private const double LongestS = 10;
    private const double GapS = 2;

    /// <summary>Null if the file is anything else.</summary>
    public static IntervalList? TryRead(string path, ReadOptions options, Action<string> warn)
    {
        if (options.RateHz is not null || !FormatSniffer.IsTable(path))
        {
            return null;
        }

        var table = new Table(path, options, warn);
        List<TimeColumn> times = [.. table.Columns.Where(column => !RrName().IsMatch(column.Name)).Select(TimeColumn.From).OfType<TimeColumn>()];
        List<Column> numbers = [.. table.Columns.Where(column => column.Kind == CellKind.Number && times.All(time => time.Column != column))];
        Column? column = numbers.Find(named => RrName().IsMatch(named.Name)) ?? (numbers is [Column only] ? only : null);
        double[] head = [.. column?.Values.Where(double.IsFinite) ?? []];
        if (head.Length < LeastIntervals || table.Profile.RatesHz.Count > 0 || numbers.Exists(other => SignalNames.IsEcg(other.Name)))
        {
            return null;
        }

        double usual = head.Order().ElementAt(head.Length / 2);
        double secondsInUnit = usual < 10 ? 1 : 1e-3;
        (Column Column, double SecondsInUnit)? clock = times.Select(time => Pace(time.Column, usual * secondsInUnit))
            .FirstOrDefault(pace => pace is not null);
        bool isPlausible = usual * secondsInUnit is > 0.24 and < 2.5
            && head.Count(value => value / usual is > 0.2 and < 5) * 100 >= head.Length * 95;

        // An ECG in raw counts lies in the same range, but has a heartbeat in it, or a clock that runs far faster.
        bool isSamples = clock is null && !RrName().IsMatch(column!.Name)
            && (times.Exists(time => time.RateHz is not null) || SignalNames.IsOther(column.Name)
                || ExportProfile.UnitsInName(column.Name) is not null
                || head.Distinct().Count() * 50 < Math.Min(head.Length, 500) || SignalChooser.HasHeartbeatAtAnyRate(head));
        return !isPlausible || isSamples ? null : new IntervalList(
            ReadBeats(table, column!, secondsInUnit, clock), usual < 10 ? "s" : "ms", table.WrittenStart, Mark.ReadAll(path));
    }

    /// <summary>The unit in which a column advances by about an interval a row, if there is one.</summary>
    private static (Column, double)? Pace(Column column, double intervalS)
    {
        double[] values = [.. column.Values.Where(double.IsFinite)];
        double[] spans = [.. values.Zip(values.Skip(4), (first, later) => (later - first) / 4).Order()];
        bool isCounter = column.Kind == CellKind.Number && !TimeColumn.IsNamedLikeOne(column) && spans.All(span => span == 1);
        double unit = Array.Find([1, 1e-3, 1e-6, 1e-9], seconds =>
            spans.Length > 0 && spans[spans.Length / 2] * seconds / intervalS is > 0.7 and < 1.4);
        return unit > 0 && !isCounter && values.Length * 2 > column.Values.Length ? (column, unit) : null;
    }

    private static List<DetectedBeat> ReadBeats(Table table, Column column, double secondsInUnit, (Column Column, double SecondsInUnit)? clock)
    {
        List<DetectedBeat> beats = [];
        (double timeS, double lastStampS, bool isBroken) = (0, double.NaN, true);
        foreach (Clocks.StampedRow row in table.Read(column, clock?.Column))
        {
            (double lengthS, double stampS) = (row.Value * secondsInUnit, row.Stamp * (clock?.SecondsInUnit ?? 0));
            double unexplainedS = stampS - lastStampS - lengthS;
            lastStampS = stampS;
            if (lengthS is not (> 0 and <= LongestS))
            {
                (timeS, isBroken) = (timeS + (lengthS is > 0 and < Limits.GapSeconds ? lengthS : 0), true);
                continue;
            }

            // The live page's times are exact, so the shortest loss shows. Other stamps are those of arrival.
            if (isBroken || unexplainedS > (column.Name == "rr_ms" ? 0.05 : GapS))
            {
                timeS += unexplainedS > 0 ? Math.Min(unexplainedS, Limits.GapSeconds) : 0;
                beats.Add(new DetectedBeat(timeS, timeS, 100, 100, FollowsGap: true));
            }

            (timeS, isBroken) = (timeS + lengthS, false);
            beats.Add(beats.Count < MostIntervals
                ? new DetectedBeat(timeS, timeS, 100, 100, FollowsGap: false)
                : throw new InputException($"it holds more than the limit of {MostIntervals:N0} intervals"));
        }

        return beats;
    }

    [GeneratedRegex(@"^(rri?|r-r|ibi|nn)(\b|_)|interval(?!.*sampl)", RegexOptions.IgnoreCase)]
    private static partial Regex RrName();
}
