using System.Globalization;
using System.Text;

namespace Tripoint.Recordings.Wfdb;

/// <summary>A WFDB annotation. <paramref name="Symbol"/> is PhysioNet's letter for it, such as N, V or +.</summary>
internal readonly record struct Annotation(double TimeS, char Symbol, string Note)
{
    public const char Comment = '"';
    public const char RhythmChange = '+';

    public bool IsBeat => "NLRBAaJSVrFejnE/fQ?".Contains(Symbol);
}

/// <summary>Reads and writes annotations in the MIT format.</summary>
internal static class AnnotationFile
{
    /// <summary>The letter of each annotation code, by code.</summary>
    private const string Symbols = " NLRaVFJASEj/Q~ | sT*D\"=pB^t+u?![]en@xf()r";
    private const string ResolutionNote = "## time resolution: ";
    private const int LongestStep = 1023;
    private const int LongestNote = 255;
    private const int SkipCode = 59;
    private const int NoteCode = 63;

    public static List<Annotation> Read(string path, double rateHz)
    {
        using var reader = new BinaryReader(File.OpenRead(path));
        List<Annotation> annotations = [];
        long sample = 0;
        try
        {
            for (int word = reader.ReadUInt16(); word != 0; word = reader.ReadUInt16())
            {
                (int code, int value) = (word >> 10, word & LongestStep);
                if (code == SkipCode)
                {
                    sample += (reader.ReadInt16() << 16) | reader.ReadUInt16();
                }
                else if (code == NoteCode)
                {
                    string note = TextLines.Decode(reader.ReadBytes(value + value % 2)).Split('\0')[0];
                    if (note.StartsWith(ResolutionNote, StringComparison.Ordinal)
                        && double.TryParse(note.AsSpan(ResolutionNote.Length), CultureInfo.InvariantCulture, out double stated) && stated > 0)
                    {
                        rateHz = stated;
                    }
                    else if (annotations.Count > 0)
                    {
                        annotations[^1] = annotations[^1] with { Note = note };
                    }
                }
                else if (code < SkipCode)
                {
                    sample += value;
                    annotations.Add(new Annotation(sample / rateHz, code < Symbols.Length ? Symbols[code] : ' ', ""));
                }
            }
        }
        catch (EndOfStreamException)
        {
            // Scores against half the labels would mislead, so unlike a signal this is not read in part.
            throw new InputException($"{path}: it is truncated, or not a WFDB annotation file");
        }

        return [.. annotations.OrderBy(annotation => annotation.TimeS)];
    }

    /// <summary>Writes beats as N, numbered in samples of the record, and passes them on. The end mark follows the last.</summary>
    public static IEnumerable<DetectedBeat> WriteThrough(IEnumerable<DetectedBeat> beats, Stream stream, double rateHz)
    {
        using var writer = new BinaryWriter(stream, Encoding.Latin1, leaveOpen: true);
        long previous = 0;
        foreach (DetectedBeat beat in beats)
        {
            previous = WriteOne(writer, new Annotation(beat.TimeS, 'N', ""), rateHz, previous);
            yield return beat;
        }

        writer.Write((ushort)0);
    }

    /// <summary>Writes annotations that are in order. The file states its rate, as the recording may have no header to do so.</summary>
    public static void Write(IEnumerable<Annotation> annotations, Stream stream, double rateHz)
    {
        using var writer = new BinaryWriter(stream, Encoding.Latin1, leaveOpen: true);
        long previous = WriteOne(writer, new(0, Annotation.Comment, FormattableString.Invariant($"{ResolutionNote}{rateHz:G12}")), rateHz, 0);
        foreach (Annotation annotation in annotations)
        {
            previous = WriteOne(writer, annotation, rateHz, previous);
        }

        writer.Write((ushort)0);
    }

    /// <summary>Returns its sample.</summary>
    private static long WriteOne(BinaryWriter writer, Annotation annotation, double rateHz, long previous)
    {
        long sample = (long)Math.Round(annotation.TimeS * rateHz);
        long step = sample - previous;
        while (step is < 0 or > LongestStep)
        {
            int skip = (int)Math.Clamp(step, int.MinValue, int.MaxValue);
            writer.Write((ushort)(SkipCode << 10));
            writer.Write((short)(skip >> 16));
            writer.Write((ushort)skip);
            step -= skip;
        }

        writer.Write((ushort)((Symbols.IndexOf(annotation.Symbol) << 10) | (int)step));
        if (annotation.Note.Length > 0)
        {
            byte[] note = new byte[LongestNote + 1];
            System.Text.Unicode.Utf8.FromUtf16(annotation.Note, note.AsSpan(0, LongestNote), out _, out int length);
            writer.Write((ushort)((NoteCode << 10) | length));
            writer.Write(note, 0, length + length % 2);
        }

        return sample;
    }
}
