/* The stock classes of versions that name them otherwise or not at all, each with its type on 9.5. The
 * commonest come first. */
CLASS(lv_obj_class, "obj")
#if LV_USE_LABEL
CLASS(lv_label_class, "label")
#endif
#if LV_USE_BUTTON
CLASS(lv_button_class, "button")
#endif
#if LV_USE_IMAGE
CLASS(lv_image_class, "image")
#endif
#if LV_USE_ANIMIMG
CLASS(lv_animimg_class, "animimg")
#endif
#if LV_USE_ARC
CLASS(lv_arc_class, "arc")
#endif
#if LV_USE_BAR
CLASS(lv_bar_class, "bar")
#endif
#if LV_USE_BUTTONMATRIX
CLASS(lv_buttonmatrix_class, "buttonmatrix")
#endif
#if LV_USE_CALENDAR
CLASS(lv_calendar_class, "calendar")
#endif
#if LV_USE_CALENDAR && LV_USE_CALENDAR_HEADER_ARROW
CLASS(lv_calendar_header_arrow_class, "calendar_header_arrow")
#endif
#if LV_USE_CALENDAR && LV_USE_CALENDAR_HEADER_DROPDOWN
CLASS(lv_calendar_header_dropdown_class, "calendar_header_dropdown")
#endif
#if LV_USE_CANVAS
CLASS(lv_canvas_class, "canvas")
#endif
#if LV_USE_CHART
CLASS(lv_chart_class, "chart")
#endif
#if LV_USE_CHECKBOX
CLASS(lv_checkbox_class, "checkbox")
#endif
#if LV_USE_DROPDOWN
CLASS(lv_dropdown_class, "dropdown")
CLASS(lv_dropdownlist_class, "dropdown-list")
#endif
#if LV_USE_GIF
CLASS(lv_gif_class, "gif")
#endif
#if LV_USE_IMAGEBUTTON
CLASS(lv_imagebutton_class, "imagebutton")
#endif
#if LV_USE_IME_PINYIN
CLASS(lv_ime_pinyin_class, "ime_pinyin")
#endif
#if LV_USE_KEYBOARD
CLASS(lv_keyboard_class, "keyboard")
#endif
#if LV_USE_LED
CLASS(lv_led_class, "led")
#endif
#if LV_USE_LINE
CLASS(lv_line_class, "line")
#endif
#if LV_USE_LIST
CLASS(lv_list_class, "list")
CLASS(lv_list_button_class, "list_button")
CLASS(lv_list_text_class, "list_text")
#endif
#if LV_USE_MENU
CLASS(lv_menu_class, "menu")
CLASS(lv_menu_cont_class, "menu_cont")
CLASS(lv_menu_main_cont_class, "menu_main_container")
CLASS(lv_menu_main_header_cont_class, "menu_main_header")
CLASS(lv_menu_page_class, "menu_page")
CLASS(lv_menu_section_class, "menu_section")
CLASS(lv_menu_separator_class, "menu_separator")
CLASS(lv_menu_sidebar_cont_class, "menu_sidebar")
CLASS(lv_menu_sidebar_header_cont_class, "menu_sidebar_header")
#endif
#if LV_USE_MSGBOX
CLASS(lv_msgbox_class, "msgbox")
CLASS(lv_msgbox_backdrop_class, "msgbox_backdrop")
CLASS(lv_msgbox_content_class, "msgbox_content")
#endif
#if LV_USE_QRCODE
CLASS(lv_qrcode_class, "qrcode")
#endif
#if LV_USE_ROLLER
CLASS(lv_roller_class, "roller")
CLASS(lv_roller_label_class, "roller_label")
#endif
#if LV_USE_SCALE
CLASS(lv_scale_class, "scale")
#endif
#if LV_USE_SLIDER
CLASS(lv_slider_class, "slider")
#endif
#if LV_USE_SPAN
CLASS(lv_spangroup_class, "span")
#endif
#if LV_USE_SPINBOX
CLASS(lv_spinbox_class, "spinbox")
#endif
#if LV_USE_SPINNER
CLASS(lv_spinner_class, "spinner")
#endif
#if LV_USE_SWITCH
CLASS(lv_switch_class, "switch")
#endif
#if LV_USE_TABLE
CLASS(lv_table_class, "table")
#endif
#if LV_USE_TABVIEW
CLASS(lv_tabview_class, "tabview")
#endif
#if LV_USE_TEXTAREA
CLASS(lv_textarea_class, "textarea")
#endif
#if LV_USE_TILEVIEW
CLASS(lv_tileview_class, "tileview")
CLASS(lv_tileview_tile_class, "tile")
#endif
#if LV_USE_WIN
CLASS(lv_win_class, "win")
#endif
#if LVS_LVGL_FROM(9, 0) && LV_USE_FILE_EXPLORER
CLASS(lv_file_explorer_class, "file_explorer")
#endif
#if LVS_LVGL_FROM(9, 0) && LV_USE_MSGBOX
CLASS(lv_msgbox_footer_class, "msgbox_footer")
CLASS(lv_msgbox_footer_button_class, "msgbox_footer_button")
CLASS(lv_msgbox_header_class, "msgbox_header")
CLASS(lv_msgbox_header_button_class, "msgbox_header_button")
#endif
#if !LVS_LVGL_FROM(9, 0) && LV_USE_COLORWHEEL
CLASS(lv_colorwheel_class, "colorwheel")
#endif
#if !LVS_LVGL_FROM(9, 0) && LV_USE_METER
CLASS(lv_meter_class, "meter")
#endif
