using Tripoint.Analysis;
using Tripoint.Simulator.Signals;

namespace Tripoint.Cli.Analyze;

/// <summary>
/// On a short recording, most of the time goes into loading the models and compiling the analysis. So a spare core analyses a few
/// synthetic beats, to no other end, while the file is being opened.
/// </summary>
internal static class Rehearsal
{
    private const double Seconds = 22;

    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(() => new RecordingAnalysis(SyntheticEcg.Demo(Seconds).Counts()).ToJson()) { IsBackground = true }.Start();
        }
    }
}
