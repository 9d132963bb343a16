/* The configuration of the scenes. Their first task has the priority 1. */
#define configTICK_RATE_HZ 1000
#define configMAX_PRIORITIES 8
#define configMAX_TASK_NAME_LEN 8
#define configUSE_TIMERS 1
#define configTIMER_TASK_PRIORITY 2
#define configTIMER_QUEUE_LENGTH 3
#define configNUM_THREAD_LOCAL_STORAGE_POINTERS 2
#define configASSERT(condition) while (!(condition))
#define configTOTAL_HEAP_SIZE ((size_t)(1024 * 1024))
#define configUSE_MALLOC_FAILED_HOOK 1
