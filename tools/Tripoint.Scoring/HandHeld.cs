using System.Text.Json;

namespace Tripoint.Scoring;

/// <summary>The hand-held recordings of the PhysioNet/CinC Challenge 2017, which have a class each but no labelled beats.</summary>
internal static class HandHeld
{
    public const string Fibrillation = "A";
    public const string Noise = "~";

    /// <summary>Records whose number leaves 1 when divided by 4 may be fitted on. The others are for checking.</summary>
    public static IEnumerable<(LabelledRecord Record, string Class)> Load(string folder, bool isSeen) => JsonSerializer
        .Deserialize<SortedDictionary<string, string>>(File.ReadAllText(Path.Combine(folder, "labels.json")))!
        .Where(entry => int.Parse(entry.Key.AsSpan(1), null) % 4 == 1 == isSeen)
        .AsParallel().AsOrdered()
        .Select(entry => (LabelledRecord.LoadUnlabelled(Path.Combine(folder, entry.Key + ".hea")), entry.Value));
}
