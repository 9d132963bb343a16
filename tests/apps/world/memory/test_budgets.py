KB = 1024
BYTES, DMA, SPIRAM, INTERNAL, DEFAULT = 1 << 2, 1 << 3, 1 << 10, 1 << 11, 1 << 12


def call(ui, function, *arguments):
    return ui.symbol(function).call(*arguments)


def taken_by(ui, function, *arguments):
    """What a call that succeeds takes of the internal RAM and of the PSRAM."""
    before = call(ui, "figures")
    assert call(ui, function, *arguments)
    after = call(ui, "figures")
    return before["free"] - after["free"], before["psram"] - after["psram"]


def test_the_free_sizes_follow_the_budgets(ui):
    figures = call(ui, "figures")
    assert (figures["size"], figures["psram_size"], figures["psram"]) == (200 * KB, 1024 * KB, 1024 * KB)
    # The start-up has taken 200 blocks of 100 bytes, and the C++ library's reserve counts for nothing.
    assert 200 * KB - 21000 < figures["free"] <= 200 * KB - 20000
    assert (figures["dma"], figures["rtos"]) == (32 * KB, figures["free"])
    assert figures["all"] == figures["free"] + figures["psram"]


def test_each_kind_ends_at_its_own_budget(ui):
    assert not call(ui, "allocate", 32 * KB + 1, DMA)
    assert ui.symbol("last_failure").get() == {"size": 32 * KB + 1, "caps": DMA}
    assert taken_by(ui, "allocate", 32 * KB, DMA) == (32 * KB, 0)
    assert taken_by(ui, "prefer_dma", 8) == (0, 8)
    assert not call(ui, "allocate_outside", 1024 * KB)
    rest = call(ui, "figures")["free"]
    assert not call(ui, "allocate", rest + 1, INTERNAL)
    assert taken_by(ui, "allocate", rest + 1, BYTES) == (0, rest + 1)
    assert taken_by(ui, "allocate", rest, INTERNAL) == (rest, 0)
    call(ui, "release")
    figures = call(ui, "figures")
    assert (figures["free"], figures["least"]) == (rest, 0)


def test_dma_memory_is_a_part_of_the_internal_ram(ui):
    assert call(ui, "allocate", call(ui, "figures")["free"] - KB, INTERNAL)
    assert call(ui, "figures")["dma"] == KB
    assert not call(ui, "allocate", 2 * KB, DMA)


def test_malloc_prefers_psram_past_its_threshold_and_takes_what_is_left(ui):
    assert taken_by(ui, "allocate_plainly", 4096) == (4096, 0)
    assert taken_by(ui, "allocate_plainly", 4097) == (0, 4097)
    assert call(ui, "allocate", call(ui, "figures")["psram"], SPIRAM)
    assert taken_by(ui, "allocate_plainly", 100 * KB) == (100 * KB, 0)
    assert not call(ui, "allocate_plainly", 100 * KB)
    assert ui.symbol("last_failure").get() == {"size": 100 * KB, "caps": DEFAULT}
    assert call(ui, "new_throws", 100 * KB)


def test_a_block_grows_in_place_or_moves_to_another_kind(ui):
    assert call(ui, "allocate", 100 * KB, INTERNAL)
    assert taken_by(ui, "resize", 150 * KB, INTERNAL) == (50 * KB, 0)
    assert not call(ui, "resize", 200 * KB, INTERNAL)
    assert taken_by(ui, "resize", 200 * KB, SPIRAM) == (-150 * KB, 200 * KB)


def test_stacks_and_queues_need_internal_ram_unless_they_ask_for_other(ui):
    inside, outside = taken_by(ui, "start_task", 100 * KB, 0)
    assert inside // KB == 100 and outside == 0
    assert not call(ui, "start_task", 100 * KB, 0)
    assert ui.symbol("last_failure").get() == {"size": 100 * KB, "caps": INTERNAL | BYTES}
    assert not call(ui, "make_queue", 100)
    assert not call(ui, "start_thread", 100 * KB)
    assert taken_by(ui, "start_thread", 50 * KB) == (0, 0)
    assert taken_by(ui, "start_task", 100 * KB, SPIRAM) == (0, inside)


def test_a_panel_needs_room_for_its_frame_buffers(ui):
    assert not call(ui, "make_panel", 2)
    assert taken_by(ui, "make_panel", 1) == (0, 750 * KB)
    assert taken_by(ui, "delete_panel") == (0, -750 * KB)
