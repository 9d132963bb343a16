name: lvvsim
build:
  cmake: zephyr
  kconfig: Kconfig
