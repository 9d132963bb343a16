def test_an_rgb_panel_gives_as_many_frame_buffers_as_it_was_made_with(app):
    assert (app.fill_two_buffers(2), app.fill_two_buffers(1)) == (1, 0x102)
