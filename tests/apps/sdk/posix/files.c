/* The calls on files whose structs or arguments depend on the sizes of time_t and off_t. */
#include "posix_scenes.h"

#include <dirent.h>
#include <fcntl.h>
#include <ftw.h>
#include <glob.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <utime.h>

enum { SOME_DAY = 1700000000 };

int mount_card(void);

static int make_files(void)
{
    EXPECT_OK(mount_card());
    close(creat("/card/b", S_IRWXU));
    int file = open("/card/a", O_RDWR | O_CREAT, S_IRWXU);
    EXPECT_NUMBER(write(file, "0123456789", 10), 10);
    EXPECT_OK(fsync(file));
    return file;
}

SCENE(offsets_reach_a_file)
{
    char text[4] = "";
    int file = make_files();
    EXPECT_NUMBER(lseek(file, -3, SEEK_END), 7);
    EXPECT_NUMBER(pwrite(file, "x", 1, 3), 1);
    EXPECT_NUMBER(pread(file, text, 3, 2), 3);
    EXPECT_TEXT(text, "2x4");
    EXPECT_OK(ftruncate(file, 5));
    EXPECT_TEXT(mmap(NULL, 8, PROT_READ, MAP_PRIVATE, file, 0), "012x4");
}

SCENE(a_file_tells_its_size_and_its_time)
{
    struct stat status;
    struct stat64 large;
    struct statvfs volume;
    close(make_files());
    EXPECT_OK(utime("/card/a", &(struct utimbuf){SOME_DAY, SOME_DAY}));
    EXPECT_OK(stat("/card/a", &status));
    EXPECT(S_ISREG(status.st_mode) && status.st_size == 10 && status.st_mtime == SOME_DAY);
    EXPECT_OK(stat64("/card/a", &large));
    EXPECT(S_ISREG(large.st_mode) && large.st_size == 10 && large.st_mtime == SOME_DAY);
    EXPECT_OK(statvfs("/card", &volume));
    EXPECT(volume.f_bsize == 512 && volume.f_bfree > 0 && volume.f_bfree < volume.f_blocks);
    EXPECT_OK(stat("/dev/null", &status));
    EXPECT(S_ISCHR(status.st_mode));
}

static int is_file(const struct dirent *entry)
{
    return entry->d_type == DT_REG;
}

static int note_file(const char *path, const struct stat *status, int type, struct FTW *place)
{
    if (type == FTW_F && status->st_size) note("%s=%d", path + place->base, (int)status->st_size);
    return 0;
}

SCENE(a_folder_is_listed_in_every_way)
{
    struct dirent **entries;
    glob_t matches;
    int count = 0;
    close(make_files());
    DIR *folder = opendir("/card");
    for (const struct dirent *entry; folder && (entry = readdir(folder)) != NULL;)
        count += is_file(entry) && !entry->d_name[1];
    EXPECT_NUMBER(count, 2);
    EXPECT_NUMBER(scandir("/card", &entries, is_file, alphasort), 2);
    EXPECT_OK(glob("/card/b*", 0, NULL, &matches));
    note("%s %s %s", entries[0]->d_name, entries[1]->d_name, matches.gl_pathv[0]);
    EXPECT_OK(nftw("/card", note_file, 4, 0));
    EXPECT_NOTES("a b /card/b a=10");
}
