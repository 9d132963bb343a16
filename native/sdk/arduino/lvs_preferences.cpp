// Preferences, in the store that NVS uses too.
#include "../posix/lvs_posix.h"

#include "../../world/store/lvs_store.h"

#include <Preferences.h>

namespace
{

const size_t longest_name = 15, longest_text = 3999;
// NVS's numbers for the types, in the order of PreferenceType.
const uint8_t stored_types[] = {0x11, 0x01, 0x12, 0x02, 0x14, 0x04, 0x18, 0x08, 0x21, 0x42};

bool is_name(const char *name)
{
    return name && name[0] && strlen(name) <= longest_name;
}

} // namespace

bool Preferences::begin(const char *name, bool read_only, const char *partition)
{
    if (is_open_ || !is_name(name)) return false;
    partition_ = partition ? partition : "nvs";
    name_ = name;
    read_only_ = read_only;
    lvs_store_key space = lvs_store_key_of(partition_.c_str(), name, nullptr);
    is_open_ = read_only ? lvs_store_get(&space) != nullptr : lvs_store_set(&space, 0, nullptr, 0);
    return is_open_;
}

bool Preferences::erase(const char *key)
{
    if (!is_open_ || read_only_) return false;
    lvs_store_key place = lvs_store_key_of(partition_.c_str(), name_.c_str(), key);
    lvs_store_erase(&place);
    return true;
}

PreferenceType Preferences::getType(const char *key) const
{
    lvs_store_key place = lvs_store_key_of(partition_.c_str(), name_.c_str(), key);
    const lvs_stored *found = is_open_ && is_name(key) ? lvs_store_get(&place) : nullptr;
    if (!found) return PT_INVALID;
    const uint8_t *type = std::find(stored_types, stored_types + PT_INVALID, found->type);
    return static_cast<PreferenceType>(type - stored_types);
}

size_t Preferences::put(const char *key, PreferenceType type, const void *bytes, size_t size)
{
    lvs_store_key place = lvs_store_key_of(partition_.c_str(), name_.c_str(), key);
    return is_open_ && !read_only_ && is_name(key) && lvs_store_set(&place, stored_types[type], bytes, size)
               ? size
               : 0;
}

size_t Preferences::putString(const char *key, const char *text)
{
    if (!text) return 0;
    size_t length = strlen(text);
    return length <= longest_text && put(key, PT_STR, text, length + 1) ? length : 0;
}

size_t Preferences::copy(const char *key, PreferenceType type, void *bytes, size_t capacity) const
{
    lvs_store_key place = lvs_store_key_of(partition_.c_str(), name_.c_str(), key);
    const lvs_stored *found =
        is_open_ && is_name(key) ? lvs_store_get_as(&place, stored_types[type]) : nullptr;
    if (!found) return 0;
    if (bytes && found->size > capacity) return 0;
    if (bytes) memcpy(bytes, found->bytes, found->size);
    return found->size;
}

String Preferences::getString(const char *key, const String &otherwise) const
{
    lvs_store_key place = lvs_store_key_of(partition_.c_str(), name_.c_str(), key);
    return getType(key) == PT_STR ? String(reinterpret_cast<const char *>(lvs_store_get(&place)->bytes))
                                  : otherwise;
}
