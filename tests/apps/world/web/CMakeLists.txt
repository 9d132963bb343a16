lvvsim_add_app(world_web SOURCES main.c client.c server.c mqtt.c panel.c PLATFORM esp-idf FAKES esp_crt_bundle_attach)
