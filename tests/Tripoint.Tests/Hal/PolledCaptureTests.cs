using System.Runtime.InteropServices;
using Tripoint.Hal;
using Tripoint.Hal.Ads1292;
using Tripoint.Hal.Capture;

namespace Tripoint.Tests.Hal;

public class PolledCaptureTests
{
    [Fact]
    public void Words_decode_as_bytes_do()
    {
        var random = new Random(1);
        HashSet<SampleStatus> seen = [];
        for (int trial = 0; trial < 5000; trial++)
        {
            int channel = 1 + trial % 2;
            byte[] reply = [(byte)random.Next(), 0xC0, 0, 0, 0, 0, 0, 0, 0, 0];
            random.NextBytes(reply.AsSpan(1 + 3 * channel, 3));
            reply[random.Next(10)] ^= (byte)(random.Next(2) << random.Next(8));
            SampleStatus status = Ads1292Frame.Check(reply, 1, channel);
            seen.Add(status);
            Assert.Equal(
                status == SampleStatus.Good ? Ads1292Frame.Sample(reply, 1, channel) : Ads1292Frame.NoSample + (int)status,
                Ads1292Frame.DecodeReply(MemoryMarshal.Cast<byte, ushort>(reply).ToArray(), channel));
        }

        Assert.Equal(3, seen.Count);
    }

    [Fact]
    public void On_a_port_that_knows_only_bytes_every_sample_is_in_its_place_or_owned_up_to()
    {
        var port = new FallingRamp();
        var capture = new PolledCapture(port, port);
        var block = new SampleBlock();
        int next = 0;
        int lost = 0;
        capture.Start(channel: 2);
        while (next < 50_000)
        {
            capture.Gather(0);
            while (capture.Read(block))
            {
                (next, lost) = (next + block.Lost, lost + block.Lost);
                Assert.Equal(Enumerable.Range(next, block.Count).Select(number => -number), block.Samples[..block.Count]);
                next += block.Count;
            }
        }

        Assert.True(lost > 0 && capture.BridgedSamples > 0);
    }

    /// <summary>Gives minus the sample's number, and now and then stalls for up to 15 periods.</summary>
    private sealed class FallingRamp : IAds1292Port, IClock
    {
        private readonly Random _random = new(1);

        public long Microseconds { get; private set; }

        public void Transfer(byte[] write, byte[] read)
        {
            Microseconds += _random.Next(30) == 0 ? _random.Next(60_000) : 200;
            int value = (int)(-Microseconds / 4000);
            new byte[] { 0, 0xC0, 0, 0, 0, 0, 0, (byte)(value >> 16), (byte)(value >> 8), (byte)value }.CopyTo(read, 0);
        }

        public void SpinUntil(long microseconds) => Microseconds = Math.Max(Microseconds, microseconds);

        public void Sleep(int milliseconds) => throw new NotSupportedException();

        public void SetReset(bool isAsserted) => throw new NotSupportedException();

        public void SetSelected(bool isSelected) => throw new NotSupportedException();
    }
}
