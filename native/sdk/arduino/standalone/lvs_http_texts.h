// What HTTPClient.h and WebServer.h share.
#ifndef LVS_HTTP_TEXTS_H
#define LVS_HTTP_TEXTS_H

#include "../../../world/http/lvs_http.h"
#include "WiFiClient.h"

#include <vector>

namespace lvs
{

// Returns what stands before `end`, and leaves what follows it.
inline String take_until(String &text, char end)
{
    int at = text.indexOf(end);
    String taken = at < 0 ? text : text.substring(0, at);
    text = at < 0 ? String() : text.substring(at + 1);
    return taken;
}

inline String text_of(const void *bytes, size_t size)
{
    String text;
    if (size) text.concat(static_cast<const char *>(bytes), size);
    return text;
}

inline String header_in(const String &lines, const char *name)
{
    lvs_slice value = lvs_http_header(lines.c_str(), name);
    return text_of(value.at, value.size);
}

// In base 64.
inline String credentials(const char *user, const char *password)
{
    lvs_buffer value = {};
    lvs_http_add_credentials(&value, user, password);
    String text = lvs_buffer_text(&value) + strlen("Basic ");
    lvs_buffer_free(&value);
    return text;
}

// False if none come in time, or the connection ends.
inline bool await_bytes(WiFiClient &client, unsigned long ms)
{
    for (unsigned long began = millis(); !client.available(); delay(1)) {
        if (!client.connected() || millis() - began > ms) return false;
    }
    return true;
}

// Headers or arguments.
class Pairs
{
  public:
    struct Pair {
        String name, value;
    };

    void add(const String &name, const String &value) { pairs_.push_back({name, value}); }
    void clear() { pairs_.clear(); }
    void want(const char *const names[], size_t name_count)
    {
        clear();
        for (size_t i = 0; i < name_count; i++) add(names[i], "");
    }
    void take_from(const String &headers)
    {
        for (Pair &each : pairs_) each.value = header_in(headers, each.name.c_str());
    }

    int count() const { return static_cast<int>(pairs_.size()); }
    Pair at(size_t index) const { return index < pairs_.size() ? pairs_[index] : Pair(); }
    const Pair *find(const String &name, bool in_any_case) const
    {
        for (const Pair &each : pairs_) {
            if (in_any_case ? each.name.equalsIgnoreCase(name) : each.name == name) return &each;
        }
        return nullptr;
    }
    String value(const String &name, bool in_any_case = true) const
    {
        const Pair *found = find(name, in_any_case);
        return found ? found->value : String();
    }

  private:
    std::vector<Pair> pairs_;
};

} // namespace lvs

#endif
