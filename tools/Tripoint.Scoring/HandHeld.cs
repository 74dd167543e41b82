using System.Text.Json;

namespace Tripoint.Scoring;

/// <summary>The hand-held recordings of the PhysioNet/CinC Challenge 2017, which have a class each but no labelled beats.</summary>
internal static class HandHeld
{
    public const string Fibrillation = "A";
    public const string Noise = "~";

    public static IEnumerable<(LabelledRecord Record, string Class)> Load(string folder) => JsonSerializer
        .Deserialize<SortedDictionary<string, string>>(File.ReadAllText(Path.Combine(folder, "labels.json")))!
        .AsParallel().AsOrdered()
        .Select(entry => (LabelledRecord.LoadUnlabelled(Path.Combine(folder, entry.Key + ".hea")), entry.Value));
}
