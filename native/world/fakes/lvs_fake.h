/* What the generated fakes of an app call. They know sizes only; the runner knows the types. */
#ifndef LVS_FAKE_H
#define LVS_FAKE_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* What a parameter or a result is, beyond bytes. */
enum {
    LVS_FAKE_PLAIN,
    /* A const char *, whose text is recorded.  */
    LVS_FAKE_TEXT,
    /* A pointer to a handle, which receives a blank object: firmware checks that it is not NULL. */
    LVS_FAKE_HANDLE_OUT,
    /* A result that points at an object of a C++ class. It gets a blank one. */
    LVS_FAKE_OBJECT,
    /* The object that a constructor makes, which is left blank. */
    LVS_FAKE_NEW_OBJECT,
    /* The same for a class with virtual functions, which all return zero then. */
    LVS_FAKE_NEW_POLYMORPHIC,
    /* Results that are libstdc++'s std::string and Arduino's String. */
    LVS_FAKE_STD_STRING,
    LVS_FAKE_ARDUINO_STRING,
    /* A parameter that points at one of those two, whose text is recorded. */
    LVS_FAKE_STRING_IN,
    /* The result of a function that never returns. */
    LVS_FAKE_NEVER
};

typedef struct {
    int role;
    /* Of the value itself, and of the object that it points at. An LVS_FAKE_OBJECT of unknown size, or with
     * virtual functions, has 0 for the second, and so has a plain parameter through which nothing may be
     * written. */
    size_t size, object_size;
    /* For "this": the offsets of its pointers to functions, plus 1, and to objects that have virtual
     * functions, plus 2. It ends with 0, and may be NULL. */
    const size_t *links;
    /* For a pointer: how much of what it points at is recorded, and whether that is times the next argument.
     */
    size_t pointee_size;
    int is_counted;
    /* The virtual functions of the blank object that it gives, or NULL if they all return zero. */
    void **virtuals;
} lvs_fake_slot;

typedef struct {
    const char *name;

    size_t parameter_count;
    /* The result, then each parameter. */
    const lvs_fake_slot *slots;
    struct lvs_fake_state *state;
    /* Its last parameter is a format as printf's, and more arguments follow. */
    int is_formatted;
    /* A layer has a model of it (lvs_models.h), which runs until the fake is told something. */
    int has_model;
} lvs_fake;

/* A type or a member that a model uses, or an enumerator, whose value is `offset`. */
typedef struct {
    const char *path;
    long long offset;
    size_t size;
    /* Of a bit field, counted from `offset`. */
    unsigned first_bit, bit_count;
    int is_signed;
} lvs_layout;

/* The virtual functions of a class whose objects are blank. Those that it inherits return zero until a test
 * steers one of its fakes; then `inherited` says what they are. */
typedef struct {
    void **functions;
    /* As many, with NULL for those that stay. */
    void *const *inherited;
    size_t count;
    /* The places of its fakes in lvs_fakes. It ends with -1. */
    const int *fakes;
    /* The user has written one of its functions, so it gets what it inherits from the start. */
    int is_partly_written;
} lvs_fake_class;

/* Ends with an entry without a name. Missing in an app that has no fakes. */
extern lvs_fake lvs_fakes[] __attribute__((weak));
/* Ends with an entry without functions. It may be missing too. */
extern const lvs_fake_class lvs_fake_classes[] __attribute__((weak));
/* In the order of their paths. They may be missing too. */
extern const lvs_layout lvs_layouts[] __attribute__((weak));
extern const size_t lvs_layout_count __attribute__((weak));

/* `values` points at the result, then at each argument, and then at a va_list if there are more. It returns 0
 * if the app has the function or a model of it, and that is to run. */
int lvs_fake_call(lvs_fake *fake, void *const *values);
/* Fails the app, after a function that is declared never to return. */
void lvs_fake_never(const lvs_fake *fake);
/* What a blank object's virtual functions are. In 32 bits these three kinds of result leave the stacks of the
 * processor in different states. */
long long lvs_fake_nothing(void);
double lvs_fake_no_number(void);
struct lvs_fake_record {
    char first;
};
struct lvs_fake_record lvs_fake_no_record(void);

#ifdef __cplusplus
}
#endif

#endif
