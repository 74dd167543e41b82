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

    /// <summary>The legible and the noisy records of cinc2017 that were never fitted on, with the challenge's class for each.</summary>
    public IEnumerable<(LabelledRecord Record, string Class)> HandHeldChecks => HandHeld.Load(PathOf("cinc2017"), isSeen: false);

    public IEnumerable<LabelledRecord> Unlabelled(string name) => LabelledRecord.LoadAllUnlabelled(PathOf(name));

    public string PathOf(string name) => Path.Combine(folder, name);

    public int[] Noise(string name, int channel = 0) => LabelledRecord.LoadCounts(PathOf($"nstdb/{name}.hea"), channel);
}
