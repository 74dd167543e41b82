namespace Tripoint.Recordings;

/// <summary>A fault in what the user gave. The message is one line that names the cause, and the cure if there is one.</summary>
internal sealed class InputException(string message) : Exception(message)
{
    /// <inheritdoc cref="Source.Channels"/>
    public IReadOnlyList<string> Channels { get; init; } = [];
}
