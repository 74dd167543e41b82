namespace Tripoint.Recordings;

/// <summary>What a recording may hold. Each is checked before anything is allocated on a header's word.</summary>
internal static class Limits
{
    public const int Signals = 1024;
    public const int LineLength = 65_536;
    public const double LowestRateHz = 50;
    public const double HighestRateHz = 50_000;
    public const double GapSeconds = 24 * 3600;
    public const int Intervals = 5_000_000;
    public const int Marks = 100_000;

    /// <summary>Of a MATLAB or NumPy file, or a table of one row, which are held in memory.</summary>
    private const int HeldBytes = 1 << 30;

    /// <summary>Text shrinks about tenfold, and a flat line a few hundredfold.</summary>
    public static void CheckUnpacked(long bytes, long packedBytes)
    {
        if (bytes > Math.Max(256L << 20, 100 * packedBytes))
        {
            throw new InputException("it unpacks to over 256 MB and over 100 times its size, which is the limit; unpack it yourself");
        }
    }

    public static void CheckHeld(long bytes)
    {
        if (bytes > HeldBytes)
        {
            throw new InputException($"it holds more than the limit for a file of its kind, {HeldBytes >> 20} MB; save the ECG alone, or as CSV");
        }
    }

    public static void CheckSignals(long count)
    {
        if (count > Signals)
        {
            throw new InputException($"it has {count} signals or columns; the limit is {Signals}");
        }
    }

    public static bool IsRate(double rateHz) => rateHz is >= LowestRateHz and <= HighestRateHz;

    public static void CheckRate(double rateHz)
    {
        if (!IsRate(rateHz))
        {
            throw new InputException(
                $"a rate of {rateHz:G6} Hz is outside the limits, {LowestRateHz} to {HighestRateHz} Hz; if the rate is wrong, give it with --rate");
        }
    }

    /// <summary>The number of samples missing in a gap.</summary>
    public static long GapSamples(double seconds, double rateHz, string where) => seconds <= GapSeconds
        ? (long)Math.Round(seconds * rateHz)
        : throw new InputException($"time jumps by {seconds / 3600:G4} hours at {where}; the limit for one gap is {GapSeconds / 3600} hours");
}
