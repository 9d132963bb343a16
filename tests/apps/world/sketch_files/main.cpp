// A sketch that uses each of Arduino's file systems.
#include "../../any_lvgl.h"

#include <FFat.h>
#include <LittleFS.h>
#include <SD.h>
#include <SD_MMC.h>
#include <SPIFFS.h>

bool has_early_settings, has_card;

static FS &named(const String &name)
{
    if (name == "spiffs") return SPIFFS;
    if (name == "littlefs") return LittleFS;
    if (name == "ffat") return FFat;
    if (name == "sd") return SD;
    return SD_MMC;
}

bool save(const char *volume, const char *path, const char *text, bool makes_folders)
{
    File file = named(volume).open(path, FILE_WRITE, makes_folders);
    return file && file.print(text) == strlen(text);
}

String load(const char *volume, const char *path)
{
    File file = named(volume).open(path);
    return file ? file.readString() : "no file";
}

bool has(const char *volume, const char *path)
{
    return named(volume).exists(path);
}

bool rename_file(const char *volume, const char *from, const char *to)
{
    return named(volume).rename(from, to);
}

bool remove_any(const char *volume, const char *path)
{
    return named(volume).remove(path) || named(volume).rmdir(path);
}

String list(const char *volume, const char *path)
{
    String found;
    File folder = named(volume).open(path);
    while (File entry = folder.openNextFile())
        found += String(entry.path()) + "=" + entry.name() +
                 (entry.isDirectory() ? "/" : ":" + String(entry.size())) + " ";
    return found;
}

String read_around(const char *path)
{
    File file = LittleFS.open(path);
    String found(static_cast<char>(file.peek()));
    found += file.parseInt();
    file.seek(-2, SeekEnd);
    found += String(" ") + file.position() + " " + file.available() + " ";
    return found + file.readStringUntil('\n');
}

size_t write_journal(const char *text, bool flushes)
{
    static File journal = LittleFS.open("/journal", FILE_APPEND);
    journal.print(text);
    if (flushes) journal.flush();
    return journal.size();
}

bool format_all()
{
    FFat.end();
    return SPIFFS.format() && LittleFS.format() && FFat.format() && FFat.begin();
}

String sizes()
{
    return String(LittleFS.totalBytes()) + " " + LittleFS.usedBytes() + " " +
           static_cast<int>(SD_MMC.cardSize() >> 20);
}

bool save_by_stdio(const char *path)
{
    FILE *file = fopen(path, "w");
    return file && !fclose(file);
}

void setup()
{
    FILE *early = fopen("/spiffs/early.txt", "r");
    has_early_settings = early && !fclose(early);
    SPIFFS.begin(true);
    LittleFS.begin();
    FFat.begin();
    SD.begin(5);
    has_card = SD_MMC.begin();
    lv_init();
    lv_label_create(lv_screen_active());
}

void loop()
{
    lv_timer_handler();
    delay(5);
}
