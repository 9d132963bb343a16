// A C++ app with the statics that make a loader keep a library: an inline function's, and a template's.
#include "lvvsim.h"

#include <map>
#include <string>
#include <vector>

inline std::map<std::string, std::vector<int>> &visits()
{
    static std::map<std::string, std::vector<int>> all;
    return all;
}

void cpp_app_create()
{
    visits()["boot"].resize(visits()["boot"].size() + 10000);
    lvvsim_action("is_fresh", [](const char *) { return visits()["boot"].size() == 10000; });
}
