using Tripoint.Scoring;

namespace Tripoint.Fit;

/// <summary>All the data that fitting may see. No other file of the data folder is opened by this tool.</summary>
internal sealed class Corpus
{
    private readonly Lazy<(int[] Counts, bool IsFibrillation)[]> _handHeld;

    /// <param name="folder">The data folder.</param>
    /// <param name="heldOutHalf">0 or 1 to keep every other person of ludb from training.</param>
    public Corpus(string folder, int? heldOutHalf = null)
    {
        string[] mitdb = [.. LabelledRecord.SeenMitdb.Select(name => Path.Combine(folder, "mitdb", name + ".hea"))];
        List<string> qtdb = LabelledRecord.Find(Path.Combine(folder, "qtdb"));
        Mitdb = Load(mitdb, 0);
        Qtdb = Load(qtdb, 0);
        Exercise = Load(LabelledRecord.Find(Path.Combine(folder, "exercise")), 0);
        ILookup<bool, LabelledRecord> ludb = Load(LabelledRecord.Find(Path.Combine(folder, "ludb")), 0)
            .ToLookup(record => int.Parse(record.Name.AsSpan(1, 3), null) / 2 % 2 == heldOutHalf);
        (Ludb, HeldOutLudb) = ([.. ludb[false]], [.. ludb[true]]);
        NotEcg = [.. LabelledRecord.LoadAllUnlabelled(Path.Combine(folder, "not-ecg")).Select(record => record.Counts)];
        Cudb = [.. LabelledRecord.LoadAllUnlabelled(Path.Combine(folder, "cudb"))
            .Select(record => ModelLabels.Of(record.Name, record.Counts[..(60 * Excerpt.Rate)]))];
        _handHeld = new(() => [.. HandHeld.Load(Path.Combine(folder, "cinc2017"), isSeen: true)
            .Select(entry => (entry.Record.Counts, entry.Class == HandHeld.Fibrillation))]);
        SecondLeads = Load([.. mitdb, .. qtdb], 1);

        // The first signal of em is the noise in the stress test's own records, so it is never read.
        ElectrodeMotion = [Noise(folder, "em", 1)];
        Muscle = [Noise(folder, "ma", 0), Noise(folder, "ma", 1)];
        Wander = [Noise(folder, "bw", 0), Noise(folder, "bw", 1)];
    }

    public LabelledRecord[] Mitdb { get; }

    public LabelledRecord[] Qtdb { get; }

    public LabelledRecord[] Exercise { get; }

    public LabelledRecord[] Ludb { get; }

    public LabelledRecord[] HeldOutLudb { get; }

    /// <summary>The first minute of each record, before any fibrillation: very wide beats. Model-labelled.</summary>
    public LabelledRecord[] Cudb { get; }

    public (int[] Counts, bool IsFibrillation)[] HandHeldRecords => _handHeld.Value;

    /// <summary>Acceleration, pulse waves and other signals of the body that are no ECG.</summary>
    public int[][] NotEcg { get; }

    /// <summary>mitdb's first, in the order of <see cref="Mitdb"/>, then qtdb's.</summary>
    public LabelledRecord[] SecondLeads { get; }

    public int[][] ElectrodeMotion { get; }

    public int[][] Muscle { get; }

    public int[][] Wander { get; }

    private static LabelledRecord[] Load(IEnumerable<string> paths, int channel) =>
        [.. paths.AsParallel().AsOrdered().Select(path => LabelledRecord.Load(path, channel))];

    private static int[] Noise(string folder, string name, int channel) =>
        LabelledRecord.LoadCounts(Path.Combine(folder, "nstdb", name + ".hea"), channel);
}
