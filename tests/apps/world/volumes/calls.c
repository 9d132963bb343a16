/* The C library's calls on files, for a test to make. Each gives its result, or its errno as a negative
 * number. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utime.h>

/* What the last call has read. */
char text[4096];
static FILE *stream;

static long told(long result)
{
    return result < 0 ? -errno : result;
}

static long told_text(long size)
{
    text[size < 0 ? 0 : size] = 0;
    return told(size);
}

#define CALL(name, parameters, call)                                                                         \
    long do_##name parameters                                                                                \
    {                                                                                                        \
        return told(call);                                                                                   \
    }

CALL(open, (const char *path, int flags), open(path, flags, 0666))
CALL(close, (int file), close(file))
CALL(write, (int file, const char *bytes), write(file, bytes, strlen(bytes)))
CALL(pwrite, (int file, const char *bytes, long offset), pwrite(file, bytes, strlen(bytes), offset))
CALL(lseek, (int file, long offset, int whence), lseek(file, offset, whence))
CALL(fsync, (int file), fsync(file))
CALL(ftruncate, (int file, long size), ftruncate(file, size))
CALL(truncate, (const char *path, long size), truncate(path, size))
CALL(unlink, (const char *path), unlink(path))
CALL(remove, (const char *path), remove(path))
CALL(rename, (const char *from, const char *to), rename(from, to))
CALL(mkdir, (const char *path), mkdir(path, 0777))
CALL(rmdir, (const char *path), rmdir(path))
CALL(access, (const char *path, int wanted), access(path, wanted))
CALL(chmod, (const char *path, unsigned mode), chmod(path, mode))
CALL(symlink, (const char *target, const char *path), symlink(target, path))
CALL(link, (const char *from, const char *to), link(from, to))
CALL(chdir, (const char *path), chdir(path))
CALL(utime, (const char *path, long time), utime(path, &(struct utimbuf){time, time}))
CALL(fopen, (const char *path, const char *mode), (stream = fopen(path, mode)) != NULL ? 0 : -1)
CALL(freopen, (const char *path, const char *mode), freopen(path, mode, stream) == stream ? 0 : -1)
CALL(fputs, (const char *line), fputs(line, stream) < 0 ? -1 : 0)
CALL(fflush, (void), fflush(stream))
CALL(fileno, (void), fileno(stream))
CALL(fseek, (long offset, int whence), fseek(stream, offset, whence) ? -1 : ftell(stream))
CALL(fclose, (void), fclose(stream))

long do_read(int file, unsigned size)
{
    return told_text(read(file, text, size));
}

long do_fread(unsigned size)
{
    return told_text((long)fread(text, 1, size, stream));
}

long do_readlink(const char *path)
{
    return told_text(readlink(path, text, sizeof text - 1));
}

long do_size(const char *path)
{
    struct stat status;
    return told(stat(path, &status) ? -1 : S_ISDIR(status.st_mode) ? 0 : status.st_size);
}

long do_time(const char *path)
{
    struct stat status;
    return told(stat(path, &status) ? -1 : status.st_mtime);
}

/* Each name is followed by a space, and a folder's by a slash before that. */
long do_list(const char *path)
{
    DIR *folder = opendir(path);
    if (!folder) return told_text(-1);
    size_t size = 0;
    text[0] = 0;
    for (const struct dirent *entry; size < sizeof text && (entry = readdir(folder)) != NULL;)
        size += (size_t)snprintf(text + size, sizeof text - size, "%s%s ", entry->d_name,
                                 entry->d_type == DT_DIR ? "/" : "");
    return closedir(folder);
}

long do_save(const char *path, const char *content)
{
    FILE *file = fopen(path, "w");
    if (!file) return told(-1);
    int written = fputs(content, file), error = errno;
    if (fclose(file)) return told(-1);
    return written < 0 ? -error : 0;
}

long do_load(const char *path)
{
    FILE *file = fopen(path, "r");
    if (!file) return told_text(-1);
    long size = (long)fread(text, 1, sizeof text - 1, file);
    long result = told_text(ferror(file) ? -1 : size);
    (void)fclose(file);
    return result;
}

/* Writes pieces of that size until one fails or `count` are written, and gives the bytes that were taken. */
long do_flood(const char *path, unsigned piece, unsigned count)
{
    int file = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0666);
    if (file < 0) return told(-1);
    long total = 0;
    for (long written; count-- && (written = write(file, text, piece)) > 0;) total += written;
    close(file);
    return total;
}
