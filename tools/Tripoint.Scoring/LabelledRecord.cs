using Tripoint.Recordings;
using Tripoint.Recordings.Wfdb;

namespace Tripoint.Scoring;

/// <summary>A recording and its reference labels, held in memory so that several detectors can share one reading.</summary>
internal sealed record LabelledRecord(string Name, double LookAheadS, int[] Counts, Labels Labels)
{
    public const string ReferenceExtension = "atr";

    private const int LongestSamples = 48 * 3600 * Detection.Beat.SamplesPerSecond;

    /// <summary>The MIT-BIH records that may be used for fitting. The other 26 stay unseen.</summary>
    public static IReadOnlyList<string> SeenMitdb { get; } =
        "101 102 104 106 108 109 112 114 115 116 122 124 201 203 205 207 208 209 215 220 223 230".Split(' ');

    /// <summary>The records in a folder that have labels, or the one record that the path names.</summary>
    public static List<string> Find(string path, string reference = ReferenceExtension)
    {
        if (!Directory.Exists(path))
        {
            return [path];
        }

        List<string> records = [.. Directory.EnumerateFiles(path)
            .Where(file => Path.GetExtension(file).ToLowerInvariant() is ".hea" or ".edf" or ".bdf" or ".csv"
                && FindAnnotations(file, reference) is not null)
            .OrderBy(file => !file.EndsWith(".hea", StringComparison.OrdinalIgnoreCase))
            .DistinctBy(Path.GetFileNameWithoutExtension)
            .Order(StringComparer.Ordinal)];
        return records.Count > 0
            ? records
            : throw new InputException($"{path}: the folder holds no recording with a .{reference} annotation file");
    }

    public static LabelledRecord Load(string path, int channel = 0)
    {
        using Recording recording = OpenQuietly(path, channel);
        return Load(recording, ReferenceExtension);
    }

    /// <summary>Reads a record that has no labels, such as one of noise alone.</summary>
    public static int[] LoadCounts(string path, int channel)
    {
        using Recording recording = OpenQuietly(path, channel);
        return ReadAll(recording);
    }

    public static LabelledRecord LoadUnlabelled(string path) => new(Path.GetFileNameWithoutExtension(path), 0, LoadCounts(path, 0), Labels.At([]));

    public static IEnumerable<LabelledRecord> LoadAllUnlabelled(string folder) =>
        Directory.GetFiles(folder, "*.hea").Order(StringComparer.Ordinal).Select(LoadUnlabelled);

    public static LabelledRecord Load(Recording recording, string reference)
    {
        var labels = new Labels(ReadAnnotations(recording, reference));
        return new(Path.GetFileNameWithoutExtension(recording.Name), recording.LookAheadS, ReadAll(recording), labels);
    }

    /// <summary>For a recording that nobody has labelled, the default detector's beats stand in.</summary>
    public static LabelledRecord LabelByDefaultDetector(Recording recording)
    {
        int[] counts = ReadAll(recording);
        IEnumerable<double> beatsS = DetectorFeed.RunDefault(counts, recording.IsHead).Select(beat => beat.TimeS);
        return new(recording.Name, recording.LookAheadS, counts, Labels.At(beatsS));
    }

    /// <summary>Reads an annotation file, named in full or by its extension.</summary>
    public static List<Annotation> ReadAnnotations(Recording recording, string fileOrExtension) => AnnotationFile.Read(
        File.Exists(fileOrExtension) ? fileOrExtension : FindAnnotations(recording.Name, fileOrExtension.TrimStart('.'))
            ?? throw new InputException(
                $"{recording.Name}: there is no annotation file '{fileOrExtension}', nor one with that extension beside it"),
        recording.FrameRateHz);

    public static IEnumerable<DetectedBeat> ReadBeats(Recording recording, string fileOrExtension) =>
        ReadAnnotations(recording, fileOrExtension).Where(mark => mark.IsBeat)
            .Select(mark => new DetectedBeat(mark.TimeS, double.NaN, 100, 100, false));

    public static string? FindAnnotations(string record, string extension) =>
        RecordFiles.Find($"{record}.{extension}") ?? RecordFiles.Find(Path.ChangeExtension(record, extension));

    /// <summary>The record as if it had begun at a later sample.</summary>
    public LabelledRecord From(int start) =>
        this with { Counts = Counts[start..], Labels = Labels.From((double)start / Detection.Beat.SamplesPerSecond) };

    /// <summary>The record from six starts in its first half, every other one inverted.</summary>
    public IEnumerable<LabelledRecord> Starts() => Enumerable.Range(0, 6).Select(turn =>
    {
        LabelledRecord later = From(turn * Counts.Length / 13);
        return turn % 2 == 0 ? later : later with { Counts = [.. later.Counts.Select(count => -count)] };
    });

    private static Recording OpenQuietly(string path, int channel) => new(path, new ReadOptions { Channel = $"{channel}" }, _ => { });

    private static int[] ReadAll(Recording recording)
    {
        // Counted first, so that a record that is too long is refused before any of it is held.
        int length = recording.ReadCounts().Take(LongestSamples + 1).Count();
        int[] counts = length <= LongestSamples ? new int[length]
            : throw new InputException($"{recording.Name}: it is longer than 48 hours, the limit for comparing");
        foreach ((int index, int sample) in recording.ReadCounts().Take(length).Index())
        {
            counts[index] = sample;
        }

        return counts;
    }
}
