/* Making, mounting and formatting volumes. */
#include "lvs_nodes.h"

#include "../../base/lvs_report.h"
#include "../box/lvs_box.h"
#include "../devices/lvs_devices.h"

#include <errno.h>
#include <string.h>

/* A board has 64 descriptors, of which the console takes three. */
enum { MOST_OPEN = 61 };

static lvs_buffer pending_formats;

lvs_buffer *lvs_pending_formats(void)
{
    return &pending_formats;
}

/* ---- A new volume ---- */

/* The folder stays, empty, and a new root gets all that it had. */
static lvs_node *take_over(lvs_node *folder)
{
    lvs_node *root = lvs_node_make(NULL, "", LVS_NODE_FOLDER);
    root->first = folder->first;
    root->state.is_listed = folder->state.is_listed;
    memcpy((void *)root->sources, (void *)folder->sources, sizeof root->sources);
    for (lvs_node *child = root->first; child; child = child->next) child->parent = root;
    folder->first = NULL;
    memset((void *)folder->sources, 0, sizeof folder->sources);
    folder->state.is_mount_point = true;
    return root;
}

static lvs_node *seeded_root(const char *path)
{
    lvs_node *root = lvs_node_make(NULL, "", LVS_NODE_FOLDER);
    lvs_buffer seed = {0};
    lvs_buffer_print(&seed, "%s%s", lvs_box_seed_folder(), path);
    if (lvs_box_seed_folder()[0]) root->sources[LVS_FROM_SEED] = lvs_device_text(lvs_buffer_text(&seed));
    lvs_buffer_free(&seed);
    return root;
}

lvs_volume *lvs_volume_named(const char *path)
{
    lvs_place place;
    if (lvs_volume_at(path)) return lvs_volume_at(path);
    if (!lvs_is_linux(lvs_volume_of(path))) return lvs_volume_add(path, seeded_root(path));
    if (lvs_find_place(path, LVS_AS_TEST | LVS_MAKE_FOLDERS, &place)) return NULL;
    if (!place.node) lvs_make_at(&place, LVS_NODE_FOLDER);
    if (!place.folder) return place.volume;
    if (place.node->state.type != LVS_NODE_FOLDER) return NULL;
    lvs_volume *volume = lvs_volume_add(path, take_over(place.node));
    lvs_adopt_open_files(volume);
    return volume;
}

/* ---- Its first mount ---- */

/* The sandbox took the path for a plain folder, where the device has nothing until now. */
static void refuse_early_use(const lvs_volume *volume)
{
    for (const lvs_node *node = volume->root; node; node = lvs_node_after(volume->root, node)) {
        if (!node->was_opened) continue;
        lvs_buffer path = {0};
        lvs_node_add_path(node, &path);
        lvs_fail(
            "the firmware opened %s%s before it mounted %s. That fails on the device, but the sandbox did "
            "not know of the volume; name it first with world.volume(\"%s\").insert()",
            volume->path, lvs_buffer_text(&path), volume->path, volume->path);
    }
}

/* A partition holds nothing of what the sandbox shows of the computer. Without the sandbox it begins with the
 * files of a real folder at its path, since the firmware used to read those. */
static void choose_sources(lvs_volume *volume)
{
    lvs_node *root = volume->root;
    for (lvs_node *child = root->first, *next; child; child = next) {
        next = child->next;
        if (child->sources[LVS_FROM_COMPUTER] && !child->sources[LVS_FROM_SEED]) lvs_node_forget(child);
    }
    lvs_device_free(root->sources[LVS_FROM_COMPUTER]);
    bool shows_folder = !lvs_is_sandboxed() && volume->path[0] && lvs_is_small_folder(volume->path);
    root->sources[LVS_FROM_COMPUTER] = shows_folder ? lvs_device_text(volume->path) : NULL;
    root->state.is_listed = false;
}

/* Each file goes to the root, and its path becomes its name. */
static void flatten(lvs_node *root)
{
    lvs_node *flat = lvs_node_make(NULL, "", LVS_NODE_FOLDER);
    lvs_list_sources(root);
    for (lvs_node *node = root->first, *next; node; node = next) {
        lvs_list_sources(node);
        next = lvs_node_after(root, node);
        if (node->state.type != LVS_NODE_FILE) continue;
        lvs_buffer path = {0};
        lvs_node_add_path(node, &path);
        node->state.hides_source = false;
        lvs_node_move(node, flat, lvs_buffer_text(&path) + 1);
        lvs_buffer_free(&path);
    }
    while (root->first) lvs_node_forget(root->first);
    lvs_node_drop_sources(root);
    while (flat->first) lvs_node_move(flat->first, root, flat->first->name);
    lvs_node_forget(flat);
}

/* ---- Formatting ---- */

static void erase(lvs_volume *volume)
{
    lvs_volume_cut_off(volume);
    volume->open_count = 0;
    while (volume->root->first) lvs_node_forget(volume->root->first);
    lvs_node_drop_sources(volume->root);
    volume->state.is_filled = false;
    volume->state.filler = 0;
}

int lvs_volume_format(lvs_volume *volume)
{
    if (volume->is_lost) return EIO;
    erase(volume);
    return 0;
}

static bool take_pending_format(const lvs_mount *mount)
{
    lvs_mount *formats = (lvs_mount *)pending_formats.bytes;
    size_t count = pending_formats.size / sizeof *formats;
    for (size_t i = 0; i < count; i++) {
        if (!lvs_is_of_partition(mount, formats[i].kind, formats[i].label)) continue;
        formats[i] = formats[count - 1];
        lvs_buffer_resize(&pending_formats, pending_formats.size - sizeof *formats);
        return true;
    }
    return false;
}

int lvs_volume_format_partition(lvs_volume_kind kind, const char *label)
{
    for (lvs_volume *volume = lvs_base_volume(); volume; volume = volume->next) {
        if (!lvs_is_of_partition(&volume->state.mount, kind, label)) continue;
        if (volume->state.is_absent) return ENODEV;
        erase(volume);
        return 0;
    }
    lvs_mount format = {.kind = kind};
    strncat(format.label, label ? label : "", sizeof format.label - 1);
    take_pending_format(&format);
    lvs_buffer_add(&pending_formats, &format, sizeof format);
    return 0;
}

/* ---- Mounting ---- */

int lvs_volume_mount(const char *path, const lvs_mount *mount)
{
    lvs_volumes_need_mounting();
    lvs_device_use(lvs_device_named("volume", path[0] ? path : "/"));
    lvs_volume *volume = lvs_volume_named(path);
    if (!volume)
        lvs_fail("the firmware mounts a volume at %s, where the test or its seeded folder has a file", path);
    if (volume->is_mounted) return EBUSY;
    lvs_volume_kind last_kind = volume->state.mount.kind;
    if (last_kind == LVS_LINUX_FILES) {
        refuse_early_use(volume);
        choose_sources(volume);
    }
    volume->state.mount = *mount;
    if (mount->kind == LVS_LITTLEFS || mount->max_files > MOST_OPEN)
        volume->state.mount.max_files = MOST_OPEN;
    /* One kind cannot read what another has written. */
    bool is_of_other_kind = last_kind != LVS_LINUX_FILES && last_kind != mount->kind;
    if (take_pending_format(mount) || is_of_other_kind) erase(volume);
    if (last_kind == LVS_LINUX_FILES && lvs_rules_of(volume)->is_flat) flatten(volume->root);
    lvs_space_begin(volume);
    if (volume->state.is_absent) return ENODEV;
    volume->is_mounted = true;
    return 0;
}

void lvs_volume_unmount(lvs_volume *volume)
{
    lvs_volume_cut_off(volume);
    volume->is_mounted = volume->is_lost = false;
    volume->open_count = 0;
}

int lvs_volume_space(lvs_volume *volume, uint64_t *total, uint64_t *used)
{
    if (volume->is_lost) return EIO;
    lvs_space_count(volume, total, used);
    return 0;
}
