using Tripoint.Hal.Capture;

namespace Tripoint.Hal.Ads1292
{
    /// <summary>Checks and decodes the nine bytes of a conversion: status, channel 1, channel 2.</summary>
    public static class Ads1292Frame
    {
        /// <summary>Bytes in a frame.</summary>
        public const int Length = 9;

        /// <summary>A read command and its frame, in 16-bit words.</summary>
        internal const int ReplyWords = (1 + Length) / 2;

        /// <summary>What <see cref="DecodeReply"/> gives instead of a sample is this, plus the <see cref="SampleStatus"/>.</summary>
        internal const int NoSample = 1 << 24;

        /// <summary>
        /// A frame has no checksum, but 41 of its bits are known: 1100 ahead of the status, 13 zeros behind it,
        /// and the channel that is powered down. A slipped clock or a stuck line cannot keep them all.
        /// </summary>
        public static SampleStatus Check(byte[] bytes, int start, int channel)
        {
            int unused = start + 9 - 3 * channel;
            if ((bytes[start] & 0xF0) != 0xC0
                || ((bytes[start + 1] & 0x1F) | bytes[start + 2] | bytes[unused] | bytes[unused + 1] | bytes[unused + 2]) != 0)
            {
                return SampleStatus.BadFrame;
            }

            int leadOff = channel == 2 ? bytes[start] & 0x06 : (bytes[start] & 0x01) | (bytes[start + 1] & 0x80);
            return leadOff == 0 ? SampleStatus.Good : SampleStatus.LeadOff;
        }

        /// <summary>The channel's signed 24-bit value.</summary>
        public static int Sample(byte[] bytes, int start, int channel)
        {
            // The sign is applied by subtraction, because nanoCLR may shift a value that began as a byte as unsigned.
            int at = start + 3 * channel;
            int value = (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
            return value < 0x800000 ? value : value - 0x1000000;
        }

        /// <summary><see cref="Check"/> and <see cref="Sample"/> in one call, for the words that answer a read command.</summary>
        internal static int DecodeReply(ushort[] words, int channel)
        {
            // The bytes are: the command's, three of status, three of channel 1, three of channel 2.
            int shared = words[3];
            int mustBeZero = ((words[0] & 0xF000) ^ 0xC000) | (words[1] & 0xFF1F);
            if (channel == 2)
            {
                if ((mustBeZero | words[2] | (shared & 0xFF)) != 0)
                {
                    return NoSample + (int)SampleStatus.BadFrame;
                }

                int last = words[4];
                return (words[0] & 0x0600) == 0
                    ? ((((shared | (last & 0xFF)) << 8) | (last >> 8)) ^ 0x800000) - 0x800000
                    : NoSample + (int)SampleStatus.LeadOff;
            }

            if ((mustBeZero | words[4] | (shared >> 8)) != 0)
            {
                return NoSample + (int)SampleStatus.BadFrame;
            }

            int first = words[2];
            return ((words[0] & 0x0100) | (words[1] & 0x80)) == 0
                ? ((((first & 0xFF) << 16) | (first & 0xFF00) | shared) ^ 0x800000) - 0x800000
                : NoSample + (int)SampleStatus.LeadOff;
        }
    }
}
