// For builds without the ESP32 core's own libraries: an open file or folder. Copies share it, and the last
// one closes it.
#ifndef LVS_FILE_H
#define LVS_FILE_H

#include <Arduino.h>

#include <dirent.h>
#include <memory>
#include <sys/stat.h>
#include <unistd.h>

#define FILE_READ "r"
#define FILE_WRITE "w"
#define FILE_APPEND "a"

namespace fs
{

enum SeekMode { SeekSet = SEEK_SET, SeekCur = SEEK_CUR, SeekEnd = SEEK_END };

class File : public Stream
{
  public:
    File() { _timeout = 0; }
    // `path` is that within the volume at `base`.
    File(const String &base, const String &path, const char *mode)
        : open_(std::make_shared<Open>(base, path, mode))
    {
        _timeout = 0;
    }

    operator bool() const { return stream() || folder(); }
    void close()
    {
        if (open_) open_->close();
        open_ = nullptr;
    }

    const char *path() const { return *this ? open_->path.c_str() : nullptr; }
    const char *name() const { return *this ? strrchr(path(), '/') + 1 : nullptr; }
    time_t getLastWrite() { return *this ? open_->status().st_mtime : 0; }
    // As the volume tells it, so without what has not been flushed.
    size_t size() const
    {
        if (!stream()) return 0;
        if (open_->is_written) open_->size = static_cast<size_t>(open_->status().st_size);
        open_->is_written = false;
        return open_->size;
    }

    using Print::write;
    size_t write(uint8_t value) override { return write(&value, 1); }
    size_t write(const uint8_t *bytes, size_t count) override
    {
        if (!stream() || !bytes) return 0;
        open_->is_written = true;
        return fwrite(bytes, 1, count, stream());
    }
    void flush() override
    {
        if (!stream()) return;
        (void)fflush(stream());
        fsync(fileno(stream()));
        open_->is_written = true;
    }
    bool setBufferSize(size_t count) { return stream() && !setvbuf(stream(), nullptr, _IOFBF, count); }

    int available() override { return static_cast<int>(size() - position()); }
    int read() override { return stream() ? fgetc(stream()) : -1; }
    int peek() override { return stream() ? ungetc(fgetc(stream()), stream()) : -1; }
    size_t read(uint8_t *bytes, size_t count)
    {
        if (!*this) return static_cast<size_t>(-1);
        return stream() && bytes ? fread(bytes, 1, count, stream()) : 0;
    }
    using Stream::readBytes;
    size_t readBytes(char *bytes, size_t count) override
    {
        return read(reinterpret_cast<uint8_t *>(bytes), count);
    }

    // A board's long has 32 bits, so a large place counts backwards.
    bool seek(uint32_t place, SeekMode mode = SeekSet)
    {
        return stream() && !fseek(stream(), static_cast<int32_t>(place), mode);
    }
    size_t position() const { return stream() ? static_cast<size_t>(ftell(stream())) : 0; }

    bool isDirectory() const { return folder() != nullptr; }
    // With the folder's path, or empty after the last.
    String getNextFileName(bool *is_folder = nullptr)
    {
        const dirent *entry = folder() ? readdir(folder()) : nullptr;
        if (!entry) return "";
        if (is_folder) *is_folder = entry->d_type == DT_DIR;
        return open_->path + (open_->path.endsWith("/") ? "" : "/") + entry->d_name;
    }
    File openNextFile(const char *mode = FILE_READ)
    {
        String next = getNextFileName();
        return next.length() ? File(open_->base, next, mode) : File();
    }
    void rewindDirectory()
    {
        if (folder()) rewinddir(folder());
    }
    bool seekDir(long place)
    {
        if (folder()) seekdir(folder(), place);
        return isDirectory();
    }

  private:
    struct Open {
        Open(const String &volume, const String &within, const char *mode) : base(volume), path(within)
        {
            enum { BUFFER_SIZE = 4096 };
            struct stat found = status();
            // SPIFFS has no status for a folder, but lists any path as one.
            if (S_ISDIR(found.st_mode) || (!found.st_mode && mode[0] == 'r')) {
                folder = opendir((base + path).c_str());
            } else {
                stream = fopen((base + path).c_str(), mode);
            }
            if (stream) (void)setvbuf(stream, nullptr, _IOFBF, BUFFER_SIZE);
        }
        Open(const Open &) = delete;
        Open &operator=(const Open &) = delete;
        ~Open() { close(); }

        void close()
        {
            if (stream) (void)fclose(stream);
            if (folder) closedir(folder);
            stream = nullptr;
            folder = nullptr;
        }

        // All zero if there is none.
        struct stat status() const
        {
            struct stat found = {};
            stat((base + path).c_str(), &found);
            return found;
        }

        String base, path;
        FILE *stream = nullptr;
        DIR *folder = nullptr;
        size_t size = 0;
        bool is_written = true;
    };

    FILE *stream() const { return open_ ? open_->stream : nullptr; }
    DIR *folder() const { return open_ ? open_->folder : nullptr; }

    std::shared_ptr<Open> open_;
};

} // namespace fs

#endif
