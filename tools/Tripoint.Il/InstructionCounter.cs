namespace Tripoint.Il;

/// <summary>Executed IL instructions of the firmware. It counts only inside <see cref="MeteredContext"/>, one thread at a time.</summary>
internal static class InstructionCounter
{
    private const int MostClasses = 512;

    private static readonly long[] ByClass = new long[MostClasses];

    public static long Total { get; private set; }

    /// <summary>Methods entered. On a board each is likely to miss the flash cache.</summary>
    public static long Calls { get; private set; }

    /// <summary>The instrumented classes, by slot. It stays empty in an ordinary context.</summary>
    public static List<string> ClassNames { get; } = [];

    public static bool IsCounting => ClassNames.Count > 0;

    /// <summary>Instrumented code calls this at the start of each basic block.</summary>
    public static void Add(int slot, int instructions)
    {
        ByClass[slot] += instructions;
        Total += instructions;
    }

    /// <summary>And this at the start of each method.</summary>
    public static void Enter() => Calls++;

    public static Dictionary<string, long> Snapshot() =>
        ClassNames.Index().Where(entry => ByClass[entry.Index] > 0).ToDictionary(entry => entry.Item, entry => ByClass[entry.Index]);
}
