/* opendir and its family. A simulated folder is read when it is opened or rewound. */
#include "lvs_routes.h"

#include <dirent.h>
#include <string.h>
#include <unistd.h>

#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

typedef struct listing {
    struct listing *next;
    int file;
    /* Of lvs_folder_entry. */
    lvs_buffer entries;
    size_t position;
    struct dirent last;
} listing;

static listing *listings;

/* NULL for one of the C library. */
static listing *listing_of(const DIR *folder)
{
    listing *each = listings;
    while (each && (const DIR *)each != folder) each = each->next;
    return each;
}

static int read_entries(listing *own)
{
    const lvs_file *folder = lvs_file_of(own->file);
    lvs_buffer_resize(&own->entries, 0);
    own->position = 0;
    return folder ? lvs_folder_list(lvs_file_path(folder), &own->entries) : EBADF;
}

static DIR *list(int file)
{
    listing made = {.next = listings, .file = file};
    if (lvs_result(read_entries(&made))) return NULL;
    listings = lvs_device_alloc(sizeof made);
    *listings = made;
    return (DIR *)listings;
}

LVS_API DIR *fdopendir(int file)
{
    return lvs_descriptor_of(file) ? list(file) : LVS_LIBC(fdopendir)(file);
}

LVS_API DIR *opendir(const char *path)
{
    lvs_route route;
    if (lvs_simulates(path, &route)) {
        int file = lvs_open_at(AT_FDCWD, route.path[0] ? route.path : path, O_RDONLY | O_DIRECTORY, 0);
        return file < 0 ? NULL : list(file);
    }
    path = lvs_real_path_to_open(path, &route);
    lvs_outside_reads(path);
    return LVS_LIBC(opendir)(path);
}

LVS_API int closedir(DIR *folder)
{
    listing *own = listing_of(folder), **link = &listings;
    if (!own) return LVS_LIBC(closedir)(folder);
    while (*link != own) link = &(*link)->next;
    *link = own->next;
    if (lvs_file_of(own->file)) close(own->file);
    lvs_buffer_free(&own->entries);
    lvs_device_free(own);
    return 0;
}

static struct dirent *read_next(listing *own)
{
    lvs_folder_entry entry;
    if (own->position >= own->entries.size / sizeof entry) return NULL;
    memcpy(&entry, own->entries.bytes + own->position++ * sizeof entry, sizeof entry);
    own->last = (struct dirent){.d_ino = entry.number,
                                .d_off = (off_t)own->position,
                                .d_reclen = sizeof own->last,
                                .d_type = IFTODT(entry.mode)};
    memcpy(own->last.d_name, entry.name, sizeof entry.name);
    return &own->last;
}

LVS_API struct dirent *readdir(DIR *folder)
{
    return listing_of(folder) ? read_next(listing_of(folder)) : LVS_LIBC(readdir)(folder);
}

LVS_API int readdir_r(DIR *folder, struct dirent *entry, struct dirent **result)
{
    if (!listing_of(folder)) return LVS_LIBC(readdir_r)(folder, entry, result);
    const struct dirent *next = read_next(listing_of(folder));
    *result = next ? memcpy(entry, next, offsetof(struct dirent, d_name) + strlen(next->d_name) + 1) : NULL;
    return 0;
}

LVS_API void rewinddir(DIR *folder)
{
    if (listing_of(folder)) {
        read_entries(listing_of(folder));
    } else {
        LVS_LIBC(rewinddir)(folder);
    }
}

LVS_API long telldir(DIR *folder)
{
    return listing_of(folder) ? (long)listing_of(folder)->position : LVS_LIBC(telldir)(folder);
}

LVS_API void seekdir(DIR *folder, long position)
{
    if (listing_of(folder)) {
        listing_of(folder)->position = (size_t)position;
    } else {
        LVS_LIBC(seekdir)(folder, position);
    }
}

LVS_API int dirfd(DIR *folder)
{
    return listing_of(folder) ? listing_of(folder)->file : LVS_LIBC(dirfd)(folder);
}

LVS_ALSO_LARGE(readdir, readdir64);
LVS_ALSO_LARGE(readdir_r, readdir64_r);
