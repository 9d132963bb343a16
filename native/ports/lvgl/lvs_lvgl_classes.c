/* Gives each widget the same type on every version: the name that 9.5 has for its class, without "lv_". */
#include "lvs_lvgl.h"

#if LVS_CLASSES_HAVE_NAMES

/* NULL for a class that is not LVGL's. Names spare the agent linking in widgets that the app never uses. */
static const char *stock_name(const lv_obj_class_t *class_p)
{
    return class_p->name && !strncmp(class_p->name, "lv_", 3) ? class_p->name + 3 : NULL;
}

#else

#define CLASS(class_p, type) extern const lv_obj_class_t class_p;
#include "versions/lvs_classes.inc"
#undef CLASS

static const char *stock_name(const lv_obj_class_t *class_p)
{
#define CLASS(class_p, type) &(class_p),
    static const lv_obj_class_t *const classes[] = {
#include "versions/lvs_classes.inc"
    };
#undef CLASS
#define CLASS(class_p, type) type,
    static const char *const types[] = {
#include "versions/lvs_classes.inc"
    };
#undef CLASS
    for (size_t i = 0; i < LVS_COUNT(classes); i++) {
        if (classes[i] == class_p) return types[i];
    }
    return NULL;
}

#endif

/* NULL for a class that has no name. */
static const char *class_name(const lv_obj_class_t *class_p)
{
    const char *name = stock_name(class_p);
#if LVS_LVGL_FROM(9, 0)
    if (!name && class_p->name) name = strncmp(class_p->name, "lv_", 3) ? class_p->name : class_p->name + 3;
#endif
    return name;
}

bool lvs_is_a(const lv_obj_t *obj, const char *type)
{
    for (const lv_obj_class_t *class_p = obj->class_p; class_p; class_p = class_p->base_class) {
        const char *name = stock_name(class_p);
        if (name && !strcmp(name, type)) return true;
    }
    return false;
}

const char *lvs_port_type(lvs_widget widget)
{
    for (const lv_obj_class_t *class_p = ((lv_obj_t *)widget)->class_p; class_p;
         class_p = class_p->base_class) {
        const char *name = class_name(class_p);
        /* lv_spangroup_class calls itself by the name of its parts. */
        if (name) return strcmp(name, "span") ? name : "spangroup";
    }
    return "obj";
}
