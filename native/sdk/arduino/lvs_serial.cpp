// The serial ports. The ESP32's have its FIFO and its driver's buffer; other boards' have the reference's 64
// bytes.
#include "../posix/lvs_posix.h"

#include "lvs_serial_callbacks.h"

// Made first, because the app's own constructors may print.
LVS_API HardwareSerial Serial __attribute__((init_priority(101))) (0);
LVS_API HardwareSerial Serial1 __attribute__((init_priority(101))) (1);
LVS_API HardwareSerial Serial2 __attribute__((init_priority(101))) (2);

namespace
{

#ifdef LVS_LAYER_ESP_IDF
constexpr size_t FIFO_SIZE = 128, RX_SIZE = 256, TX_SIZE = 0;
#elif defined(SERIAL_RX_BUFFER_SIZE)
constexpr size_t FIFO_SIZE = 0, RX_SIZE = SERIAL_RX_BUFFER_SIZE, TX_SIZE = 128;
#else
constexpr size_t FIFO_SIZE = 0, RX_SIZE = 64, TX_SIZE = 128;
#endif

// Up to that speed the ESP32 core takes each byte from the FIFO at once.
constexpr uint32_t FASTEST_BYTEWISE = 57600;
constexpr size_t USUAL_THRESHOLD = 120;

// A frame's code has two bits each for the parity, the data bits from 5, and the stop bits in halves from
// 0.5.
unsigned half_bits_of(uint32_t frame)
{
    unsigned parity = frame & 3 ? 1 : 0, data = 5 + (frame >> 2 & 3), stop_halves = 1 + (frame >> 4 & 3);
    return 2 * (1 + data + parity) + stop_halves;
}

} // namespace

// ---- Settings ----

lvs_serial *HardwareSerial::lvs_port()
{
    if (!port_) port_ = lvs_serial_numbered(number_);
    return port_;
}

void HardwareSerial::lvs_configure()
{
    lvs_serial_settings settings = {};
    bool is_bytewise = baud_ && baud_ <= FASTEST_BYTEWISE;
#ifdef LVS_LAYER_ESP_IDF
    if (callbacks_) {
        settings.on_event = lvs_serial_queue_event;
        settings.listener = callbacks_;
        is_bytewise = is_bytewise && !callbacks_->only_when_idle;
    }
#endif
    settings.baud = baud_;
    settings.half_bits = half_bits_of(frame_);
    settings.capacity = rx_size_ ? rx_size_ : RX_SIZE;
    settings.fifo_size = FIFO_SIZE;
    settings.threshold = threshold_ ? threshold_ : is_bytewise ? 1 : USUAL_THRESHOLD;
    settings.idle_characters = idle_characters_;
    settings.write_capacity = FIFO_SIZE + (tx_size_ ? tx_size_ : TX_SIZE);
    lvs_serial_configure(lvs_port(), &settings);
}

void HardwareSerial::begin(unsigned long baud, uint32_t frame)
{
    frame_ = frame;
    updateBaudRate(baud);
    lvs_serial_open(lvs_port());
}

void HardwareSerial::end(bool forgets_callbacks)
{
    lvs_serial_close(lvs_port());
    baud_ = 0;
    if (!forgets_callbacks) return;
    threshold_ = 0;
#ifdef LVS_LAYER_ESP_IDF
    if (callbacks_) onReceive(nullptr);
    if (callbacks_) onReceiveError(nullptr);
#endif
}

void HardwareSerial::updateBaudRate(unsigned long baud)
{
    baud_ = static_cast<uint32_t>(baud);
    lvs_configure();
}

// A UART's buffers are made by begin. Those of the USB port, which Serial may be, can change at any time.
size_t HardwareSerial::setRxBufferSize(size_t size)
{
#if !ARDUINO_USB_CDC_ON_BOOT
    if (lvs_serial_is_open(lvs_port())) return 0;
#else
    if (number_ && lvs_serial_is_open(lvs_port())) return 0;
#endif
    rx_size_ = LVS_MAX(size, FIFO_SIZE + 1);
    lvs_configure();
    return rx_size_;
}

size_t HardwareSerial::setTxBufferSize(size_t size)
{
    tx_size_ = size;
    lvs_configure();
    return size;
}

bool HardwareSerial::setRxTimeout(uint8_t characters)
{
    idle_characters_ = characters;
    lvs_configure();
    return true;
}

bool HardwareSerial::setRxFIFOFull(uint8_t size)
{
    threshold_ = size;
    lvs_configure();
    return true;
}

// ---- Sending ----

size_t HardwareSerial::write(const uint8_t *bytes, size_t size)
{
#ifdef LVS_LAYER_ESP_IDF
    lvs_not_in_handler("writes to a Serial, which takes a mutex", nullptr);
#endif
    if (number_ == 0) lvs_print(reinterpret_cast<const char *>(bytes), size);
    if (!lvs_is_foreign()) lvs_serial_write(lvs_port(), bytes, size);
    return size;
}

int HardwareSerial::availableForWrite()
{
    lvs_poll();
    return static_cast<int>(lvs_serial_is_open(lvs_port()) ? lvs_serial_room(lvs_port())
                                                           : FIFO_SIZE + TX_SIZE);
}

void HardwareSerial::flush(bool keeps_input)
{
    if (lvs_serial_sent_at(lvs_port()) > lvs_now()) lvs_sleep_until(lvs_serial_sent_at(lvs_port()));
    if (!keeps_input) lvs_serial_discard(lvs_port());
}

// ---- Receiving ----

int HardwareSerial::available()
{
    // A loop may also wait for more than there is.
    lvs_poll();
    return static_cast<int>(lvs_serial_available(lvs_port()));
}

int HardwareSerial::peek()
{
    lvs_poll();
    return lvs_serial_peek(lvs_port());
}

int HardwareSerial::read()
{
    uint8_t byte;
    return read(&byte, 1) ? byte : -1;
}

size_t HardwareSerial::read(uint8_t *buffer, size_t size)
{
    size_t count = lvs_serial_read(lvs_port(), buffer, size);
    if (!count) lvs_poll();
    return count;
}

// It takes what has arrived in one piece, and goes through read for the rest, which a test may have steered.
size_t HardwareSerial::readBytes(char *buffer, size_t size)
{
    size_t count = 0;
    while (count < size) {
        count += lvs_serial_read(lvs_port(), buffer + count, size - count);
        if (count == size || !Stream::readBytes(buffer + count, 1)) break;
        count++;
    }
    return count;
}
