// A lock-free ring for one producer and one consumer. When full it drops the new sample, never an unread one.
// Every sample is numbered, kept or not, so the consumer sees how many are missing and exactly where.
#pragma once

#include <atomic>

#include "frame.h"

namespace tripoint {

struct Block {
    uint32_t count;
    uint32_t lost;
    Status status;
};

class SampleRing {
public:
    // Four seconds, at a word a sample.
    static constexpr uint32_t kCapacity = 1000;

    // Call only while the producer is stopped.
    void Reset(uint32_t start = 0)
    {
        head_ = tail_ = 0;
        nextNumber_ = storedUpTo_ = expectedNumber_ = start;
    }

    // Producer: adds a sample of 24 bits that follows `missed` others it never got.
    void Push(int32_t sample, Status status, uint32_t missed)
    {
        const uint32_t number = nextNumber_.load(std::memory_order_relaxed) + missed;
        const bool followsLoss = number != storedUpTo_;
        uint32_t head = head_.load(std::memory_order_relaxed);
        const uint32_t used = (head + kSlots - tail_.load(std::memory_order_acquire)) % kSlots;
        if (used + (followsLoss ? 2 : 1) <= kCapacity) {
            if (followsLoss) {
                slots_[head] = Word(kNumberTag, number);
                head = Next(head);
            }
            slots_[head] = Word(static_cast<uint32_t>(status), static_cast<uint32_t>(sample + kSampleBias));
            storedUpTo_ = number + 1;
            head_.store(Next(head), std::memory_order_release);
        }
        nextNumber_.store(number + 1, std::memory_order_release);
    }

    // Consumer: copies up to `most` consecutive samples of one status.
    Block Read(int32_t *samples, uint32_t most)
    {
        // In this order: if the ring then proves empty, every number below `produced` was either read or lost.
        const uint32_t produced = nextNumber_.load(std::memory_order_acquire);
        const uint32_t head = head_.load(std::memory_order_acquire);
        uint32_t tail = tail_.load(std::memory_order_relaxed);
        if (head == tail) {
            // Negative if the last sample was read between the producer's two stores.
            const int32_t ahead = static_cast<int32_t>(produced - expectedNumber_);
            const uint32_t lost = ahead > 0 ? static_cast<uint32_t>(ahead) : 0;
            expectedNumber_ += lost;
            return {0, lost, Status::Good};
        }

        uint32_t lost = 0;
        if (Tag(slots_[tail]) == kNumberTag) {
            lost = (slots_[tail] - expectedNumber_) & kValueMask;
            tail = Next(tail);
        }
        const uint32_t tag = Tag(slots_[tail]);
        uint32_t count = 0;
        for (; count < most && tail != head && Tag(slots_[tail]) == tag; tail = Next(tail)) {
            samples[count++] = static_cast<int32_t>(slots_[tail] & kValueMask) - kSampleBias;
        }
        tail_.store(tail, std::memory_order_release);
        expectedNumber_ += lost + count;
        return {count, lost, static_cast<Status>(tag)};
    }

private:
    // A word is a tag of two bits and a value. The tag is a sample's status, or says that the value is the low bits
    // of the next sample's number. Only a sample that follows a loss needs that.
    static constexpr uint32_t kValueBits = 30;
    static constexpr uint32_t kValueMask = (1U << kValueBits) - 1;
    static constexpr uint32_t kNumberTag = 3;
    static constexpr int32_t kSampleBias = 1 << 23;

    // One slot stays empty, to tell full from empty.
    static constexpr uint32_t kSlots = kCapacity + 1;

    static uint32_t Word(uint32_t tag, uint32_t value)
    {
        return (tag << kValueBits) | (value & kValueMask);
    }

    static uint32_t Tag(uint32_t word)
    {
        return word >> kValueBits;
    }

    static uint32_t Next(uint32_t slot)
    {
        return (slot + 1) % kSlots;
    }

    uint32_t slots_[kSlots] = {};
    std::atomic<uint32_t> head_{0};
    std::atomic<uint32_t> tail_{0};
    std::atomic<uint32_t> nextNumber_{0};
    uint32_t storedUpTo_ = 0;
    uint32_t expectedNumber_ = 0;
};

} // namespace tripoint
