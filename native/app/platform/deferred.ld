SECTIONS {
  /* Keeps the loader from running the app's constructors; lvs_boot.c runs them. */
  .lvs_constructors : ALIGN(8) {
    HIDDEN(lvs_constructors_start = .);
    KEEP(*(SORT_BY_INIT_PRIORITY(.init_array.*)))
    /* The C++ library's reserve for exceptions is allocated before the boot, so that no budget counts it. */
    KEEP(*(EXCLUDE_FILE(*crtbegin*.o *libstdc++.a:eh_alloc.o) .init_array))
    HIDDEN(lvs_constructors_end = .);
  }
  /* What the layers model (lvs_models.h), for the link that makes the fakes. */
  .lvs_models : { KEEP(*(.lvs_models)) }
  .lvs_types : { KEEP(*(.lvs_types)) }
  /* ESP-IDF's memory that outlives a deep sleep, and that which outlives a restart too (lvs_power.c). */
  .lvs_asleep : {
    HIDDEN(lvs_asleep_start = .);
    *(.rtc.data .rtc.data.* .rtc.bss .rtc.bss.* .rtc.force_fast* .rtc.force_slow*)
    HIDDEN(lvs_asleep_end = .);
  }
  .lvs_uncleared : {
    HIDDEN(lvs_uncleared_start = .);
    *(.rtc_noinit .rtc_noinit.* .noinit .noinit.*)
    HIDDEN(lvs_uncleared_end = .);
  }
} INSERT AFTER .data;
SECTIONS {
  /* LvvSim's own frames are no part of a task's stack on the device (lvs_stack_use.c). */
  .lvs_own_code : {
    HIDDEN(lvs_own_code_start = .);
    */lvs_*.o(.text .text.*)
    HIDDEN(lvs_own_code_end = .);
  }
} INSERT AFTER .text;
