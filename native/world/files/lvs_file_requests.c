/* What a test does with files and volumes. It sees what a power cut would keep. */
#include "lvs_nodes.h"

#include "../../base/lvs_report.h"
#include "../box/lvs_box.h"
#include "../devices/lvs_devices.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#define ADVICE "set `sandbox = true` in lvvsim.toml"

/* The last one's, since a request returns it. */
static lvs_buffer refusal;
/* Without the sandbox: the first path that a test used before the boot, which only a mount can claim. */
static char *unclaimed;
static bool has_started;

static const char *refuse(const char *path, const char *why)
{
    lvs_buffer_resize(&refusal, 0);
    lvs_buffer_print(&refusal, "%s %s", path, why);
    return lvs_buffer_text(&refusal);
}

static const char *refuse_for(const char *path, int error)
{
    if (error == ENAMETOOLONG || error == EINVAL)
        return refuse(path, "is a name that its volume does not allow");
    return refuse(path, error == ELOOP ? "has too many links" : "has a file in the place of a folder");
}

/* Whether the firmware can come to see what is there without the sandbox. */
static bool may_be_mounted(const char *path)
{
    lvs_place place;
    const lvs_volume *volume = lvs_volume_of(path);
    if (!lvs_is_linux(volume)) return true;
    if (!lvs_is_mounting_needed()) return false;
    return volume != lvs_base_volume() || !lvs_find_node(path, LVS_AS_TEST, &place);
}

/* Makes the request's path absolute, or says why the firmware could not see it. */
static const char *take_path(const lvs_exchange *exchange, char path[LVS_MAX_PATH])
{
    const char *given = exchange->text("path");
    if (!given || !given[0]) return "a file needs a path";
    bool is_relative = given[0] != '/';
    int length = LVS_LIBC(snprintf)(path, LVS_MAX_PATH, "%s%s%s", is_relative ? lvs_box_project_folder() : "",
                                    is_relative ? "/" : "", given);
    if (length >= LVS_MAX_PATH) return "the path of a file has at most 4095 bytes";
    if (lvs_box_passes(path)) return refuse(given, "is the computer's own");
    if (lvs_is_sandboxed()) return NULL;
    bool may_wait = !has_started && !is_relative;
    if (may_wait && !unclaimed) unclaimed = lvs_device_text(path);
    if (may_wait || (!is_relative && may_be_mounted(path))) return NULL;
    return refuse(given,
                  "is on no volume that the firmware has mounted, so it is the computer's own file; " ADVICE
                  ", or name a volume that is mounted later with ui.volume(path).insert()");
}

static void check_claimed(void)
{
    const char *path = unclaimed;
    unclaimed = NULL;
    if (path && !lvs_is_mounting_needed())
        lvs_fail("the test has set %s up, but the firmware mounts no volume and so uses the computer's "
                 "files; " ADVICE,
                 path);
}

/* ---- Files ---- */

static const char *write_file(const lvs_exchange *exchange)
{
    char path[LVS_MAX_PATH];
    lvs_place place;
    const char *problem = take_path(exchange, path);
    if (problem) return problem;
    int error = lvs_find_place(path, LVS_AS_TEST | LVS_FOLLOW_LINK | LVS_MAKE_FOLDERS, &place);
    if (error) return refuse_for(path, error);
    if (place.node && place.node->state.type == LVS_NODE_FOLDER) return refuse(path, "is a folder");
    lvs_buffer data = {0};
    lvs_take_data(exchange, &data);
    size_t replaced = place.node ? place.node->bytes.size : 0;
    bool fits = lvs_can_hold(data.size - LVS_MIN(data.size, replaced));
    if (fits) {
        if (!place.node) lvs_make_at(&place, LVS_NODE_FILE);
        lvs_content_empty(place.node);
        lvs_content_write(place.node, 0, data.bytes, data.size);
        lvs_content_sync(place.node);
    }
    lvs_buffer_free(&data);
    return fits ? NULL : refuse(path, "does not fit: a world holds at most 64 MB of written files");
}

static const char *read_file(const lvs_exchange *exchange)
{
    char path[LVS_MAX_PATH];
    lvs_place place;
    const char *problem = take_path(exchange, path);
    if (problem) return problem;
    bool exists = !lvs_find_node(path, LVS_AS_TEST | LVS_FOLLOW_LINK, &place);
    bool is_file = exists && place.node->state.type == LVS_NODE_FILE;
    if (is_file && lvs_content_size(place.node, true) > LVS_MAX_WRITTEN)
        return refuse(path, "is too large: a test reads at most 64 MB of a file");
    lvs_buffer data = {0};
    if (is_file) lvs_content_copy(place.node, &data);
    exchange->put_number("exists", exists);
    exchange->put_bytes("data", data.bytes, data.size);
    lvs_buffer_free(&data);
    return NULL;
}

static const char *remove_file(const lvs_exchange *exchange)
{
    char path[LVS_MAX_PATH];
    lvs_place place;
    const char *problem = take_path(exchange, path);
    if (problem || lvs_find_node(path, LVS_AS_TEST, &place)) return problem;
    if (!place.folder) return refuse(path, "is a volume; ui.volume(path).remove() takes one out");
    lvs_node_remove(place.node);
    return NULL;
}

static void put_path(const lvs_exchange *exchange, const lvs_volume *volume, const lvs_node *node)
{
    lvs_buffer path = {0};
    const char *project = lvs_box_project_folder();
    size_t length = strlen(project);
    lvs_buffer_add_text(&path, volume->path);
    lvs_node_add_path(node, &path);
    const char *text = lvs_buffer_text(&path);
    bool is_in_project =
        lvs_is_linux(volume) && length && !strncmp(text, project, length) && text[length] == '/';
    if (is_in_project) text += length + 1;
    exchange->put_bytes(NULL, text, strlen(text));
    lvs_buffer_free(&path);
}

static const char *list_files(const lvs_exchange *exchange)
{
    exchange->open_list("paths");
    for (const lvs_volume *volume = lvs_base_volume(); volume; volume = volume->next) {
        for (const lvs_node *node = volume->root; node; node = lvs_node_after(volume->root, node)) {
            if (node->state.type == LVS_NODE_FILE && node->state.is_written) put_path(exchange, volume, node);
        }
    }
    exchange->close_list();
    return NULL;
}

/* ---- Volumes ---- */

static void set_presence(lvs_volume *volume, bool is_present)
{
    if (!is_present && !volume->state.is_absent) {
        lvs_volume_cut_off(volume);
        volume->is_lost = volume->is_mounted;
    }
    volume->state.is_absent = !is_present;
}

static const char *set_volume(const lvs_exchange *exchange)
{
    char path[LVS_MAX_PATH];
    const char *name = exchange->text("name");
    if (!name || name[0] != '/') return "a volume is named by its absolute path, such as /sdcard";
    (void)LVS_LIBC(snprintf)(path, sizeof path, "%s", name);
    for (size_t length = strlen(path); length && path[length - 1] == '/';) path[--length] = 0;
    bool is_unreachable = !lvs_is_sandboxed() && !lvs_is_mounting_needed();
    if (is_unreachable && has_started)
        return refuse(name, "is no volume, since the firmware mounts none; " ADVICE);
    if (is_unreachable && !unclaimed) unclaimed = lvs_device_text(name);
    lvs_volume *volume = lvs_volume_named(path);
    if (!volume) return refuse(name, "is a file");

    int32_t is_present = exchange->number("present", -1, 0, 1),
            free = exchange->number("free", -1, 0, INT32_MAX);
    if (is_present >= 0) set_presence(volume, is_present);
    if (free < 0) return NULL;
    volume->state.is_fill_pending = true;
    volume->state.asked_free = (uint64_t)free;
    /* Otherwise its kind is not known yet, and more files may come. */
    if (has_started && !lvs_volume_error(volume)) lvs_space_settle(volume);
    return NULL;
}

static void note_start(void)
{
    has_started = true;
}

enum { AT_ANY_TIME = LVS_BEFORE_START | LVS_WHILE_RUNNING };

static const lvs_request requests[] = {
    {"file_write", write_file, AT_ANY_TIME},   {"file_read", read_file, LVS_WHILE_RUNNING},
    {"file_remove", remove_file, AT_ANY_TIME}, {"file_list", list_files, LVS_WHILE_RUNNING},
    {"volume_set", set_volume, AT_ANY_TIME},   {0}};

LVS_FEATURE(file_requests) = {.requests = requests, .boot = note_start, .check = check_claimed};
