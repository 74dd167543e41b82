namespace Tripoint.Hal.Ads1292
{
    internal enum Register
    {
        Id,
        Config1,
        Config2,
        LeadOff,
        Channel1,
        Channel2,
        RightLegSense,
        LeadOffSense,
        LeadOffStatus,
        Respiration1,
        Respiration2,
        Gpio,
    }

    /// <summary>The fields of the registers. "Fixed" bits must be written as 1.</summary>
    internal static class Field
    {
        public const int IdAds1292 = 0x53;
        public const int IdAds1292R = 0x73;

        public const int Config2Fixed = 0x80;
        public const int Config2LeadOffComparators = 0x40;
        public const int Config2ReferenceBuffer = 0x20;
        public const int Config2TestSquareWave = 0x03;

        /// <summary>With all else 0: direct current, and comparators at 95 % and 5 %.</summary>
        public const int LeadOffFixed = 0x10;

        /// <summary>An open input then reaches the rail in 40 ms. At 6 nA it takes 150 ms, long enough to pass for a beat.</summary>
        public const int LeadOff22Nanoamps = 0x04;

        public const int ChannelPowerDown = 0x80;
        public const int ChannelGainShift = 4;
        public const int ChannelInputShorted = 0x01;
        public const int ChannelInputTest = 0x05;

        public const int RightLegBuffer = 0x20;

        /// <summary>Both inputs of channel 1, in either sense register. Channel 2's are two bits higher.</summary>
        public const int SenseChannel1 = 0x03;

        public const int LeadOffStatusWritable = 0x40;

        public const int Respiration1Fixed = 0x02;
        public const int Respiration2Fixed = 0x01;
        public const int Respiration2InternalRightLegReference = 0x02;
        public const int Respiration2FixedWithoutR = 0x04;

        /// <summary>Unused inputs must not float.</summary>
        public const int GpioBothLowOutputs = 0x00;
        public const int GpioWritable = 0xFC;
    }
}
