using Tripoint.Detection;
using Tripoint.Il;
using Tripoint.Recordings;

namespace Tripoint.Detectors;

/// <summary>The IL instructions that a streaming detector executes, counted exactly, in the firmware's 200 ms blocks.</summary>
internal sealed class InstructionCost(string detector, bool isHead = false)
{
    private const int BlocksPerSecond = Beat.SamplesPerSecond / DetectorFeed.DeviceBlock;

    private readonly MeteredContext _context = new();

    public long Samples { get; private set; }

    public long WorstSecond { get; private set; }

    public IReadOnlyDictionary<string, long> ByClass => _context.Call<Dictionary<string, long>>(InstructionCounter.Snapshot);

    public double PerSample => (double)ByClass.Values.Sum() / Math.Max(1, Samples);

    public void Add(int[] counts)
    {
        Samples += counts.Length;
        WorstSecond = Math.Max(WorstSecond, _context.Call<long>(RunAndFindWorstSecond, detector, isHead, counts));
    }

    private static long RunAndFindWorstSecond(string detector, bool isHead, int[] counts)
    {
        long worst = 0;
        Queue<long> totals = [];

        // The second slides by a block at a time, so no burst hides on a boundary.
        int Watch(int sample, int index)
        {
            if (index % DetectorFeed.DeviceBlock == 0)
            {
                totals.Enqueue(InstructionCounter.Total);
                worst = Math.Max(worst, InstructionCounter.Total - (totals.Count > BlocksPerSecond ? totals.Dequeue() : totals.Peek()));
            }

            return sample;
        }

        _ = DetectorCatalog.Find(detector, isHead).Run(counts.Select(Watch)).LastOrDefault();
        return worst;
    }
}
