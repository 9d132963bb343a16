// Serial, the core's log, external RAM and a sketch's settings.
#define CORE_DEBUG_LEVEL 2

#include "scenes.h"

#include <Arduino.h>

SET_LOOP_TASK_STACK_SIZE(16384);

SCENE(serial_writes_the_low_byte_of_any_number)
{
    Serial.write(UINT32_C(0x161));
    Serial.write(98L);
    Serial.write(static_cast<size_t>(99));
    Serial.println();
    Serial1.println("elsewhere");
    EXPECT_TEXT(scene_take_log(), "abc\n");
}

SCENE(serial_accepts_its_settings)
{
    EXPECT_NUMBER(Serial1.setRxBufferSize(1024), 1024);
    Serial1.begin(9600, SERIAL_8E1, 16, 17);
    Serial1.onReceiveError([](hardwareSerial_error_t /*error*/) {});
    Serial1.flush(true);
    EXPECT(Serial1.setPins(16, 17));
    EXPECT_NUMBER(Serial1.baudRate(), 9600);
    EXPECT_NUMBER(SERIAL_8N1, 0x800001c);
    EXPECT_NUMBER(SERIAL_8E1, 0x800001e);
    EXPECT_NUMBER(SERIAL_7O2, 0x800003b);
}

static void on_usb(void * /*unused*/, esp_event_base_t base, int32_t /*id*/, void * /*data*/)
{
    note("%s", base);
}

SCENE(the_usb_port_accepts_a_handler_of_events)
{
    Serial.onEvent(ARDUINO_HW_CDC_CONNECTED_EVENT, on_usb);
    Serial.begin();
    EXPECT_NOTES("");
}

SCENE(nothing_arrives_on_serial)
{
    char text[4];
    EXPECT_NUMBER(Serial.read(text, sizeof text), 0);
    EXPECT_NUMBER(scene_now(), 0);
    Serial.setTimeout(20);
    EXPECT_NUMBER(Serial.readBytes(text, sizeof text), 0);
    EXPECT_NUMBER(scene_now(), 20000);
}

SCENE(the_cores_log_names_the_place_up_to_its_level)
{
    delay(20);
    const int line = __LINE__ + 1;
    log_e("no sensor at %d", 64);
    log_i("above the level");
    String expected = String("[    20][E][core.cpp:") + line + "] " + __func__ + "(): no sensor at 64\n";
    EXPECT_TEXT(scene_take_log(), expected.c_str());
}

SCENE(the_cores_log_shows_bytes_as_an_array)
{
    const uint8_t bytes[] = "0123456789abcdef\n";
    log_buf_w(bytes + 15, 2);
    EXPECT_TEXT(scene_take_log(), "0x66, 0x0a, // f.\n");
    log_buf_w(bytes, 17);
    String expected =
        "/* 0x0000 */ 0x30, 0x31, 0x32, 0x33, 0x34, 0x35, 0x36, 0x37, 0x38, 0x39, 0x61, 0x62, 0x63, "
        "0x64, 0x65, 0x66,    // 0123456789abcdef\n/* 0x0010 */ 0x0a,";
    for (int i = 1; i < 16; i++) expected += "      ";
    expected += "    // .\n";
    EXPECT_TEXT(scene_take_log(), expected.c_str());
}

SCENE(external_ram_is_found_and_gives_memory)
{
    EXPECT(psramFound());
    void *memory = ps_malloc(100);
    EXPECT(memory);
    free(memory);
    EXPECT(!ps_malloc(0));
}

SCENE(a_sketch_sets_the_size_of_its_stack)
{
    EXPECT_NUMBER(getArduinoLoopTaskStackSize(), 16384);
}

SCENE(pins_have_the_numbers_of_the_esp32_for_their_modes)
{
    EXPECT_NUMBER(OUTPUT, 3);
    EXPECT_NUMBER(INPUT_PULLUP, 5);
    EXPECT_NUMBER(FALLING, 2);
}

SCENE(a_sketch_runs_on_the_second_core)
{
    EXPECT_NUMBER(xPortGetCoreID(), 1);
}
