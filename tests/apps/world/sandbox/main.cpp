// A program for Linux that reads and writes files as it starts, and does more with them when it is asked to.
#include "../../any_lvgl.h"

#include <csignal>
#include <dirent.h>
#include <fcntl.h>
#include <filesystem>
#include <fstream>
#include <ftw.h>
#include <glob.h>
#include <spawn.h>
#include <string>
#include <sys/mman.h>
#include <sys/statvfs.h>
#include <sys/wait.h>
#include <syslog.h>
#include <unistd.h>

namespace fs = std::filesystem;

int process;
FILE *boot_log;

int this_process()
{
    return getpid();
}

static std::string content_of(const fs::path &path)
{
    std::ifstream file(path);
    return {std::istreambuf_iterator<char>(file), {}};
}

std::string use_the_standard_library()
{
    fs::create_directories("/var/lib/panel/a/b");
    std::ofstream("/var/lib/panel/a/b/count") << 41 + 1;
    std::ofstream("/var/lib/panel/a/b/count", std::ios::app) << "!";
    fs::copy("/var/lib/panel/a", "/var/lib/panel/copy", fs::copy_options::recursive);
    fs::copy_file("assets/note.txt", "/var/lib/panel/copy/note");
    fs::remove_all("/var/lib/panel/a");
    fs::current_path("/var/lib/panel");
    std::string found = fs::current_path();
    for (const auto &entry : fs::recursive_directory_iterator("copy")) {
        found += " " + entry.path().string();
        if (entry.is_regular_file()) found += "=" + content_of(entry);
    }
    return found;
}

std::string real_path(const char *path)
{
    std::error_code error;
    return fs::canonical(path, error);
}

static std::string walked;

static int note_entry(const char *path, const struct stat *, int, struct FTW *)
{
    walked += path + std::string(" ");
    return 0;
}

// By glob, scandir and nftw.
std::string search(const char *folder)
{
    glob_t matches;
    dirent **entries;
    if (glob((folder + std::string("/*.txt")).c_str(), 0, nullptr, &matches)) return "";
    std::string found = std::to_string(matches.gl_pathc) + " ";
    globfree(&matches);
    int count = scandir(folder, &entries, nullptr, alphasort);
    for (int i = 0; i < count; i++) {
        found += entries[i]->d_name + std::string(" ");
        free(entries[i]);
    }
    if (count > 0) free(entries);
    nftw(folder, note_entry, 4, FTW_DEPTH);
    return found + walked;
}

std::string use_temporary_files()
{
    char name[] = "/tmp/partXXXXXX", word[8] = "";
    int file = mkstemp(name);
    dprintf(file, "%d", 7);
    close(file);
    FILE *nameless = tmpfile();
    if (!nameless) return "";
    (void)fputs("gone", nameless);
    rewind(nameless);
    std::string read = fgets(word, sizeof word, nameless) ? word : "";
    (void)fclose(nameless);
    return name + (" " + read);
}

// Returns the first letter, and sets it to that.
int change_by_mapping(const char *path, char letter)
{
    int file = open(path, O_RDWR);
    void *memory = mmap(nullptr, 1, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    close(file);
    if (memory == MAP_FAILED) return -1;
    std::swap(*static_cast<char *>(memory), letter);
    munmap(memory, 1);
    return letter;
}

long free_bytes(const char *path)
{
    struct statvfs facts;
    return statvfs(path, &facts) ? -1 : static_cast<long>(facts.f_bavail * facts.f_frsize);
}

int run(const char *command)
{
    return WEXITSTATUS(system(command)); // NOLINT(cert-env33-c)
}

// How many of the other ways to run it fail.
int run_otherwise(char *command)
{
    char shell[] = "sh", option[] = "-c", *arguments[] = {shell, option, command, nullptr};
    pid_t child = fork();
    if (!child) _exit(0);
    int failed = child < 0;
    FILE *output = popen(command, "r"); // NOLINT(cert-env33-c)
    failed += !output || pclose(output);
    failed += posix_spawnp(&child, shell, nullptr, nullptr, arguments, environ) != 0;
    return failed + (execlp(shell, shell, option, command, nullptr) < 0);
}

// With signal 0, which only asks.
bool reaches_process(int other)
{
    return !kill(other, 0);
}

bool log_to(const char *path)
{
    syslog(LOG_INFO, "logging to %s", path);
    return freopen(path, "w", stdout) && puts("still in the log") >= 0;
}

int main()
{
    process = getpid();
    std::ofstream("started.txt") << content_of("/etc/panel/panel.conf");
    boot_log = fopen("/var/log/panel.log", "a");
    lv_init();
    lv_label_create(lv_screen_active());
    for (;;) {
        lv_timer_handler();
        usleep(5000);
    }
}
