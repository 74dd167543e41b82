using Tripoint.Recordings;
using Tripoint.Scoring;

namespace Tripoint.Bench;

/// <summary>The public databases in a data folder, each read once.</summary>
internal sealed class Databases(string folder)
{
    private readonly System.Collections.Concurrent.ConcurrentDictionary<string, Lazy<LabelledRecord[]>> _loaded = [];

    public LabelledRecord[] Seen => [.. this["mitdb"].Where(record => LabelledRecord.SeenMitdb.Contains(record.Name))];

    public LabelledRecord[] Unseen => [.. this["mitdb"].Except(Seen)];

    public LabelledRecord[] this[string name] => _loaded.GetOrAdd(name, _ => new(() =>
        Directory.Exists(PathOf(name))
            ? [.. LabelledRecord.Find(PathOf(name)).Select(path => LabelledRecord.Load(path))]
            : throw new InputException($"{folder} has no {name} folder; docs/data.md says where to get it"))).Value;

    /// <summary>Every other record of cinc2017, with the challenge's class for each. The detector was never fitted on any.</summary>
    public IEnumerable<(LabelledRecord Record, string Class)> HandHeldChecks =>
        HandHeld.Load(PathOf("cinc2017")).Where(entry => int.Parse(entry.Record.Name.AsSpan(1), null) % 4 != 1);

    public IEnumerable<LabelledRecord> Unlabelled(string name) => LabelledRecord.LoadAllUnlabelled(PathOf(name));

    public string PathOf(string name) => Path.Combine(folder, name);

    public int[] Noise(string name, int channel = 0) => LabelledRecord.LoadCounts(PathOf($"nstdb/{name}.hea"), channel);
}
