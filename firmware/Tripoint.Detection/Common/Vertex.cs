namespace Tripoint.Detection
{
    /// <summary>Finds a peak between steps.</summary>
    internal static class Vertex
    {
        /// <summary>Parts of a step. One part is one tick.</summary>
        public const int StepParts = 2 * Beat.TicksPerSample;
        public const int StepBits = 6;

        /// <summary>The turning point of the parabola through three values, in parts from the middle one, at most half a step.</summary>
        public static int Offset(int before, int middle, int after)
        {
            long curvature = (long)(middle - before) + (middle - after);
            long offset = curvature == 0 ? 0 : (long)(after - before) * (StepParts / 2) / curvature;
            if (offset > StepParts / 2)
            {
                return StepParts / 2;
            }

            return offset < -StepParts / 2 ? -StepParts / 2 : (int)offset;
        }
    }
}
