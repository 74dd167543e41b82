using Tripoint.Detection;
using Tripoint.Hal;
using Tripoint.Hal.Capture;
using Tripoint.Monitor.Rhythm;
using Tripoint.Monitor.Services;

namespace Tripoint.Monitor.Live
{
    /// <summary>Tripoint's own service: the ECG, beats, episodes and status. docs/ble.md gives each byte.</summary>
    internal sealed class LiveService : ILiveOutput, IRhythmListener
    {
        public const string Service = "7e1a0001-5c3d-4b8e-9f27-3b6a1d40c592";
        public const string Info = "7e1a0002-5c3d-4b8e-9f27-3b6a1d40c592";
        public const string Ecg = "7e1a0003-5c3d-4b8e-9f27-3b6a1d40c592";
        public const string Events = "7e1a0004-5c3d-4b8e-9f27-3b6a1d40c592";
        public const string Status = "7e1a0005-5c3d-4b8e-9f27-3b6a1d40c592";

        private const int Version = 1;
        private const int EventLength = 7;
        private const int StatusLength = 13;
        private const int NoContact = 1;
        private const int NoFrames = 2;
        private const int BeatEvent = 1;
        private const int KindEvent = 2;
        private const int EpisodeEvent = 3;

        /// <summary>Nothing is sent this close to a heart rate, so that it finds the loop free and the radio's queue drained.</summary>
        private const int QuietUs = 100_000;

        /// <summary>A backlog goes out a part at a time, so that it cannot use up the stack's buffers.</summary>
        private const int MostAtOnce = 14;

        private readonly IPacer _pacer;
        private readonly RhythmMonitor _rhythm;
        private readonly EcgStream _ecg;
        private readonly PacketQueue _events;
        private readonly PacketQueue _status;

        public LiveService(Board board, SensorSettings settings, int centrals)
        {
            _pacer = board.Pacer;
            var history = new SignalHistory();
            _rhythm = new RhythmMonitor(history, this, ScoreVentricular);

            byte[] info = { Version, 0, 0, 0, 0, 0, 0 };
            LittleEndian.Write(info, 1, Beat.SamplesPerSecond, 2);
            LittleEndian.Write(info, 3, settings.Converter.PicovoltsPerCount, 4);

            board.Gatt.AddService(Service);
            board.Gatt.AddConstant(Info, info);
            _ecg = new EcgStream(new PacedNotifier(board, Ecg, centrals), history);
            _events = new PacketQueue(new PacedNotifier(board, Events, centrals), EventLength, 16);
            _status = new PacketQueue(new PacedNotifier(board, Status, centrals), StatusLength, 1);
        }

        public void OnSamples(int[] samples, int count)
        {
            // A block that was waiting follows the last packet with no poll in between.
            _pacer.Yield();
            _rhythm.OnSamples(samples, count);
            _pacer.Yield();
        }

        public void Skip(int count) => _rhythm.Skip(count);

        public void Restart(long nextSample) => _rhythm.Restart(nextSample);

        public void OnBeat(Beat beat)
        {
            Announce(BeatEvent, beat.TimeTicks, beat.Confidence, (int)BeatKind.Unknown);
            _rhythm.OnBeat(beat);
        }

        public void OnBeatKind(long ticks, int confidence, BeatKind kind)
        {
            // This comes halfway through the rhythm monitor's work on a beat.
            Announce(KindEvent, ticks, confidence, (int)kind);
            _pacer.Yield();
        }

        public void OnEpisode(long ticks, EpisodeKind kind, bool isStart) => Announce(EpisodeEvent, ticks, isStart ? 1 : 0, (int)kind);

        public void OnSecond(SignalPath signal, int restarts)
        {
            if (_status.Notifier.IsSubscribed)
            {
                byte[] packet = _status.Draft;
                LittleEndian.Write(packet, 0, (int)signal.NextSample, 4);
                packet[4] = (byte)(signal.HasContact ? 0 : NoContact | (signal.IsLeadOff ? 0 : NoFrames));
                packet[5] = (byte)signal.Pulse.Quality;
                packet[6] = (byte)_rhythm.Episodes.Open;
                LittleEndian.Write(packet, 7, (int)signal.LostSamples, 4);
                LittleEndian.Write(packet, 11, restarts, 2);
                _status.Enqueue();
            }
        }

        public void Send(IClock clock, long nextHeartRateUs)
        {
            for (int sent = 0; sent < MostAtOnce; sent++)
            {
                PacketQueue queue = _status.IsEmpty ? _events : _status;
                bool isDue = (!queue.IsEmpty || _ecg.HasPacket()) && !_pacer.IsBlockWaiting
                    && clock.Microseconds < nextHeartRateUs - QuietUs;
                if (!isDue || !(queue.IsEmpty ? _ecg.SendOne() : queue.SendOne()))
                {
                    return;
                }
            }
        }

        private void Announce(int type, long ticks, int value, int kind)
        {
            if (_events.Notifier.IsSubscribed)
            {
                byte[] packet = _events.Draft;
                packet[0] = (byte)type;
                LittleEndian.Write(packet, 1, (int)((ticks + Beat.TicksPerSample / 2) / Beat.TicksPerSample), 4);
                packet[5] = (byte)kind;
                packet[6] = (byte)value;
                _events.Enqueue();
            }
        }

        /// <summary>A late beat and the clear one after it come together, and would make one slice too long.</summary>
        private int ScoreVentricular(int[] inputs)
        {
            _pacer.Yield();
            return BeatClassifier.FittedScore(inputs);
        }
    }
}
