using System.Diagnostics;
using System.Text.RegularExpressions;
using Tripoint.Recordings;

namespace Tripoint.Cli;

/// <summary>One run's streams. Results go to <see cref="Output"/>; everything else goes to standard error.</summary>
internal sealed partial class Terminal(TextWriter output, TextWriter error)
{
    private readonly Stopwatch _sinceProgress = Stopwatch.StartNew();
    private readonly Lock _gate = new();
    private int _progressLength;

    /// <summary>Whether a person is watching. In a log, progress would only be clutter.</summary>
    public bool ShowsProgress { get; init; } = error == Console.Error && !Console.IsErrorRedirected;

    public TimeSpan ProgressEvery { get; init; } = TimeSpan.FromSeconds(0.4);

    public TextWriter Output => output;

    public TextWriter Error => error;

    /// <summary>Makes text from a file safe to show: one line, with no control codes.</summary>
    public static string Plain(string text) => Controls().Replace(text, " ");

    public void Note(string message)
    {
        lock (_gate)
        {
            EndProgress();
            error.WriteLine(Plain(message));
        }
    }

    public void Warn(string message) => Note($"warning: {message}");

    public void Fail(string message) => Note($"error: {message}");

    /// <summary>Says how far the work has got, on one line that it rewrites, but only once it has proved long.</summary>
    public void Progress(string message)
    {
        lock (_gate)
        {
            if (ShowsProgress && _sinceProgress.Elapsed >= ProgressEvery)
            {
                _sinceProgress.Restart();
                error.Write($"\r{Plain(message).PadRight(_progressLength)}\r");
                _progressLength = Math.Max(_progressLength, message.Length);
            }
        }
    }

    public void EndProgress()
    {
        lock (_gate)
        {
            error.Write(_progressLength == 0 ? "" : $"\r{new string(' ', _progressLength)}\r");
            _progressLength = 0;
        }
    }

    public IEnumerable<int> WithProgress(IEnumerable<int> counts, string prefix = "") =>
        ShowsProgress ? counts.Watched(everyMinutes: 1, minutes => Progress($"{prefix}{minutes / 60} h {minutes % 60} min read")) : counts;

    [GeneratedRegex(@"\p{Cc}+")]
    private static partial Regex Controls();
}
