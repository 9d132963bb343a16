/* Seeking, resizing, syncing and copying by descriptor. */
#include "lvs_routes.h"

#include <sys/sendfile.h>
#include <unistd.h>

LVS_API off_t lseek(int file, off_t offset, int whence)
{
    if (lvs_file_of(file)) return lvs_count_or_error(lvs_file_seek(lvs_file_of(file), offset, whence));
    return lvs_descriptor_of(file) ? lvs_error(ESPIPE) : LVS_LIBC(lseek)(file, offset, whence);
}

ssize_t lvs_read_at(lvs_file *file, void *buffer, size_t size, off_t offset)
{
    int64_t before = lvs_file_seek(file, 0, SEEK_CUR), result = lvs_file_seek(file, offset, SEEK_SET);
    if (result >= 0) result = lvs_file_read(file, buffer, size);
    lvs_file_seek(file, before, SEEK_SET);
    return lvs_count_or_error(result);
}

ssize_t lvs_write_at(lvs_file *file, const void *bytes, size_t size, off_t offset)
{
    int64_t before = lvs_file_seek(file, 0, SEEK_CUR), result = lvs_file_seek(file, offset, SEEK_SET);
    if (result >= 0) result = lvs_file_write(file, bytes, size, false);
    lvs_file_seek(file, before, SEEK_SET);
    return lvs_count_or_error(result);
}

/* For a descriptor that leads to the world. */
static int check_positioned(int file)
{
    if (!lvs_file_of(file)) return ESPIPE;
    return lvs_kind_of_path(lvs_file_path(lvs_file_of(file))) == LVS_SPIFFS ? ENOSYS : 0;
}

LVS_API ssize_t pread(int file, void *buffer, size_t size, off_t offset)
{
    if (!lvs_descriptor_of(file)) return LVS_LIBC(pread)(file, buffer, size, offset);
    int error = check_positioned(file);
    return error ? lvs_error(error) : lvs_read_at(lvs_file_of(file), buffer, size, offset);
}

LVS_API ssize_t pwrite(int file, const void *bytes, size_t size, off_t offset)
{
    if (!lvs_descriptor_of(file)) return LVS_LIBC(pwrite)(file, bytes, size, offset);
    int error = check_positioned(file);
    return error ? lvs_error(error) : lvs_write_at(lvs_file_of(file), bytes, size, offset);
}

LVS_API ssize_t preadv(int file, const struct iovec *parts, int count, off_t offset)
{
    if (!lvs_descriptor_of(file)) return LVS_LIBC(preadv)(file, parts, count, offset);
    ssize_t done = 0;
    for (const struct iovec *part = parts; part < parts + count; part++) {
        ssize_t got = pread(file, part->iov_base, part->iov_len, offset + done);
        if (got < 0) return done ? done : -1;
        done += got;
    }
    return done;
}

LVS_API ssize_t pwritev(int file, const struct iovec *parts, int count, off_t offset)
{
    if (!lvs_descriptor_of(file)) return LVS_LIBC(pwritev)(file, parts, count, offset);
    lvs_buffer whole = {0};
    for (int i = 0; i < count; i++) lvs_buffer_add(&whole, parts[i].iov_base, parts[i].iov_len);
    ssize_t written = pwrite(file, whole.bytes, whole.size, offset);
    lvs_buffer_free(&whole);
    return written;
}

LVS_API int fsync(int file)
{
    if (lvs_file_of(file)) return lvs_result(lvs_file_sync(lvs_file_of(file)));
    return LVS_LIBC(fsync)(file);
}

LVS_API int fdatasync(int file)
{
    if (lvs_file_of(file)) return lvs_result(lvs_file_sync(lvs_file_of(file)));
    return LVS_LIBC(fdatasync)(file);
}

/* The computer's may take seconds. */
LVS_API void sync(void)
{
    if (!lvs_is_sandboxed()) LVS_LIBC(sync)();
}

static int resize(lvs_file *file, off_t size)
{
    return size < 0 ? EINVAL : lvs_file_resize(file, (uint64_t)size);
}

LVS_API int ftruncate(int file, off_t size)
{
    return lvs_file_of(file) ? lvs_result(resize(lvs_file_of(file), size)) : LVS_LIBC(ftruncate)(file, size);
}

LVS_API int truncate(const char *path, off_t size)
{
    lvs_route route;
    lvs_file *file;
    if (!lvs_simulates_change(AT_FDCWD, path, &route)) {
        lvs_passes_on("truncate");
        return LVS_LIBC(truncate)(path, size);
    }
    int error = lvs_file_open(route.path, O_WRONLY, 0, &file);
    if (error) return lvs_error(error);
    error = resize(file, size);
    lvs_file_close(file);
    return lvs_result(error);
}

LVS_API int posix_fallocate(int file, off_t offset, off_t size)
{
    lvs_file_facts facts;
    if (!lvs_file_of(file)) return LVS_LIBC(posix_fallocate)(file, offset, size);
    int error = offset < 0 || size <= 0 ? EINVAL : lvs_file_facts_of(lvs_file_of(file), &facts);
    uint64_t end = (uint64_t)offset + (uint64_t)size;
    return error || end <= facts.size ? error : lvs_file_resize(lvs_file_of(file), end);
}

LVS_API ssize_t sendfile(int to, int from, off_t *offset, size_t size)
{
    if (!lvs_descriptor_of(to) && !lvs_descriptor_of(from)) return LVS_LIBC(sendfile)(to, from, offset, size);
    char piece[16384];
    off_t start = offset ? *offset : lseek(from, 0, SEEK_CUR);
    ssize_t done = 0, count = start < 0 ? -1 : 1;
    while ((size_t)done < size && count > 0) {
        count = pread(from, piece, LVS_MIN(size - (size_t)done, sizeof piece), start + done);
        if (count > 0) count = write(to, piece, (size_t)count);
        done += LVS_MAX(count, 0);
    }
    if (count < 0 && !done) return -1;
    if (offset) {
        *offset += done;
    } else {
        lseek(from, start + done, SEEK_SET);
    }
    return done;
}

/* Its callers fall back on reading and writing, as they must between two file systems. */
LVS_API ssize_t copy_file_range(int from, off64_t *from_offset, int to, off64_t *to_offset, size_t size,
                                unsigned flags)
{
    if (lvs_descriptor_of(from) || lvs_descriptor_of(to)) return lvs_error(EXDEV);
    return LVS_LIBC(copy_file_range)(from, from_offset, to, to_offset, size, flags);
}

LVS_ALSO_LARGE(lseek, lseek64);
LVS_ALSO_LARGE(pread, pread64);
LVS_ALSO_LARGE(pwrite, pwrite64);
LVS_ALSO_LARGE(preadv, preadv64);
LVS_ALSO_LARGE(pwritev, pwritev64);
LVS_ALSO_LARGE(ftruncate, ftruncate64);
LVS_ALSO_LARGE(truncate, truncate64);
LVS_ALSO_LARGE(posix_fallocate, posix_fallocate64);
LVS_ALSO_LARGE(sendfile, sendfile64);
