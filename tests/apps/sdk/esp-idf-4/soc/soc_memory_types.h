/* Stands for the header in which ESP-IDF 4 tells kinds of memory apart. */
#define esp_ptr_external_ram(pointer) 0
