lvvsim_add_app(world_touch_drivers SOURCES main.cpp drivers.cpp ../touch/screen.c PLATFORM esp-idf
               FAKES TFT_eSPI::getTouch lgfx::v1::Panel_Device::getTouch)
