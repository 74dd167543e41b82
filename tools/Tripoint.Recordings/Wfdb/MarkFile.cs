namespace Tripoint.Recordings.Wfdb;

/// <summary>A record's marks are comments in an annotation file of their own.</summary>
internal static class MarkFile
{
    public const string Extension = ".mrk";

    /// <summary>Its path, if there is one.</summary>
    public static IEnumerable<string> Beside(string headerPath) => new[] { Path.ChangeExtension(headerPath, Extension) }.Where(File.Exists);

    public static List<Mark> Read(string headerPath, double rateHz) => [.. Beside(headerPath).SelectMany(path => AnnotationFile.Read(path, rateHz))
        .Where(label => label is { Symbol: Annotation.Comment, Note.Length: > 0 }).Select(label => Mark.FromText(label.TimeS, label.Note))];
}
