namespace Tripoint.Hal.Capture
{
    /// <summary>Fills in a few missing samples with a straight line.</summary>
    internal static class Bridge
    {
        /// <summary>48 ms: another thread's slice, a collection and a beat's work together. A longer line would hide a QRS.</summary>
        public const int LongestSamples = 12;

        /// <summary>Writes the <paramref name="count"/> samples between two known ones, from index <paramref name="at"/> on.</summary>
        public static void Fill(int[] samples, int at, int count, int before, int after)
        {
            for (int i = 1; i <= count; i++)
            {
                // nanoCLR may divide a value that began unsigned as one, until it has been through an array.
                samples[at] = (after - before) * i;
                samples[at] = before + samples[at] / (count + 1);
                at++;
            }
        }
    }
}
