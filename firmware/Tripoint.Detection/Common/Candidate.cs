namespace Tripoint.Detection
{
    /// <summary>A lobe that may be a beat, and what has been measured of it.</summary>
    internal sealed class Candidate
    {
        public long Step;

        /// <summary>The size of the centre lobe, in the slope's unit.</summary>
        public int Size;

        public bool IsNegative;

        /// <summary>The deeper side lobe, where the centre is 64.</summary>
        public int SideDepth;

        /// <summary>The learned beat that it resembles most, and the square of their correlation, 0 to 256.</summary>
        public int TemplateSlot;
        public int Likeness;

        /// <summary>The contrast of its size with that template's.</summary>
        public int SizeToTemplate;

        /// <summary>How far the lobe's true top lies from its step.</summary>
        public int TopTicks;

        /// <summary>Of a beat: what the <see cref="PeakLog"/> held of it.</summary>
        public int LobeScore;
        public int Fit;
        public int Evidence;

        /// <summary>The log-odds that it is a beat, in sixteenths.</summary>
        public int Score;
    }
}
