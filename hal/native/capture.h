// Everything the native capture decides, free of any platform. Times are microseconds, and may wrap.
#pragma once

#include "sample_ring.h"

namespace tripoint {

class Capture {
public:
    static constexpr uint32_t kPeriodUs = 4000;

    // The layout of SampleBlock.Samples: the samples, then the number lost, then the status.
    static constexpr uint32_t kBlockSamples = 64;
    static constexpr uint32_t kBlockWords = kBlockSamples + 2;

    // Managed code that has not drained for this long is taken to be dead.
    static constexpr int32_t kDrainTimeoutUs = 10000000;

    // Call only while no frames are being delivered.
    void Start(int channel, uint32_t nowUs)
    {
        channel_ = channel;
        hasFrame_ = false;
        drainedUs_ = nowUs;
        ring_.Reset();
    }

    // Losses are counted by time, because an edge that comes while interrupts are held off leaves no trace.
    void OnFrame(const uint8_t *frame, uint32_t edgeUs)
    {
        const uint32_t periods = hasFrame_ ? (edgeUs - lastEdgeUs_ + kPeriodUs / 2) / kPeriodUs : 1;
        hasFrame_ = true;
        lastEdgeUs_ = edgeUs;

        // An edge within half a period of the last is a glitch on the wire, and its frame is the same sample again.
        if (periods > 0) {
            ring_.Push(FrameSample(frame, channel_), CheckFrame(frame, channel_), periods - 1);
        }
    }

    // Fills kBlockWords words, and returns the number of samples.
    uint32_t Read(int32_t *words, uint32_t nowUs)
    {
        drainedUs_ = nowUs;
        const Block block = ring_.Read(words, kBlockSamples);
        words[kBlockSamples] = static_cast<int32_t>(block.lost);
        words[kBlockSamples + 1] = static_cast<int32_t>(block.status);
        return block.count;
    }

    // A debugger that stops the interpreter, to deploy or at a breakpoint, is no reason to reset the board.
    void ExcuseDraining(uint32_t nowUs)
    {
        drainedUs_ = nowUs;
    }

    // Signed, because the other core may drain just after `nowUs` was read.
    bool MayFeedWatchdog(uint32_t nowUs) const
    {
        return static_cast<int32_t>(nowUs - drainedUs_) < kDrainTimeoutUs;
    }

private:
    SampleRing ring_;
    std::atomic<uint32_t> drainedUs_{0};
    int channel_ = 2;
    bool hasFrame_ = false;
    uint32_t lastEdgeUs_ = 0;
};

static_assert(sizeof(Capture) <= 4096, "Static RAM comes out of the managed heap.");

} // namespace tripoint
