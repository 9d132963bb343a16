/* The widgets whose state and parts a firmware may leave out of the agent, to spare flash. Such a widget is
 * still found and clicked. LVVSIM_WIDGETS is the default of each. */
#ifndef LVS_LVGL_SWITCHES_H
#define LVS_LVGL_SWITCHES_H

#define LVS_WITH(widget) (LV_USE_##widget && LVVSIM_##widget)

#ifndef LVVSIM_WIDGETS
#define LVVSIM_WIDGETS (!LVVSIM_LEAN)
#endif
#ifndef LVVSIM_ARC
#define LVVSIM_ARC LVVSIM_WIDGETS
#endif
#ifndef LVVSIM_BUTTONMATRIX
#define LVVSIM_BUTTONMATRIX LVVSIM_WIDGETS
#endif
#ifndef LVVSIM_CALENDAR
#define LVVSIM_CALENDAR LVVSIM_WIDGETS
#endif
#ifndef LVVSIM_CHART
#define LVVSIM_CHART LVVSIM_WIDGETS
#endif
#ifndef LVVSIM_CHOICES
#define LVVSIM_CHOICES LVVSIM_WIDGETS
#endif
#ifndef LVVSIM_COLORWHEEL
#define LVVSIM_COLORWHEEL LVVSIM_WIDGETS
#endif
#ifndef LVVSIM_IMAGE
#define LVVSIM_IMAGE LVVSIM_WIDGETS
#endif
#ifndef LVVSIM_LED
#define LVVSIM_LED LVVSIM_WIDGETS
#endif
#ifndef LVVSIM_LINE
#define LVVSIM_LINE LVVSIM_WIDGETS
#endif
#ifndef LVVSIM_METER
#define LVVSIM_METER LVVSIM_WIDGETS
#endif
#ifndef LVVSIM_SCALE
#define LVVSIM_SCALE LVVSIM_WIDGETS
#endif
#ifndef LVVSIM_SLIDER
#define LVVSIM_SLIDER LVVSIM_WIDGETS
#endif
#ifndef LVVSIM_STYLES
#define LVVSIM_STYLES LVVSIM_WIDGETS
#endif
#ifndef LVVSIM_TABLE
#define LVVSIM_TABLE LVVSIM_WIDGETS
#endif
#ifndef LVVSIM_TABVIEW
#define LVVSIM_TABVIEW LVVSIM_WIDGETS
#endif
#ifndef LVVSIM_TEXTAREA
#define LVVSIM_TEXTAREA LVVSIM_WIDGETS
#endif
#ifndef LVVSIM_TILEVIEW
#define LVVSIM_TILEVIEW LVVSIM_WIDGETS
#endif
#define LVVSIM_BAR LVVSIM_SLIDER

#endif
