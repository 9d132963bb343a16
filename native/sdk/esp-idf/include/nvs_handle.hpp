// NVS's handles for C++. They stand on its C functions, so that the layer needs no C++ compiler.
#ifndef LVS_NVS_HANDLE_HPP
#define LVS_NVS_HANDLE_HPP

#include <memory>
#include <nvs.h>
#include <string>
#include <type_traits>

// The real nvs.h has these only in later releases.
extern "C" esp_err_t nvs_find_key(nvs_handle_t handle, const char *key, nvs_type_t *type);
extern "C" esp_err_t nvs_purge_all(nvs_handle_t handle);
// The layer's own, for a number of any type.
extern "C" esp_err_t lvs_nvs_set_number(nvs_handle_t handle, const char *key, nvs_type_t type,
                                        const void *value, size_t size);
extern "C" esp_err_t lvs_nvs_get_number(nvs_handle_t handle, const char *key, nvs_type_t type, void *value,
                                        size_t size);

namespace nvs
{

enum class ItemType : uint8_t {
    U8 = NVS_TYPE_U8,
    I8 = NVS_TYPE_I8,
    U16 = NVS_TYPE_U16,
    I16 = NVS_TYPE_I16,
    U32 = NVS_TYPE_U32,
    I32 = NVS_TYPE_I32,
    U64 = NVS_TYPE_U64,
    I64 = NVS_TYPE_I64,
    SZ = NVS_TYPE_STR,
    BLOB = 0x41,
    BLOB_DATA = NVS_TYPE_BLOB,
    BLOB_IDX = 0x48,
    ANY = NVS_TYPE_ANY
};

// A number's type is its size, with 0x10 for a sign. An enum counts as unsigned.
template <typename T> constexpr ItemType itemTypeOf()
{
    static_assert(std::is_integral<T>::value || std::is_enum<T>::value, "NVS stores integers and enums");
    return static_cast<ItemType>(sizeof(T) + (std::is_signed<T>::value ? 0x10 : 0));
}

template <typename T> constexpr ItemType itemTypeOf(const T &)
{
    return itemTypeOf<T>();
}

class NVSHandle
{
  public:
    virtual ~NVSHandle() = default;

    template <typename T> esp_err_t set_item(const char *key, T value)
    {
        return set_typed_item(itemTypeOf<T>(), key, &value, sizeof value);
    }
    template <typename T> esp_err_t get_item(const char *key, T &value)
    {
        return get_typed_item(itemTypeOf<T>(), key, &value, sizeof value);
    }

    virtual esp_err_t set_string(const char *key, const char *text) = 0;
    virtual esp_err_t get_string(const char *key, char *text, size_t capacity) = 0;
    virtual esp_err_t set_blob(const char *key, const void *bytes, size_t size) = 0;
    virtual esp_err_t get_blob(const char *key, void *bytes, size_t size) = 0;
    virtual esp_err_t get_item_size(ItemType type, const char *key, size_t &size) = 0;
    virtual esp_err_t erase_item(const char *key) = 0;
    virtual esp_err_t erase_all() = 0;
    virtual esp_err_t commit() = 0;
    virtual esp_err_t get_used_entry_count(size_t &count) = 0;
    // Not pure, because a class that was written for an earlier release lacks them.
    virtual esp_err_t find_key(const char *, nvs_type_t &)
    {
        return ESP_ERR_NOT_SUPPORTED;
    }
    virtual esp_err_t purge_all()
    {
        return ESP_ERR_NOT_SUPPORTED;
    }

  protected:
    virtual esp_err_t set_typed_item(ItemType type, const char *key, const void *value, size_t size) = 0;
    virtual esp_err_t get_typed_item(ItemType type, const char *key, void *value, size_t size) = 0;
};

class LvsOpenHandle final : public NVSHandle
{
  public:
    explicit LvsOpenHandle(nvs_handle_t handle) : handle_(handle)
    {
    }
    LvsOpenHandle(const LvsOpenHandle &) = delete;
    LvsOpenHandle &operator=(const LvsOpenHandle &) = delete;
    ~LvsOpenHandle() override
    {
        nvs_close(handle_);
    }

    esp_err_t set_string(const char *key, const char *text) override
    {
        return nvs_set_str(handle_, key, text);
    }
    esp_err_t get_string(const char *key, char *text, size_t capacity) override
    {
        return nvs_get_str(handle_, key, text, &capacity);
    }
    esp_err_t set_blob(const char *key, const void *bytes, size_t size) override
    {
        return nvs_set_blob(handle_, key, bytes, size);
    }
    // Unlike nvs_get_blob, it takes only the exact size.
    esp_err_t get_blob(const char *key, void *bytes, size_t size) override
    {
        size_t stored = 0;
        esp_err_t error = nvs_get_blob(handle_, key, nullptr, &stored);
        if (error != ESP_OK) return error;
        return stored == size ? nvs_get_blob(handle_, key, bytes, &size) : ESP_FAIL;
    }
    esp_err_t get_item_size(ItemType type, const char *key, size_t &size) override
    {
        nvs_type_t stored = NVS_TYPE_ANY;
        esp_err_t error = find_key(key, stored);
        if (error != ESP_OK) return error;
        if (type == ItemType::BLOB) type = ItemType::BLOB_DATA;
        if (type != ItemType::ANY && static_cast<nvs_type_t>(type) != stored) return ESP_ERR_NVS_NOT_FOUND;
        if (stored == NVS_TYPE_STR) return nvs_get_str(handle_, key, nullptr, &size);
        if (stored == NVS_TYPE_BLOB) return nvs_get_blob(handle_, key, nullptr, &size);
        size = stored & 0x0f;
        return ESP_OK;
    }
    esp_err_t find_key(const char *key, nvs_type_t &type) override
    {
        return nvs_find_key(handle_, key, &type);
    }
    esp_err_t erase_item(const char *key) override
    {
        return nvs_erase_key(handle_, key);
    }
    esp_err_t erase_all() override
    {
        return nvs_erase_all(handle_);
    }
    esp_err_t purge_all() override
    {
        return nvs_purge_all(handle_);
    }
    esp_err_t commit() override
    {
        return nvs_commit(handle_);
    }
    esp_err_t get_used_entry_count(size_t &count) override
    {
        return nvs_get_used_entry_count(handle_, &count);
    }

  private:
    esp_err_t set_typed_item(ItemType type, const char *key, const void *value, size_t size) override
    {
        return lvs_nvs_set_number(handle_, key, static_cast<nvs_type_t>(type), value, size);
    }
    esp_err_t get_typed_item(ItemType type, const char *key, void *value, size_t size) override
    {
        return lvs_nvs_get_number(handle_, key, static_cast<nvs_type_t>(type), value, size);
    }

    nvs_handle_t handle_;
};

inline std::unique_ptr<NVSHandle> open_nvs_handle_from_partition(const char *partition, const char *space,
                                                                 nvs_open_mode_t mode,
                                                                 esp_err_t *error = nullptr)
{
    nvs_handle_t handle = 0;
    esp_err_t result = ESP_ERR_INVALID_ARG;
    if (partition && space) result = nvs_open_from_partition(partition, space, mode, &handle);
    if (error) *error = result;
    if (result != ESP_OK) return nullptr;
    return std::unique_ptr<NVSHandle>(new LvsOpenHandle(handle));
}

inline std::unique_ptr<NVSHandle> open_nvs_handle(const char *space, nvs_open_mode_t mode,
                                                  esp_err_t *error = nullptr)
{
    return open_nvs_handle_from_partition(NVS_DEFAULT_PART_NAME, space, mode, error);
}

} // namespace nvs

#endif
