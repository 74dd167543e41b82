using Tripoint.Recordings.Intervals;
using Tripoint.Recordings.Wfdb;

namespace Tripoint.Recordings.Writing;

/// <summary>Writes a recording in the format that the output's extension names.</summary>
internal static class Converter
{
    public static bool Writes(string path) => Path.GetExtension(path).ToLowerInvariant() is ".edf" or ".hea" or ".csv";

    /// <summary>Returns the files written. <paramref name="recording"/> is null for a list.</summary>
    public static List<string> Write(Source source, Recording? recording, string path)
    {
        List<OutputFile> files = [];
        Stream Open(string extension)
        {
            files.Add(OutputFile.OpenIfNamed(extension == "" ? path : Path.ChangeExtension(path, extension), source.Paths)!);
            return files[^1].Stream;
        }

        try
        {
            Stream main = Open("");
            switch (Path.GetExtension(path).ToLowerInvariant(), source.File)
            {
                case (".hea", _):
                    WriteWfdb(source, recording, path, main, Open);
                    break;
                case (".csv", IntervalList list):
                    CsvWriter.WriteIntervals(
                        list.Beats.Zip(list.Beats.Skip(1)).Where(pair => !pair.Second.FollowsGap)
                            .Select(pair => (pair.Second.TimeS, 1000 * (pair.Second.TimeS - pair.First.TimeS))),
                        list.Start, list.Marks, main);
                    break;
                case (".csv", _):
                    CsvWriter.Write(new SignalToWrite(recording!, source), main);
                    break;
                case (_, IntervalList):
                    throw source.Named(new InputException("it holds intervals, and EDF is for signals; write it as .csv or .hea"));
                default:
                    EdfWriter.Write(new SignalToWrite(recording!, source), main);
                    break;
            }

            files.ForEach(file => file.Commit());
            return files.ConvertAll(file => file.Target);
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }
    }

    private static void WriteWfdb(Source source, Recording? recording, string path, Stream header, Func<string, Stream> open)
    {
        string record = Path.GetFileNameWithoutExtension(path);
        if (record.Length == 0 || !record.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-'))
        {
            throw new InputException($"cannot write {path}: the name of a WFDB record has only letters, digits, _ and -");
        }

        if (source.File is IntervalList list)
        {
            // Labels beside it are someone's work, and would be read in place of these beats.
            WfdbWriter.Write(list, record, header, RecordFiles.Find(Path.ChangeExtension(path, ".atr")) is string labels
                ? throw new InputException($"cannot write {path}: {labels} is in the way") : open(".qrs"));
        }
        else
        {
            WfdbWriter.Write(new SignalToWrite(recording!, source), record, header, open(".dat"));
        }

        // An older record of that name must not lend this one its marks.
        if (source.ReadMarks() is var marks && (marks.Count > 0 || MarkFile.Beside(path).Any()))
        {
            WfdbWriter.Write(marks, open(MarkFile.Extension), recording?.RateHz ?? ((IntervalList)source.File).FrameRateHz);
        }
    }
}
