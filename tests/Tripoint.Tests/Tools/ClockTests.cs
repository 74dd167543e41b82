using Tripoint.Recordings;
using Tripoint.Recordings.Tables;

namespace Tripoint.Tests.Tools;

/// <summary>Seeded loggers whose true losses are known. Each sample's value tells its number.</summary>
public class ClockTests : Scratch
{
    public static IEnumerable<object[]> Loggers =>
        from kind in new[] { "exact", "jitter", "wandering", "stalls", "bursts", "spaced packets", "first of packet", "last of packet",
            "seconds", "damaged", "wraps" }
        from seed in Enumerable.Range(0, 6)
        select new object[] { kind, seed };

    [Theory]
    [MemberData(nameof(Loggers))]
    public void Only_true_losses_are_gaps(string kind, int seed)
    {
        var random = new Random(seed);
        int rateHz = random.GetItems([130, 250, 360, 500], 1)[0];
        int packet = kind.Contains("packet", StringComparison.Ordinal) || kind == "bursts" ? random.GetItems([16, 40, 73], 1)[0] : 1;
        int least = (kind == "seconds" ? 2 * rateHz : rateHz / 3) / packet + 1;

        // Every other logger loses nothing, and the rest lose whole packets three times.
        (int First, int Count)[] losses = [.. Enumerable.Range(0, seed % 2 * 3)
            .Select(i => ((15 + 30 * i + random.Next(8)) * rateHz / packet * packet, packet * random.Next(least, 3 * least)))];
        int[] kept = [.. Enumerable.Range(0, 100 * rateHz).Where(n => !losses.Any(loss => n >= loss.First && n < loss.First + loss.Count))];
        Func<int, double> stampMs = Logger(kind, 1000.0 / rateHz * (1 + (random.NextDouble() - 0.5) / 5000), packet, random);
        string text = string.Concat(kept.Select(n => FormattableString.Invariant($"{stampMs(n):0.0},{n % 2 * 1e6 + n}\n")));

        var file = Open(Write("log.csv", "time_ms,ecg\n" + text.Replace("NaN", "", StringComparison.Ordinal)), new ReadOptions());
        double[] values = [.. file.Read(file.Signals[0])];
        int[] gapStarts = [.. Enumerable.Range(1, values.Length - 1).Where(i => double.IsNaN(values[i]) && !double.IsNaN(values[i - 1]))];
        double slack = rateHz * kind switch { "exact" or "wraps" => 0, "seconds" => 1.1, "wandering" => 0.3, _ => 0.1 };
        Assert.InRange(file.Signals[0].RateHz / rateHz, 0.997, 1.003);
        Assert.True(losses.Length == gapStarts.Length, $"At {file.Signals[0].RateHz} Hz, gaps at {string.Join(' ', gapStarts)}");
        Assert.All(losses.Zip(gapStarts), pair => Assert.InRange(values[pair.Second - 1] % 1e6 + 1 - pair.First.First, -slack, slack));
        Assert.InRange(values.Length - 100 * rateHz, -slack, slack);
    }

    [Fact]
    public void Stamps_that_contradict_the_users_rate_make_no_gaps()
    {
        string path = Write("log.csv",
            "time_ms,ecg\n" + string.Concat(Enumerable.Range(0, 3000).Select(n => $"{10 * n + n / 1000 * 900},{n * n % 7}\n")));
        int Gaps(double? rateHz) => Open(path, new ReadOptions { RateHz = rateHz }) is var file
            ? file.Read(file.Signals[0]).Count(double.IsNaN) : 0;
        Assert.Equal((180, 180, 0), (Gaps(null), Gaps(100), Gaps(250)));
    }

    private static TableFile Open(string path, ReadOptions options) => new(new Table(path, options, _ => { }), options, _ => { });

    private static Func<int, double> Logger(string kind, double periodMs, int packet, Random random)
    {
        double[] delaysMs = [.. Enumerable.Range(0, 50_000).Select(_ => 40 * random.NextDouble())];
        double Arrival(int n) => 5000 + (n / packet + 1) * packet * periodMs + delaysMs[n / packet];
        double last = 0;
        return kind switch
        {
            "exact" => n => Math.Round(n * periodMs),
            "jitter" => n => last = Math.Max(last, n * periodMs + delaysMs[n] / 4),
            "wandering" => n => n * periodMs + (last += (delaysMs[n] - 20) / 100 * periodMs),
            "stalls" => n => Math.Max(n * periodMs, Math.Floor(n * periodMs / 13_000) * 13_000 + 60 * delaysMs[(int)(n * periodMs / 13_000)]),
            "bursts" => n => Arrival(n) + n % packet * 0.02,
            "spaced packets" => n => Arrival(n) - (packet - n % packet) * periodMs,
            "first of packet" => n => n % packet == 0 ? Arrival(n) : double.NaN,
            "last of packet" => n => n % packet == packet - 1 ? Arrival(n) : double.NaN,
            "seconds" => n => Math.Floor((n * periodMs + 300) / 1000) * 1000,
            "damaged" => n => Math.Round((734_200 + n * periodMs) * (n % 977 == 0 ? Math.Pow(10, n % 2 * 2 - 1) : 1)),
            _ => n => Math.Round(n * periodMs) % 65_536,
        };
    }
}
