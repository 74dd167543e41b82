// Run by NativeTests.cs. With a file of frames as its argument, it prints how it reads each.
#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <thread>

#include "capture.h"

#define CHECK(condition)                                                 \
    if (!(condition)) {                                                  \
        std::fprintf(stderr, "line %d: %s\n", __LINE__, #condition);     \
        std::exit(1);                                                    \
    }

using namespace tripoint;

namespace {

Capture capture;
int32_t words[Capture::kBlockWords];
const int32_t &lost = words[Capture::kBlockSamples];
const int32_t &status = words[Capture::kBlockSamples + 1];

void Deliver(int32_t sample, uint32_t edgeUs, uint8_t head = 0xC0)
{
    const uint32_t bits = static_cast<uint32_t>(sample);
    const std::array<uint8_t, kFrameBytes> frame = {head, 0, 0, 0, 0, 0, uint8_t(bits >> 16), uint8_t(bits >> 8), uint8_t(bits)};
    capture.OnFrame(frame.data(), edgeUs);
}

void LossesAreCountedByTimeAcrossItsWrap()
{
    const uint32_t start = UINT32_MAX - 5000;
    capture.Start(2, start);
    Deliver(-1, start);
    Deliver(-2, start + 4060);
    Deliver(-2, start + 4100);
    Deliver(7, start + 20000);
    Deliver(8, start + 24000, 0xC2);
    CHECK(capture.Read(words, 0) == 2 && words[1] == -2 && lost == 0);
    CHECK(capture.Read(words, 0) == 1 && words[0] == 7 && lost == 3 && status == 0);
    CHECK(capture.Read(words, 0) == 1 && lost == 0 && status == 1);
    CHECK(capture.Read(words, 0) == 0 && lost == 0);
}

void AFullRingKeepsTheOldestAndReportsTheRest()
{
    capture.Start(2, 0);
    for (uint32_t i = 0; i < SampleRing::kCapacity + 10; i++) {
        Deliver(static_cast<int32_t>(i), i * Capture::kPeriodUs);
    }
    for (int32_t next = 0; next < static_cast<int32_t>(SampleRing::kCapacity); next += 64) {
        CHECK(capture.Read(words, 0) == std::min(64U, SampleRing::kCapacity - static_cast<uint32_t>(next)) && words[0] == next && lost == 0);
    }
    CHECK(capture.Read(words, 0) == 0 && lost == 10);
    Deliver(-0x800000, (SampleRing::kCapacity + 10) * Capture::kPeriodUs);
    Deliver(0x7FFFFF, (SampleRing::kCapacity + 11) * Capture::kPeriodUs);
    CHECK(capture.Read(words, 0) == 2 && words[0] == -0x800000 && words[1] == 0x7FFFFF && lost == 0);
    CHECK(SampleRing::kCapacity * Capture::kPeriodUs >= 2000000);
}

void TheWatchdogIsFedOnlyWhileManagedCodeDrains()
{
    const uint32_t start = UINT32_MAX - 1000;
    capture.Start(2, start);
    CHECK(capture.MayFeedWatchdog(start + 9000000));
    CHECK(!capture.MayFeedWatchdog(start + 11000000));
    capture.Read(words, start + 11000010);
    CHECK(capture.MayFeedWatchdog(start + 11000000));
    capture.ExcuseDraining(start + 30000000);
    CHECK(capture.MayFeedWatchdog(start + 35000000));
}

void TwoThreadsLoseNothingSilently()
{
    constexpr int32_t kTotal = 2000000;
    static SampleRing ring;
    ring.Reset(UINT32_MAX - 100000);
    std::thread producer([] {
        for (int32_t i = 0; i < kTotal; i++) {
            const uint32_t missed = i % 1000 == 500 ? 3 : 0;
            i += static_cast<int32_t>(missed);
            ring.Push(i, static_cast<Status>(i / 37 % 3), missed);
        }
    });

    int32_t delivered = 0;
    int32_t next = 0;
    while (next < kTotal) {
        const Block block = ring.Read(words, Capture::kBlockSamples);
        next += static_cast<int32_t>(block.lost);
        for (uint32_t i = 0; i < block.count; i++, next++, delivered++) {
            CHECK(words[i] == next && block.status == static_cast<Status>(next / 37 % 3));
        }
    }
    producer.join();
    CHECK(next == kTotal && delivered >= 900);
}

void PrintFrames(const char *path)
{
    std::FILE *file = std::fopen(path, "rb");
    CHECK(file != nullptr);
    std::printf("%u %u\n", Capture::kBlockSamples, Capture::kBlockWords);
    uint8_t frame[kFrameBytes];
    for (int channel = 1; std::fread(frame, sizeof frame, 1, file) == 1; channel = 3 - channel) {
        std::printf("%d %d\n", static_cast<int>(CheckFrame(frame, channel)), FrameSample(frame, channel));
    }
    std::fclose(file);
}

} // namespace

int main(int count, char **arguments)
{
    if (count > 1) {
        PrintFrames(arguments[1]);
        return 0;
    }
    LossesAreCountedByTimeAcrossItsWrap();
    AFullRingKeepsTheOldestAndReportsTheRest();
    TheWatchdogIsFedOnlyWhileManagedCodeDrains();
    TwoThreadsLoseNothingSilently();
    std::puts("all checks passed");
}
