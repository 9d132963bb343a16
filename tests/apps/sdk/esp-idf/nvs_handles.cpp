#include "scenes.h"

#include <nvs_flash.h>
#include <nvs_handle.hpp>

enum class Mode : int16_t { Off, Eco };

static std::unique_ptr<nvs::NVSHandle> open_space()
{
    nvs_flash_init();
    return nvs::open_nvs_handle("a", NVS_READWRITE);
}

SCENE(a_cxx_handle_tells_why_it_cannot_open)
{
    esp_err_t error = ESP_OK;
    EXPECT(!nvs::open_nvs_handle("a", NVS_READWRITE, &error));
    EXPECT_NUMBER(error, ESP_ERR_NVS_NOT_INITIALIZED);
    EXPECT(!nvs::open_nvs_handle(nullptr, NVS_READWRITE, &error));
    EXPECT_NUMBER(error, ESP_ERR_INVALID_ARG);
}

SCENE(a_cxx_handle_stores_numbers_by_size_and_sign_and_enums_as_unsigned)
{
    open_space()->set_item("number", int32_t{-5});
    open_space()->set_item("mode", Mode::Eco);
    nvs_handle_t handle = 0;
    nvs_open("a", NVS_READONLY, &handle);
    int32_t number = 0;
    uint16_t raw_mode = 0;
    nvs_get_i32(handle, "number", &number);
    nvs_get_u16(handle, "mode", &raw_mode);
    EXPECT_NUMBER(number, -5);
    EXPECT_NUMBER(raw_mode, 1);
    Mode mode = Mode::Off;
    EXPECT_NUMBER(open_space()->get_item("number", mode), ESP_ERR_NVS_NOT_FOUND);
    open_space()->get_item("mode", mode);
    EXPECT(mode == Mode::Eco);
}

SCENE(a_cxx_handle_reads_a_blob_only_at_its_exact_size)
{
    auto handle = open_space();
    char bytes[8] = "";
    size_t size = 0;
    handle->set_blob("blob", "abc", 4);
    handle->set_string("text", "hello");
    EXPECT_NUMBER(handle->get_item_size(nvs::ItemType::SZ, "blob", size), ESP_ERR_NVS_NOT_FOUND);
    handle->get_item_size(nvs::ItemType::BLOB, "blob", size);
    EXPECT_NUMBER(handle->get_blob("blob", bytes, sizeof bytes), ESP_FAIL);
    handle->get_blob("blob", bytes, size);
    EXPECT_TEXT(bytes, "abc");
    EXPECT_NUMBER(handle->get_string("text", bytes, 5), ESP_ERR_NVS_INVALID_LENGTH);
    handle->get_string("text", bytes, sizeof bytes);
    EXPECT_TEXT(bytes, "hello");
}

SCENE(a_cxx_handle_closes_when_it_is_destroyed)
{
    // More than may be open at once.
    for (int i = 0; i < 2000; i++) EXPECT(open_space());
}
