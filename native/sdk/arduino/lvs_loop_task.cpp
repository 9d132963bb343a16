// The task on which the ESP32 core runs a sketch.
#include "../posix/lvs_posix.h"

#include <Arduino.h>

LVS_API size_t getArduinoLoopTaskStackSize()
{
#if defined(ARDUINO_LOOP_STACK_SIZE)
    return ARDUINO_LOOP_STACK_SIZE;
#elif defined(CONFIG_ARDUINO_LOOP_STACK_SIZE)
    return CONFIG_ARDUINO_LOOP_STACK_SIZE;
#else
    return 8192;
#endif
}

#ifdef LVS_LAYER_ESP_IDF

LVS_API TaskHandle_t loopTaskHandle;

LVS_API uint64_t getArduinoSetupWaitTime_ms()
{
    return 0;
}

// Any number but that of a core means either core.
extern "C" LVS_API BaseType_t xTaskCreateUniversal(TaskFunction_t code, const char *const name,
                                                   const uint32_t stack_depth, void *const argument,
                                                   UBaseType_t priority, TaskHandle_t *const created,
                                                   const BaseType_t core)
{
    bool is_core = core >= 0 && core < portNUM_PROCESSORS;
    return xTaskCreatePinnedToCore(code, name, stack_depth, argument, priority, created,
                                   is_core ? core : tskNO_AFFINITY);
}

#ifdef LVS_ENTRY_LOOPS
// The app's constructors run on the task that then calls setup, and this one is linked after the firmware's.
__attribute__((constructor)) static void become_loop_task()
{
    lvs_task_rename(lvs_current(), "loopTask");
    loopTaskHandle = xTaskGetCurrentTaskHandle();
    lvs_stack_give(lvs_current(), getArduinoLoopTaskStackSize(), LVS_STACK_OF_MICROCONTROLLER,
                   "it with SET_LOOP_TASK_STACK_SIZE");
    uint64_t wait_ms = getArduinoSetupWaitTime_ms();
    if (wait_ms) delay(static_cast<uint32_t>(wait_ms));
}
#endif

#endif
