// The ESP-IDF glue behind NativeCapture.cs. It replaces the stub of the same name that the build of
// Tripoint.Hal.Native generates; see docs/capture.md.

#include "Tripoint_Hal_Native.h"
#include "Tripoint_Hal_Native_Tripoint_Hal_Native_NativeCapture.h"

#include <driver/gpio.h>
#include <driver/spi_master.h>
#include <esp_task_wdt.h>
#include <esp_timer.h>
#include <freertos/FreeRTOS.h>
#include <freertos/semphr.h>
#include <freertos/task.h>

#include "capture.h"

using namespace Tripoint_Hal_Native::Tripoint_Hal_Native;

namespace {

constexpr spi_host_device_t kSpiHost = SPI2_HOST;

// Above the interpreter's task (5), and below the Bluetooth stack's.
constexpr UBaseType_t kTaskPriority = 15;
constexpr uint32_t kTaskStackBytes = 3072;
constexpr uint32_t kIdleWakeMs = 500;
constexpr uint32_t kWatchdogMs = 5000;

tripoint::Capture capture;
TaskHandle_t task;
spi_device_handle_t device;
gpio_num_t dataReadyPin;

// Held for every transfer, and to start or halt. The watchdog's handle is set exactly while capturing.
SemaphoreHandle_t busLock;
esp_task_wdt_user_handle_t watchdog;

uint32_t NowUs()
{
    return static_cast<uint32_t>(esp_timer_get_time());
}

bool Exchange(const uint8_t *write, uint8_t *read, size_t bytes)
{
    spi_transaction_t transaction = {};
    transaction.length = 8 * bytes;
    transaction.tx_buffer = write;
    transaction.rx_buffer = read;
    return spi_device_polling_transmit(device, &transaction) == ESP_OK;
}

// The SPI driver may not be used from an interrupt, so this only hands the time of the edge to the task.
void OnDataReady(void *)
{
    BaseType_t hasWoken = pdFALSE;
    xTaskNotifyFromISR(task, NowUs(), eSetValueWithOverwrite, &hasWoken);
    portYIELD_FROM_ISR(hasWoken);
}

void ReadFrames(void *)
{
    for (;;) {
        uint32_t edgeUs;
        const bool hasEdge = xTaskNotifyWait(0, 0, &edgeUs, pdMS_TO_TICKS(kIdleWakeMs)) == pdTRUE;
        xSemaphoreTake(busLock, portMAX_DELAY);
        if (watchdog != nullptr) {
            // Whole words, because the driver moves data a word at a time.
            alignas(4) const uint8_t zeros[12] = {};
            alignas(4) uint8_t frame[12];
            if (hasEdge && Exchange(zeros, frame, tripoint::kFrameBytes)) {
                capture.OnFrame(frame, edgeUs);
            }
            if (CLR_EE_DBG_IS(Stopped)) {
                capture.ExcuseDraining(NowUs());
            }
            if (capture.MayFeedWatchdog(NowUs())) {
                esp_task_wdt_reset_user(watchdog);
            }
        }
        xSemaphoreGive(busLock);
    }
}

void HaltCapture()
{
    xSemaphoreTake(busLock, portMAX_DELAY);
    if (watchdog != nullptr) {
        gpio_isr_handler_remove(dataReadyPin);
        esp_task_wdt_delete_user(watchdog);
        watchdog = nullptr;
    }
    xSemaphoreGive(busLock);
}

// A soft reboot restarts the managed code, but not this. The task stays, idle, for the next Open.
void Close()
{
    HaltCapture();
    if (device != nullptr) {
        spi_bus_remove_device(device);
        spi_bus_free(kSpiHost);
        device = nullptr;
    }
}

// Another part of the image may have set the same service up already.
bool IsDone(esp_err_t result)
{
    return result == ESP_OK || result == ESP_ERR_INVALID_STATE;
}

bool OpenBus(int mosi, int miso, int sclk, int clockHz)
{
    spi_bus_config_t bus = {};
    bus.mosi_io_num = mosi;
    bus.miso_io_num = miso;
    bus.sclk_io_num = sclk;
    bus.quadwp_io_num = -1;
    bus.quadhd_io_num = -1;

    spi_device_interface_config_t chip = {};
    chip.mode = 1;
    chip.clock_speed_hz = clockHz;
    chip.spics_io_num = -1;
    chip.queue_size = 1;
    return spi_bus_initialize(kSpiHost, &bus, SPI_DMA_DISABLED) == ESP_OK && spi_bus_add_device(kSpiHost, &chip, &device) == ESP_OK;
}

// Straight to ESP-IDF: nanoFramework's own GPIO layer filters edges by level, and would pass only the first.
bool OpenDataReady(int pin)
{
    if (!GPIO_IS_VALID_GPIO(pin)) {
        return false;
    }
    dataReadyPin = static_cast<gpio_num_t>(pin);
    gpio_config_t input = {};
    input.pin_bit_mask = 1ULL << pin;
    input.mode = GPIO_MODE_INPUT;
    input.pull_up_en = GPIO_PULLUP_ENABLE; // The chip lets the pin float while it is powered down.
    input.intr_type = GPIO_INTR_NEGEDGE;
    return gpio_config(&input) == ESP_OK && IsDone(gpio_install_isr_service(0));
}

bool OpenWatchdog()
{
    esp_task_wdt_config_t settings = {};
    settings.timeout_ms = kWatchdogMs;
    settings.trigger_panic = true;
    return esp_task_wdt_init(&settings) == ESP_OK || esp_task_wdt_reconfigure(&settings) == ESP_OK;
}

} // namespace

bool NativeCapture::Open(signed int mosi, signed int miso, signed int sclk, signed int dataReady, signed int clockHz, HRESULT &)
{
    if (busLock == nullptr && (busLock = xSemaphoreCreateMutex()) == nullptr) {
        return false;
    }
    Close();
    HAL_AddSoftRebootHandler(Close);
    return OpenBus(mosi, miso, sclk, clockHz) && OpenDataReady(dataReady) && OpenWatchdog() &&
           (task != nullptr || xTaskCreate(ReadFrames, "tripoint", kTaskStackBytes, nullptr, kTaskPriority, &task) == pdPASS);
}

void NativeCapture::Transfer(CLR_RT_TypedArray_UINT8 write, CLR_RT_TypedArray_UINT8 read, HRESULT &hr)
{
    xSemaphoreTake(busLock, portMAX_DELAY);
    if (write.GetSize() != read.GetSize() || !Exchange(write.GetBuffer(), read.GetBuffer(), write.GetSize())) {
        hr = CLR_E_INVALID_OPERATION;
    }
    xSemaphoreGive(busLock);
}

void NativeCapture::Start(signed int channel, HRESULT &hr)
{
    HaltCapture();
    xSemaphoreTake(busLock, portMAX_DELAY);
    capture.Start(channel, NowUs());
    if ((channel != 1 && channel != 2) || esp_task_wdt_add_user("tripoint", &watchdog) != ESP_OK ||
        gpio_isr_handler_add(dataReadyPin, OnDataReady, nullptr) != ESP_OK) {
        hr = CLR_E_INVALID_OPERATION;
    }
    xSemaphoreGive(busLock);
}

void NativeCapture::Halt(HRESULT &)
{
    HaltCapture();
}

signed int NativeCapture::Read(CLR_RT_TypedArray_INT32 block, HRESULT &hr)
{
    if (block.GetSize() != tripoint::Capture::kBlockWords) {
        hr = CLR_E_INVALID_PARAMETER;
        return 0;
    }
    return static_cast<signed int>(capture.Read(reinterpret_cast<int32_t *>(block.GetBuffer()), NowUs()));
}
