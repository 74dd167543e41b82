using Tripoint.Detection;

namespace Tripoint.Recordings;

internal static class ReadingProgress
{
    /// <summary>The same counts. After every so many minutes of them, <paramref name="onRead"/> is told how many minutes have gone by.</summary>
    public static IEnumerable<int> Watched(this IEnumerable<int> counts, int everyMinutes, Action<long> onRead)
    {
        const int Minute = 60 * Beat.SamplesPerSecond;
        (long read, long next) = (0, everyMinutes * Minute);
        foreach (int sample in counts)
        {
            if (++read == next)
            {
                next += everyMinutes * Minute;
                onRead(read / Minute);
            }

            yield return sample;
        }
    }
}
