// C++ has an allocator of its own, and another way out of a function.
#include <stdexcept>
#include <string>
#include <vector>

int read_past_vector(int index)
{
    std::vector<int> values(3);
    return values[static_cast<size_t>(index)];
}

int read_dead_string()
{
    const char *text = std::string(40, 'x').c_str(); // NOLINT
    return *text;
}

static void refuse(const std::string &reason)
{
    char copy[32] = {};
    reason.copy(copy, sizeof copy - 1);
    throw std::runtime_error(copy);
}

int throw_and_go_on()
{
    int caught = 0;
    for (int i = 0; i < 3; i++) {
        try {
            refuse("no");
        } catch (const std::runtime_error &error) {
            caught += std::string(error.what()) == "no";
        }
    }
    return caught;
}
