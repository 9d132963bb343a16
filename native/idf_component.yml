version: "0.1.0"
description: The LvvSim test agent for LVGL firmware
license: MIT
dependencies:
  idf: ">=5.0"
