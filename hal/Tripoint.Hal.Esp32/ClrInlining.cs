using System;

namespace Tripoint.Hal.Esp32
{
    /// <summary>
    /// Keeps nanoCLR's collector from crashing. An inlined call leaves a slot of its stack unset, and a collection during the call
    /// follows that slot as a pointer. docs/capture.md has the whole story.
    /// </summary>
    public sealed class ClrInlining
    {
        /// <summary>nanoCLR inlines a call only while it has one of these to spare.</summary>
        private const int InlineBuffers = 64;

        private readonly Exception _expected = new Exception("Expected");

        private ClrInlining()
        {
        }

        /// <summary>
        /// Uses the buffers up, so that nothing is inlined until the next boot. Call it first of all, from <c>Main</c> itself:
        /// a caller that was inlined would hand its buffer back afterwards.
        /// </summary>
        public static void TurnOff()
        {
            Console.WriteLine("Turning off the interpreter's inlining. The exceptions that follow are expected.");
            var inlining = new ClrInlining();
            for (int i = 0; i < InlineBuffers; i++)
            {
                // Collected here, so that the heap cannot fill up inside the inlined call.
                nanoFramework.Runtime.Native.GC.Run(compactHeap: false);
                try
                {
                    Strand(inlining);
                }
                catch (Exception)
                {
                    // Not caught in Strand: where nothing is inlined, nanoCLR would run that clause from inside the filter.
                }
            }
        }

        /// <summary>A filter that throws counts as false. If it threw from an inlined call, nanoCLR never takes that buffer back.</summary>
        private static void Strand(ClrInlining inlining)
        {
            try
            {
                throw inlining._expected;
            }
            catch (Exception) when (inlining.Throw())
            {
            }
        }

        private bool Throw() => throw _expected;
    }
}
