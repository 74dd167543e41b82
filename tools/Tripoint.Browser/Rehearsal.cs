using System.Globalization;
using System.Text;
using Tripoint.Report.Engine;
using Tripoint.Simulator.Signals;

namespace Tripoint.Browser;

/// <summary>
/// The runtime interprets at first, and compiles what proves busy. So a short synthetic table is taken all the way to a report, to no
/// other end, while the user is still choosing a file.
/// </summary>
internal static class Rehearsal
{
    private const double Seconds = 45;

    public static void Run()
    {
        // Stamped as 200 Hz, so that the resampler runs too.
        static string Row(double millivolts, int i) =>
            string.Create(CultureInfo.InvariantCulture, $"{5 * i / 1000}.{5 * i % 1000:D3},{(int)(1000 * millivolts)},,\n");
        byte[] table = Encoding.UTF8.GetBytes("time_s,ecg_mv,clock,mark\n" + string.Concat(SyntheticEcg.Demo(Seconds).Millivolts().Select(Row)));
        using var engine = new PageEngine(_ => { });
        engine.Request($$"""{"do":"begin-file","name":"rehearsal.csv","size":{{table.Length}}}""");
        engine.Append(table);
        engine.Request("""{"do":"open","record":"rehearsal.csv","options":{"units":"uV"}}""");
        engine.Request("""{"do":"report","corrections":{"tripoint_corrections":1,"edits":[]}}""");
    }
}
