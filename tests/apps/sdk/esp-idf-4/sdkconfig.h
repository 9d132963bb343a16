/* A chip without PSRAM, and settings other than the usual ones. */
#define CONFIG_IDF_FIRMWARE_CHIP_ID 0
#define CONFIG_ESP_SYSTEM_EVENT_QUEUE_SIZE 2
#define CONFIG_LOG_MASTER_LEVEL 1
