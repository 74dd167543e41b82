namespace Tripoint.Detection
{
    /// <summary>One heartbeat. A detector reuses a single instance, so copy what you keep.</summary>
    public sealed class Beat
    {
        /// <summary>The rate at which every detector takes its samples.</summary>
        public const int SamplesPerSecond = 250;

        /// <summary>Ticks in one sample period. A tick is 125 µs.</summary>
        public const int TicksPerSample = 32;

        /// <summary>Ticks in one second.</summary>
        public const int TicksPerSecond = SamplesPerSecond * TicksPerSample;

        /// <summary>The <see cref="Quality"/> from which a heart rate is worth showing.</summary>
        public const int TrustedQuality = 70;

        /// <summary>The time of the R peak, in ticks from the first sample, skipped samples included.</summary>
        public long TimeTicks;

        /// <summary>The number of the newest sample that the decision needed, counted from 0.</summary>
        public long ReportedSample;

        /// <summary>How sure the detector is that this is a beat, 0 to 100.</summary>
        public int Confidence;

        /// <summary>The estimated chance, 0 to 100, that no beat of the last five seconds is false or missed.</summary>
        public int Quality;

        /// <summary>True for the first beat, and the first after a gap or a false start: no RR interval ends here.</summary>
        public bool FollowsGap;

        /// <summary>
        /// True in a signal so weak that beats are found by their rhythm. They come up to 3 s late, and say nothing of their shape,
        /// or of how regular the heart really is.
        /// </summary>
        public bool IsFaint;

        /// <summary>
        /// True if the rhythm only suggests this beat, or noise leaves its time in doubt. It counts towards a rate, but no RR interval
        /// begins or ends here.
        /// </summary>
        public bool IsInferred;
    }
}
