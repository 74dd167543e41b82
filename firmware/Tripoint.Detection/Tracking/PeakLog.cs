namespace Tripoint.Detection
{
    /// <summary>The latest peaks that may be beats. They are numbered, and peak n is at the place n &amp; <see cref="Mask"/>.</summary>
    internal sealed class PeakLog
    {
        public const int Capacity = 32;
        public const int Mask = Capacity - 1;

        /// <summary>The unit of time here, and in the chains, is 2 ms.</summary>
        public const int UnitsPerStep = 4;
        public const int TicksPerUnit = Vertex.StepParts / UnitsPerStep;

        /// <summary>The lobe's score of a peak that only a template found, and the fit of one that no template was tried on.</summary>
        public const int NoLobe = sbyte.MinValue;
        public const int NotMatched = -1;

        /// <summary>The time of the R peak, in quarter steps of 2 ms. Times and numbers wrap, and are used only as differences.</summary>
        public readonly short[] Times = new short[Capacity];

        /// <summary>The log-odds of a beat, before the chains are asked. In a faint signal, its size in sixteenths of the noise.</summary>
        public readonly sbyte[] Evidence = new sbyte[Capacity];

        public readonly sbyte[] Fits = new sbyte[Capacity];
        public readonly sbyte[] LobeScores = new sbyte[Capacity];

        /// <summary>The low bits of the lobe's step, times the number of templates; plus the template that the peak is like.</summary>
        public readonly byte[] Sources = new byte[Capacity];

        public short Newest;

        public static short TimeOf(long ticks) => (short)((ticks + TicksPerUnit / 2) / TicksPerUnit);

        /// <summary>Returns its place.</summary>
        public int Add(short time, int evidence)
        {
            Newest = (short)(Newest + 1);
            int place = Newest & Mask;
            Times[place] = time;
            Evidence[place] = (sbyte)evidence;
            return place;
        }

        public int StepsBetween(int place, int later)
        {
            int steps = (short)(Times[later] - Times[place]) >> 2;
            return steps > 0 ? steps : 0;
        }

        /// <summary>The step of a peak's lobe, given one near it.</summary>
        public long LobeStep(int place, long near) => near + ((sbyte)(Sources[place] - (int)near * BeatTemplates.Slots) >> 2);

        public int TemplateSlot(int place) => Sources[place] % BeatTemplates.Slots;
    }
}
