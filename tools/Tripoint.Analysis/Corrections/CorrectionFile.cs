using System.Text.Json;
using Tripoint.Analysis.Variability;
using Tripoint.Monitor.Rhythm;
using Tripoint.Recordings;

namespace Tripoint.Analysis.Corrections;

/// <summary>A reader's corrections, as the page saves them. docs/corrections.md has the format.</summary>
/// <param name="Edits">In the order in which they were made.</param>
/// <param name="LandmarksS">Some beats of the uncorrected analysis, by which the recording is recognised.</param>
internal sealed record CorrectionFile(IReadOnlyList<Edit> Edits, IReadOnlyList<double> LandmarksS)
{
    public const string Ending = ".corrections.json";

    private const int Version = 1;
    private const int MostBytes = 64 << 20;
    private const int MostEdits = 100_000;

    public static CorrectionFile Read(string path)
    {
        try
        {
            if (!File.Exists(path) || new FileInfo(path).Length > MostBytes)
            {
                throw new InputException(File.Exists(path) ? $"it is larger than the limit for corrections, {MostBytes >> 20} MB" : "no such file");
            }

            using var json = JsonDocument.Parse(File.ReadAllText(path), new() { AllowTrailingCommas = true });
            return Parse(json.RootElement);
        }
        catch (JsonException error)
        {
            throw new InputException($"{path}: it is no file of corrections: its JSON breaks off or is faulty on line {error.LineNumber + 1}");
        }
        catch (InputException error)
        {
            throw new InputException($"{path}: {error.Message}");
        }
    }

    public static CorrectionFile Parse(JsonElement json)
    {
        if (Member(json, "tripoint_corrections") is not { ValueKind: JsonValueKind.Number } version
            || Member(json, "edits") is not { ValueKind: JsonValueKind.Array } edits)
        {
            throw new InputException("it is no file of corrections: it lacks tripoint_corrections or edits");
        }

        if (version.GetDouble() != Version)
        {
            throw new InputException($"its corrections are of version {version}, and this release reads version {Version}");
        }

        return edits.GetArrayLength() > MostEdits
            ? throw new InputException($"it holds more than the limit of {MostEdits:N0} edits")
            : new([.. edits.EnumerateArray().Select(ParseNumbered)], Member(json, "landmarks_s") is null ? [] : Times(json, "landmarks_s"));
    }

    private static Edit ParseNumbered(JsonElement edit, int index)
    {
        try
        {
            return Member(edit, "do")?.ToString() switch
            {
                "add" => new Edit.Add(Time(edit, "time_s"), Kind(edit)),
                "remove" => new Edit.Remove(Times(edit, "times_s")),
                "retype" => new Edit.Retype(Times(edit, "times_s"), Kind(edit)),
                "leave-out" => new Interval(Time(edit, "start_s"), Time(edit, "end_s")) is { LengthS: > 0 } span
                    ? new Edit.LeaveOut(span)
                    : throw new InputException("end_s must be after start_s"),
                _ => throw new InputException("do must be add, remove, retype or leave-out"),
            };
        }
        catch (InputException error)
        {
            throw new InputException($"edit {index + 1}: {error.Message}");
        }
    }

    private static JsonElement? Member(JsonElement json, string name) =>
        json.ValueKind == JsonValueKind.Object && json.TryGetProperty(name, out JsonElement member) ? member : null;

    private static double Time(JsonElement json, string name) => Seconds(Member(json, name), name);

    private static double[] Times(JsonElement json, string name) => Member(json, name) is { ValueKind: JsonValueKind.Array } times
        ? [.. times.EnumerateArray().Select(time => Seconds(time, name))]
        : throw new InputException($"{name} must be a list of seconds");

    private static double Seconds(JsonElement? value, string name) =>
        value is { ValueKind: JsonValueKind.Number } number && number.GetDouble() is >= 0 and < double.PositiveInfinity and double seconds
            ? seconds
            : throw new InputException($"{name} must hold seconds from the start of the recording");

    private static BeatKind Kind(JsonElement edit) => Member(edit, "kind")?.ToString() switch
    {
        "normal" => BeatKind.Normal,
        "atrial" => BeatKind.PrematureAtrial,
        "ventricular" => BeatKind.PrematureVentricular,
        "unknown" => BeatKind.Unknown,
        _ => throw new InputException("kind must be normal, atrial, ventricular or unknown"),
    };
}
