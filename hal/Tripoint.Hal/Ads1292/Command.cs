namespace Tripoint.Hal.Ads1292
{
    /// <summary>The opcodes in use, from TI's data sheet SBAS502.</summary>
    internal enum Command
    {
        WakeUp = 0x02,
        Standby = 0x04,
        Start = 0x08,
        Stop = 0x0A,
        ReadContinuously = 0x10,
        StopReadingContinuously = 0x11,
        ReadData = 0x12,
        ReadRegister = 0x20,
        WriteRegister = 0x40,
    }
}
