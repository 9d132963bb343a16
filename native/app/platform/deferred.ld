/* Keeps the loader from running the app's constructors; lvs_boot.c runs them. */
SECTIONS {
  .lvs_constructors : ALIGN(8) {
    HIDDEN(lvs_constructors_start = .);
    KEEP(*(SORT_BY_INIT_PRIORITY(.init_array.*)))
    KEEP(*(EXCLUDE_FILE(*crtbegin*.o) .init_array))
    HIDDEN(lvs_constructors_end = .);
  }
} INSERT AFTER .data;
