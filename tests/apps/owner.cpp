// A C++ app whose static object owns a widget, as those of LVGL's C++ wrappers do.
#include "any_lvgl.h"

#include <cstdio>

class Label
{
  public:
    explicit Label(const char *text) : widget(lv_label_create(lv_screen_active()))
    {
        lv_label_set_text(widget, text);
    }

    Label(const Label &) = delete;
    Label &operator=(const Label &) = delete;

    ~Label()
    {
        // Without the platform, an LVGL that uses the system's heap or threads is shut down by now.
        if (lv_is_initialized()) lv_obj_delete(widget);
        FILE *file = fopen("destroyed", "a");
        if (!file) return;
        (void)fputs("x", file);
        (void)fclose(file);
    }

  private:
    lv_obj_t *widget;
};

void owner_create()
{
    static const Label label("x");
}
