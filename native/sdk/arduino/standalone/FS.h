// For builds without the ESP32 core's own libraries: what its file systems have in common.
#ifndef FS_H
#define FS_H

#include "../lvs_file_systems.h"
#include "lvs_file.h"

namespace fs
{

class FS
{
  public:
    // Paths begin with a slash. `makes_folders` makes those on the way to a file that is written.
    File open(const char *path, const char *mode = FILE_READ, bool makes_folders = false)
    {
        if (!reaches(path) || !mode) return File();
        bool needs_folders = makes_folders && mode[0] != 'r';
        for (const char *end = path; needs_folders && (end = strchr(end + 1, '/')) != nullptr;) {
            if (!mkdir(String(path).substring(0, static_cast<unsigned>(end - path)))) return File();
        }
        return File(base_, path, mode);
    }
    File open(const String &path, const char *mode = FILE_READ, bool makes_folders = false)
    {
        return open(path.c_str(), mode, makes_folders);
    }

    bool exists(const char *path)
    {
        File file = open(path);
        return file && !(kind_ == LVS_ARDUINO_SPIFFS && file.isDirectory());
    }
    bool exists(const String &path) { return exists(path.c_str()); }

    bool remove(const char *path) { return is_file(path) && !unlink(full(path).c_str()); }
    bool remove(const String &path) { return remove(path.c_str()); }
    bool rename(const char *from, const char *to)
    {
        return reaches(to) && exists(from) && !::rename(full(from).c_str(), full(to).c_str());
    }
    bool rename(const String &from, const String &to) { return rename(from.c_str(), to.c_str()); }
    bool mkdir(const char *path)
    {
        return open(path).isDirectory() || (reaches(path) && !::mkdir(full(path).c_str(), S_IRWXU));
    }
    bool mkdir(const String &path) { return mkdir(path.c_str()); }
    bool rmdir(const char *path) { return open(path).isDirectory() && !::rmdir(full(path).c_str()); }
    bool rmdir(const String &path) { return rmdir(path.c_str()); }

    // NULL unless it is mounted.
    const char *mountpoint() const { return is_mounted_ ? base_ : nullptr; }
    void end()
    {
        lvs_arduino_unmount(mountpoint());
        is_mounted_ = false;
    }

  protected:
    // Constant, so that another object's constructor may use it.
    explicit constexpr FS(lvs_arduino_volume kind) : kind_(kind) {}

    bool mount(const char *path, const char *label, int max_files)
    {
        if (is_mounted_) return true;
        (void)snprintf(base_, sizeof base_, "%s", path ? path : "");
        (void)snprintf(label_, sizeof label_, "%s", label ? label : "");
        is_mounted_ = lvs_arduino_mount(kind_, path, label, max_files);
        return is_mounted_;
    }
    // That of the last `mount`, or else the one with `label`.
    bool format_partition(const char *label) { return lvs_arduino_format(kind_, base_[0] ? label_ : label); }
    uint64_t total() const { return lvs_arduino_total(mountpoint()); }
    uint64_t used() const { return lvs_arduino_used(mountpoint()); }

  private:
    bool reaches(const char *path) const { return is_mounted_ && path && path[0] == '/'; }
    String full(const char *path) const { return String(base_) + path; }
    bool is_file(const char *path)
    {
        File file = open(path);
        return file && !file.isDirectory();
    }

    lvs_arduino_volume kind_;
    bool is_mounted_ = false;
    char base_[64] = {}, label_[20] = {};
};

static const bool lvs_has_volumes = lvs_arduino_has_volumes();

} // namespace fs

#ifndef FS_NO_GLOBALS
using fs::File;
using fs::FS;
using fs::SeekCur;
using fs::SeekEnd;
using fs::SeekMode;
using fs::SeekSet;
#endif

#endif
