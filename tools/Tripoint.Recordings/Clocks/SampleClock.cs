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

    /// <summary>False where the rows are intervals, of which any length may be missing.</summary>
    public bool LosesWholeRows { get; init; } = true;

    /// <summary>Each row, and the number of samples missing before it: -1 where the clock was set back.</summary>
    public IEnumerable<(StampedRow Row, double Missing)> FindGaps(IEnumerable<StampedRow> rows)
    {
        int patience = PatienceBlocks * BlockRows;
        var ahead = new StampedRow[2 * patience];
        double[] floors = new double[ahead.Length + 1];
        int waiting = 0;
        var progress = new Progress();
        double lastStamp = double.NaN;
        using IEnumerator<StampedRow> source = rows.GetEnumerator();
        for (bool more = true; more;)
        {
            StampedRow row = (more = source.MoveNext()) ? source.Current : default;
            bool isSetBack = more && lastStamp - row.Stamp > BlockRows * Period + 2 * Spread;
            if (!more || isSetBack || waiting == ahead.Length)
            {
                double[] missing = Settle(ahead.AsSpan(0, waiting), more && !isSetBack ? patience : waiting, floors, progress);
                for (int i = 0; i < missing.Length; i++)
                {
                    yield return (ahead[i], missing[i]);
                }

                Array.Copy(ahead, missing.Length, ahead, 0, waiting -= missing.Length);
                progress = isSetBack ? new Progress { FollowsBreak = true } : progress;
            }

            lastStamp = double.IsNaN(row.Stamp) ? lastStamp : row.Stamp;
            ahead[waiting++] = row;
        }
    }

    /// <summary>Decides what is missing before each of the first rows, in the light of all that are ahead.</summary>
    private double[] Settle(ReadOnlySpan<StampedRow> ahead, int count, double[] floors, Progress progress)
    {
        // The least delay from each row on. It can only rise, and where it steps up, time was lost for good.
        floors[ahead.Length] = double.PositiveInfinity;
        for (int i = ahead.Length - 1; i >= 0; i--)
        {
            double delay = ahead[i].Stamp - (progress.Rows + i) * Period;
            floors[i] = delay < floors[i + 1] ? delay : floors[i + 1];
        }

        double[] missing = new double[count];
        int gapAt = -1;
        for (int i = 0; i < count; i++)
        {
            double rise = floors[i] - progress.LeastDelay;

            // Near the end there is no later row to make up an ordinary delay.
            double tolerance = ahead.Length - i < 2 * BlockRows ? Tolerance + Spread : Tolerance;
            gapAt = gapAt < i && rise > tolerance && double.IsFinite(rise) ? PlaceGap(ahead, floors, i, progress.LeastDelay) : gapAt;
            missing[i] = gapAt != i ? 0 : LosesWholeRows ? Math.Round(rise / Period) : rise / Period;
            double drifted = progress.LeastDelay + missing[i] * Period + Drift;
            progress.LeastDelay = floors[i] < drifted ? floors[i] : drifted;
            (missing[i], progress.FollowsBreak) = (progress.FollowsBreak ? -1 : missing[i], false);
        }

        progress.Rows += count;
        return missing;
    }

    /// <summary>The last rows before a gap cannot make up their own delay either, so the floor begins to rise a little early.</summary>
    private int PlaceGap(ReadOnlySpan<StampedRow> ahead, double[] floors, int first, double leastDelay)
    {
        int place = first;
        for (int i = first; i < Math.Min(ahead.Length, first + 2 * BlockRows) && double.IsFinite(floors[i]); i++)
        {
            if (floors[i] - leastDelay > Tolerance + Spread)
            {
                place = i;
                break;
            }
        }

        int stamped = place;
        while (StampsLead && stamped < ahead.Length && double.IsNaN(ahead[stamped].Stamp))
        {
            stamped++;
        }

        return stamped < ahead.Length ? stamped : place;
    }

    private sealed class Progress
    {
        public long Rows { get; set; }

        /// <summary>The least delay so far, with the gaps so far added.</summary>
        public double LeastDelay { get; set; } = double.PositiveInfinity;

        public bool FollowsBreak { get; set; }
    }
}
