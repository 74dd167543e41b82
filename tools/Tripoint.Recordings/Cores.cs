namespace Tripoint.Recordings;

/// <summary>Spreads a stream's work over the cores, and keeps its order. With one core, as in a browser, no thread is used.</summary>
internal static class Cores
{
    /// <summary>Each item under way takes memory, so more cores than this are not used.</summary>
    private const int MostAtOnce = 4;

    public static Task<T> Start<T>(Func<T> work) => Environment.ProcessorCount > 1 ? Task.Run(work) : Task.FromResult(work());

    public static IEnumerable<TResult> MapOnCores<T, TResult>(this IEnumerable<T> items, Func<T, TResult> map)
    {
        Queue<Task<TResult>> underWay = [];
        foreach (T item in items)
        {
            underWay.Enqueue(Start(() => map(item)));
            if (underWay.Count >= Math.Min(Environment.ProcessorCount, MostAtOnce))
            {
                yield return underWay.Dequeue().GetAwaiter().GetResult();
            }
        }

        foreach (Task<TResult> last in underWay)
        {
            yield return last.GetAwaiter().GetResult();
        }
    }

    /// <summary>The same items, with the next block made on another core while this one is used.</summary>
    public static IEnumerable<T> Ahead<T>(this IEnumerable<T> items, int blockLength) =>
        Environment.ProcessorCount > 1 ? InBlocks(items, blockLength) : items;

    private static IEnumerable<T> InBlocks<T>(IEnumerable<T> items, int blockLength)
    {
        using IEnumerator<T> source = items.GetEnumerator();
        int Fill(T[] block)
        {
            int count = 0;
            while (count < block.Length && source.MoveNext())
            {
                block[count++] = source.Current;
            }

            return count;
        }

        (T[] current, T[] spare) = (new T[blockLength], new T[blockLength]);
        Task<int> next = Task.FromResult(0);
        try
        {
            for (int count = Fill(current); count > 0; (count, current, spare) = (next.GetAwaiter().GetResult(), spare, current))
            {
                T[] target = spare;
                next = count < blockLength ? Task.FromResult(0) : Task.Run(() => Fill(target));
                for (int i = 0; i < count; i++)
                {
                    yield return current[i];
                }
            }
        }
        finally
        {
            // A reader that stops early has no use for the block under way, or for its error.
            ((Task)next).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }
    }
}
