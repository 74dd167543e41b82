using System.Collections.Concurrent;

namespace Tripoint.Analysis.Findings;

/// <summary>
/// Lends the long arrays that reading a section takes. A day's sections are alike in length, so each uses those of one that is done,
/// which spares the collector gigabytes. They come with whatever was in them.
/// </summary>
internal sealed class Workspace(ConcurrentBag<double[][]> shelf) : IDisposable
{
    private readonly List<double[]> _free = shelf.TryTake(out double[][]? used) ? [.. used] : [];
    private readonly List<double[]> _lent = [];

    public double[] Take(int length)
    {
        _lent.Add(_free.Find(array => array.Length == length) ?? new double[length]);
        _free.Remove(_lent[^1]);
        return _lent[^1];
    }

    public void Dispose() => shelf.Add([.. _lent]);
}
