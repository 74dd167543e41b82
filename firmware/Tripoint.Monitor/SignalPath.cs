using Tripoint.Detection;
using Tripoint.Hal.Capture;
using Tripoint.Monitor.Live;

namespace Tripoint.Monitor
{
    /// <summary>Takes each block to the detector, and each beat to the pulse and the live service. It allocates nothing.</summary>
    internal sealed class SignalPath : IBeatListener
    {
        /// <summary>An electrode that has just touched the skin swings for a moment: 200 ms is left out.</summary>
        private const int SettleSamples = Beat.SamplesPerSecond / 5;

        /// <summary>An open input clips the channel well before the lead-off comparator trips.</summary>
        private const int Rail = 0x7F0000;

        public readonly Pulse Pulse;
        public readonly SampleRepair Repair;

        /// <summary>The number of the next sample. At 64 bits it never wraps.</summary>
        public long NextSample;

        /// <summary>Samples that never arrived, or arrived garbled, and were not bridged.</summary>
        public long LostSamples;

        /// <summary>Whether the latest frames were valid and showed the leads on.</summary>
        public bool HasContact;

        /// <summary>Whether contact was last lost to a loose lead, and not to a fault of the chip.</summary>
        public bool IsLeadOff;

        /// <summary>Whether a lead has been seen off since <see cref="Settle"/>.</summary>
        public bool WasLeadOff;

        private readonly SensorSettings _settings;
        private readonly ILiveOutput _live;
        private IBeatDetector _detector;
        private int _settling;

        public SignalPath(SensorSettings settings, RrBacklog[] backlogs, ILiveOutput live, IPacer pacer)
        {
            _settings = settings;
            _live = live;
            _detector = settings.Detector(this);
            (_detector as IHostedDetector)?.YieldTo(pacer.Yield);
            Pulse = new Pulse(backlogs);
            Repair = new SampleRepair(settings.Converter.PicovoltsPerCount);
        }

        public int Bpm => HasContact ? Pulse.Bpm(NextSample * Beat.TicksPerSample) : 0;

        public void Take(SampleBlock block)
        {
            int count = block.Count;
            bool isBad = block.Status == SampleStatus.BadFrame;
            int missing = isBad ? block.Lost + count : block.Lost;
            if (missing > 0 && !Repair.TryAddMissing(missing))
            {
                Skip(0);
            }

            if (count == 0 || isBad)
            {
                return;
            }

            int[] samples = block.Samples;
            int newest = samples[count - 1];
            if (block.Status == SampleStatus.LeadOff || ((newest >= Rail || newest <= -Rail) && IsClipped(samples, count)))
            {
                Skip(count);
                LoseContact();
                _settling = SettleSamples;
                IsLeadOff = true;
                WasLeadOff = true;
                return;
            }

            if (_settling > 0)
            {
                _settling -= count;
                Skip(count);
                return;
            }

            if (Repair.Pending > 0 && !PassPending(samples[0]))
            {
                SkipOverload(count);
                return;
            }

            int usable = Repair.Inspect(samples, count);
            _live.OnSamples(samples, usable);
            _detector.Process(samples, usable);
            NextSample += usable;
            if (usable + Repair.Pending < count)
            {
                SkipOverload(count - usable);
                return;
            }

            HasContact = true;
        }

        public void OnBeat(Beat beat)
        {
            Pulse.OnBeat(beat);
            _live.OnBeat(beat);
        }

        /// <summary>Distrusts the next frames: the input of a chip that has just woken is still on its way to the rail.</summary>
        public void Settle()
        {
            _settling = SettleSamples;
            WasLeadOff = false;
        }

        public void LoseContact()
        {
            if (HasContact)
            {
                Skip(0);
            }

            HasContact = false;
            IsLeadOff = false;
            Pulse.OnContactLost();
        }

        /// <summary>After an exception the detector's state is unknown, so it starts afresh at the same sample number.</summary>
        public void Restart()
        {
            HasContact = false;
            IsLeadOff = false;
            Pulse.OnContactLost();
            NextSample += Repair.Pending;
            Repair.Clear();
            _live.Restart(NextSample);
            if (_detector is IHostedDetector hosted)
            {
                hosted.Reset();
            }
            else
            {
                ReplaceDetector();
            }

            for (long left = NextSample; left > 0; left -= int.MaxValue)
            {
                _detector.Skip(left < int.MaxValue ? (int)left : int.MaxValue);
            }
        }

        /// <summary>The one part of recovery that needs memory. Only a detector from outside Tripoint.Detection comes to it.</summary>
        private void ReplaceDetector() => _detector = _settings.Detector(this);

        /// <summary>A lead stays off for longer than a block's last two samples, and a wild sample does not.</summary>
        private bool IsClipped(int[] samples, int count) =>
            _settings.Converter.LeadOffDetection && (count > 1 ? samples[count - 2] == samples[count - 1] : !HasContact);

        private bool PassPending(int next)
        {
            int pending = Repair.Pending;
            if (!Repair.Resume(next))
            {
                return false;
            }

            _live.OnSamples(Repair.Patch, pending);
            _detector.Process(Repair.Patch, pending);
            NextSample += pending;
            return true;
        }

        private void SkipOverload(int count)
        {
            Skip(count);
            _settling = SettleSamples;
        }

        /// <summary>Marks a gap. Samples that were still pending are lost in it.</summary>
        private void Skip(int count)
        {
            LostSamples += Repair.Pending;
            count += Repair.Pending;
            Repair.Clear();
            _detector.Skip(count);
            _live.Skip(count);
            NextSample += count;
            Pulse.OnGap(NextSample * Beat.TicksPerSample);
        }
    }
}
