using Tripoint.Scoring;

namespace Tripoint.Fit;

/// <summary>All the data that the firmware's networks may see.</summary>
internal sealed class Corpus
{
    /// <param name="folder">The data folder.</param>
    /// <param name="heldOutHalf">0 or 1 to keep that half of the people from training, in each set that has others kept back.</param>
    public Corpus(string folder, int? heldOutHalf = null)
    {
        List<string> Paths(string set) => LabelledRecord.Find(Path.Combine(folder, set));
        LabelledRecord[] Train(string set, LabelledRecord[] records, Func<LabelledRecord, int, int> person)
        {
            ILookup<bool, LabelledRecord> isHeldOut = records.Index()
                .ToLookup(one => person(one.Item, one.Index) % 2 == heldOutHalf, one => one.Item);
            HeldOut[set] = [.. isHeldOut[true]];
            return [.. isHeldOut[false]];
        }

        LabelledRecord[] TrainInTurn(string set) => Train(set, Load(Paths(set), 0), (_, index) => index);
        LabelledRecord[] Unlabelled(string set) => [.. LabelledRecord.LoadAllUnlabelled(Path.Combine(folder, set))];
        bool IsTrained(string name, string set) => !HeldOut[set].Any(record => name.EndsWith(record.Name, StringComparison.Ordinal));

        Ludb = Train("ludb", Load(Paths("ludb"), 0), (record, _) => int.Parse(record.Name.AsSpan(1, 3), null) / 2);
        Holter = [.. TrainInTurn("svdb"), .. TrainInTurn("svdb-second"), .. TrainInTurn("sddb")];
        HardStarts = [.. TrainInTurn("cpsc2019-more")];
        Running = [.. Train("treadmill", Unlabelled("treadmill"), (_, index) => index).Select(record => record.Counts)];
        Ventricular = TrainInTurn("cudb-labelled");

        // Some people of svdb and cudb-labelled are also in qtdb and cudb.
        string[] mitdb = [.. LabelledRecord.SeenMitdb.Select(name => Path.Combine(folder, "mitdb", name + ".hea"))];
        List<string> qtdb = [.. Paths("qtdb").Where(path => IsTrained(Path.GetFileNameWithoutExtension(path), "svdb"))];
        Mitdb = Load(mitdb, 0);
        Qtdb = Load(qtdb, 0);
        Exercise = Load(Paths("exercise"), 0);
        NotEcg = [.. Unlabelled("not-ecg").Select(record => record.Counts)];
        Cudb = [.. Unlabelled("cudb").Where(record => IsTrained(record.Name, "cudb-labelled"))
            .Select(record => ModelLabels.Of(record.Name, record.Counts[..(60 * Excerpt.Rate)]))];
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

    /// <summary>Both signals of svdb, and sddb.</summary>
    public LabelledRecord[] Holter { get; }

    /// <summary>The ten-second clips of CPSC 2019, which have no labels in their first and last half second.</summary>
    public LabelledRecord[] HardStarts { get; }

    /// <summary>cudb-labelled: very wide beats, ventricular tachycardia and resuscitation.</summary>
    public LabelledRecord[] Ventricular { get; }

    /// <summary>Acceleration and pulse waves on a treadmill.</summary>
    public int[][] Running { get; }

    /// <summary>The records kept from training, by set.</summary>
    public Dictionary<string, LabelledRecord[]> HeldOut { get; } = [];

    /// <summary>The first minute of each record, before any fibrillation: very wide beats. Model-labelled.</summary>
    public LabelledRecord[] Cudb { get; }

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
