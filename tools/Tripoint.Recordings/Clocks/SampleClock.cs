namespace Tripoint.Recordings.Clocks;

/// <summary>
/// A steady clock took the samples, and each stamp is late by some delay. Jitter, stalls, bursts and packets are all delays that are
/// made up later. One that is never made up is a gap. All lengths of time are in the stamps' own unit.
/// </summary>
/// <param name="Period">The time from one sample to the next.</param>
/// <param name="BlockRows">Enough rows to hold one that came promptly: about a second.</param>
/// <param name="Tolerance">How far the least delay may wander without meaning anything.</param>
/// <param name="Spread">How late an ordinary stamp may be.</param>
internal sealed record SampleClock(double Period, int BlockRows, double Tolerance, double Spread)
{
    /// <summary>A backlog is waited for this many blocks.</summary>
    private const int PatienceBlocks = 30;

    /// <summary>How far the two clocks may drift apart from one row to the next.</summary>
    public double Drift { get; init; } = 0.002 * Period + Tolerance / BlockRows;

    /// <summary>Whether a packet is stamped on its first row, so that nothing can be missing before its others.</summary>
    public bool StampsLead { get; init; }

    /// <summary>Each row, and the number of samples missing before it: -1 where the clock was set back.</summary>
    public IEnumerable<(StampedRow Row, double Missing)> FindGaps(IEnumerable<StampedRow> rows)
    {
        int patience = PatienceBlocks * BlockRows;
        List<StampedRow> ahead = [];
        var progress = new Progress();
        double lastStamp = double.NaN;
        foreach (StampedRow row in rows)
        {
            bool isSetBack = lastStamp - row.Stamp > BlockRows * Period + 2 * Spread;
            if (isSetBack || ahead.Count == 2 * patience)
            {
                foreach ((StampedRow, double) settled in Settle(ahead, isSetBack ? ahead.Count : patience, progress))
                {
                    yield return settled;
                }

                progress = isSetBack ? new Progress { FollowsBreak = true } : progress;
            }

            lastStamp = double.IsNaN(row.Stamp) ? lastStamp : row.Stamp;
            ahead.Add(row);
        }

        foreach ((StampedRow, double) settled in Settle(ahead, ahead.Count, progress))
        {
            yield return settled;
        }
    }

    /// <summary>Decides the first rows in the light of all that are ahead, and removes them.</summary>
    private IEnumerable<(StampedRow Row, double Missing)> Settle(List<StampedRow> ahead, int count, Progress progress)
    {
        // The least delay from each row on. It can only rise, and where it steps up, time was lost for good.
        double[] floors = new double[ahead.Count + 1];
        floors[^1] = double.PositiveInfinity;
        for (int i = ahead.Count - 1; i >= 0; i--)
        {
            floors[i] = double.MinNumber(floors[i + 1], ahead[i].Stamp - (progress.Rows + i) * Period);
        }

        int gapAt = -1;
        for (int i = 0; i < count; i++)
        {
            double rise = floors[i] - progress.Level;

            // Near the end there is no later row to make up an ordinary delay.
            double tolerance = ahead.Count - i < 2 * BlockRows ? Tolerance + Spread : Tolerance;
            gapAt = gapAt < i && rise > tolerance && double.IsFinite(rise) ? PlaceGap(ahead, floors, i, progress.Level) : gapAt;
            double missing = gapAt == i ? Math.Round(rise / Period) : 0;
            progress.Level = Math.Min(floors[i], progress.Level + missing * Period + Drift);
            yield return (ahead[i], progress.FollowsBreak ? -1 : missing);
            progress.FollowsBreak = false;
        }

        progress.Rows += count;
        ahead.RemoveRange(0, count);
    }

    /// <summary>The last rows before a gap cannot make up their own delay either, so the floor begins to rise a little early.</summary>
    private int PlaceGap(List<StampedRow> ahead, double[] floors, int first, double level)
    {
        int place = first;
        for (int i = first; i < Math.Min(ahead.Count, first + 2 * BlockRows) && double.IsFinite(floors[i]); i++)
        {
            if (floors[i] - level > Tolerance + Spread)
            {
                place = i;
                break;
            }
        }

        return StampsLead ? Math.Max(place, ahead.FindIndex(place, row => !double.IsNaN(row.Stamp))) : place;
    }

    private sealed class Progress
    {
        public long Rows { get; set; }

        /// <summary>The least delay so far, with the gaps so far added.</summary>
        public double Level { get; set; } = double.PositiveInfinity;

        public bool FollowsBreak { get; set; }
    }
}
