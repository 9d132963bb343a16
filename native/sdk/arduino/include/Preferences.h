// The ESP32 core's stored settings. They share NVS's store, and so outlive ui.restart.
#ifndef LVS_PREFERENCES_H
#define LVS_PREFERENCES_H

#include "Arduino.h"

enum PreferenceType {
    PT_I8,
    PT_U8,
    PT_I16,
    PT_U16,
    PT_I32,
    PT_U32,
    PT_I64,
    PT_U64,
    PT_STR,
    PT_BLOB,
    PT_INVALID
};

class Preferences
{
  public:
    bool begin(const char *name, bool read_only = false, const char *partition = nullptr);
    void end() { is_open_ = false; }
    bool clear() { return erase(nullptr); }
    bool remove(const char *key) { return isKey(key) && erase(key); }
    bool isKey(const char *key) const { return getType(key) != PT_INVALID; }
    PreferenceType getType(const char *key) const;

    size_t putChar(const char *key, int8_t value) { return put(key, PT_I8, &value, sizeof value); }
    size_t putUChar(const char *key, uint8_t value) { return put(key, PT_U8, &value, sizeof value); }
    size_t putShort(const char *key, int16_t value) { return put(key, PT_I16, &value, sizeof value); }
    size_t putUShort(const char *key, uint16_t value) { return put(key, PT_U16, &value, sizeof value); }
    size_t putInt(const char *key, int32_t value) { return put(key, PT_I32, &value, sizeof value); }
    size_t putUInt(const char *key, uint32_t value) { return put(key, PT_U32, &value, sizeof value); }
    size_t putLong(const char *key, int32_t value) { return put(key, PT_I32, &value, sizeof value); }
    size_t putULong(const char *key, uint32_t value) { return put(key, PT_U32, &value, sizeof value); }
    size_t putLong64(const char *key, int64_t value) { return put(key, PT_I64, &value, sizeof value); }
    size_t putULong64(const char *key, uint64_t value) { return put(key, PT_U64, &value, sizeof value); }
    size_t putBool(const char *key, bool value) { return put(key, PT_U8, &value, sizeof value); }
    size_t putFloat(const char *key, float value) { return put(key, PT_BLOB, &value, sizeof value); }
    size_t putDouble(const char *key, double value) { return put(key, PT_BLOB, &value, sizeof value); }
    size_t putBytes(const char *key, const void *bytes, size_t size)
    {
        return bytes && size ? put(key, PT_BLOB, bytes, size) : 0;
    }
    size_t putString(const char *key, const char *text);
    size_t putString(const char *key, const String &text) { return putString(key, text.c_str()); }

    int8_t getChar(const char *key, int8_t otherwise = 0) const { return get(key, PT_I8, otherwise); }
    uint8_t getUChar(const char *key, uint8_t otherwise = 0) const { return get(key, PT_U8, otherwise); }
    int16_t getShort(const char *key, int16_t otherwise = 0) const { return get(key, PT_I16, otherwise); }
    uint16_t getUShort(const char *key, uint16_t otherwise = 0) const { return get(key, PT_U16, otherwise); }
    int32_t getInt(const char *key, int32_t otherwise = 0) const { return get(key, PT_I32, otherwise); }
    uint32_t getUInt(const char *key, uint32_t otherwise = 0) const { return get(key, PT_U32, otherwise); }
    int32_t getLong(const char *key, int32_t otherwise = 0) const { return get(key, PT_I32, otherwise); }
    uint32_t getULong(const char *key, uint32_t otherwise = 0) const { return get(key, PT_U32, otherwise); }
    int64_t getLong64(const char *key, int64_t otherwise = 0) const { return get(key, PT_I64, otherwise); }
    uint64_t getULong64(const char *key, uint64_t otherwise = 0) const { return get(key, PT_U64, otherwise); }
    bool getBool(const char *key, bool otherwise = false) const { return getUChar(key, otherwise) == 1; }
    float getFloat(const char *key, float otherwise = NAN) const { return get(key, PT_BLOB, otherwise); }
    double getDouble(const char *key, double otherwise = NAN) const { return get(key, PT_BLOB, otherwise); }
    size_t getBytesLength(const char *key) const { return copy(key, PT_BLOB, nullptr, 0); }
    size_t getBytes(const char *key, void *bytes, size_t capacity) const
    {
        return copy(key, PT_BLOB, capacity ? bytes : nullptr, capacity);
    }
    // These two count the zero at the end.
    size_t getStringLength(const char *key) const { return copy(key, PT_STR, nullptr, 0); }
    size_t getString(const char *key, char *text, size_t capacity) const
    {
        return text ? copy(key, PT_STR, text, capacity) : 0;
    }
    String getString(const char *key, const String &otherwise = String()) const;

    // Not modelled, because it depends on the board's table of partitions.
    size_t freeEntries();

  private:
    template <class Value> Value get(const char *key, PreferenceType type, Value value) const
    {
        copy(key, type, &value, sizeof value);
        return value;
    }

    size_t put(const char *key, PreferenceType type, const void *bytes, size_t size);
    // The value's size, or 0 if it is missing or does not fit. Without `bytes` nothing is copied.
    size_t copy(const char *key, PreferenceType type, void *bytes, size_t capacity) const;
    bool erase(const char *key);

    String partition_, name_;
    bool is_open_ = false, read_only_ = false;
};

#endif
