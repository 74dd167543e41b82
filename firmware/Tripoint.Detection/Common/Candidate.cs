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

        /// <summary>The log-odds that it is a beat, in sixteenths.</summary>
        public int Score;
    }
}
