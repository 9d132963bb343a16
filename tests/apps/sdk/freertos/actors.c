#include "actors.h"

typedef struct {
    void (*part)(const char *name);
    const char *name;
} role;

static void act(void *given)
{
    const role *own = given;
    own->part(own->name);
    vTaskDelete(NULL);
}

TaskHandle_t start(void (*part)(const char *name), const char *name, UBaseType_t priority)
{
    static role roles[16];
    static size_t count;
    TaskHandle_t task = NULL;
    roles[count] = (role){part, name};
    xTaskCreate(act, name, 2048, &roles[count++], priority, &task);
    return task;
}

void say(const char *name)
{
    note("%s", name);
}

void say_when(const char *name)
{
    note("%s@%u", name, (unsigned)xTaskGetTickCount());
}
