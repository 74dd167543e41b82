using Tripoint.Detection;
using Tripoint.Detection.Papers;
using Tripoint.Recordings;

namespace Tripoint.Detectors;

/// <summary>A detector by name. <paramref name="Create"/> is null for one that needs the whole recording, and so cannot be flashed.</summary>
internal sealed record DetectorEntry(
    string Name, Func<IEnumerable<int>, IEnumerable<DetectedBeat>> Detect, Func<IBeatListener, IBeatDetector>? Create = null)
{
    /// <summary>A report also needed the samples that the resampler looked ahead to, so that time is added.</summary>
    public IEnumerable<DetectedBeat> Run(IEnumerable<int> counts, double lookAheadS = 0) =>
        Detect(counts).Select(beat => beat with { ReportedS = beat.ReportedS + lookAheadS });
}

internal static class DetectorCatalog
{
    public const string DefaultName = "tripoint";

    public static IReadOnlyList<DetectorEntry> All { get; } =
    [
        Streaming(DefaultName, listener => new TripointDetector(listener)),
        Streaming("voropai", listener => new VoropaiDetector(listener)),
        Streaming("akopyan", listener => new AkopyanDetector(listener)),
        Streaming("double-difference", listener => new DoubleDifferenceDetector(listener)),
        Streaming("zero-crossing", listener => new ZeroCrossingDetector(listener)),
        Streaming("pan-tompkins", listener => new PanTompkinsDetector(listener)),
        HostOnly("filter-bank", FilterBankDetector.Detect),
        HostOnly("hilbert", HilbertDetector.Detect),
        HostOnly("wavelet", WaveletDetector.Detect),
        HostOnly("correlation", CorrelationDetector.Detect),
        HostOnly("amplitude-derivative", DerivativeDetectors.AmplitudeAndDerivative),
        HostOnly("first-derivative", DerivativeDetectors.FirstDerivative),
    ];

    /// <summary>The same, with the default detector in its form for the head. The papers' detectors have only one.</summary>
    public static IReadOnlyList<DetectorEntry> ForHead { get; } =
        [Streaming(DefaultName, listener => new HeadDetector(listener)), .. All.Skip(1)];

    public static DetectorEntry Find(string name, bool isHead = false) =>
        (isHead ? ForHead : All).FirstOrDefault(entry => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"there is no detector '{name}'; choose from {string.Join(", ", All.Select(entry => entry.Name))}");

    private static DetectorEntry Streaming(string name, Func<IBeatListener, IBeatDetector> create) =>
        new(name, counts => DetectorFeed.Run(create, counts), create);

    private static DetectorEntry HostOnly(string name, Func<double[], IEnumerable<int>> detect) =>
        new(name, counts => Offline.Run(detect, counts));
}
