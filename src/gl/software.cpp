#include "gl/software.h"

#include <glad/gl.h>

#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

#ifdef __linux__
#include <sched.h>
#endif

#include "gl/context.h"

namespace midsummer::gl {

bool isLlvmpipe() {
    static const bool kIs = rendererName().starts_with("llvmpipe");
    return kIs;
}

void startRasterising() {
    if (isLlvmpipe()) glFlush();
}

void spreadRasteriserThreads() {
#ifdef __linux__
    std::vector<pid_t> threads;
    std::error_code unreadable;
    for (const auto& task : std::filesystem::directory_iterator("/proc/self/task", unreadable)) {
        std::string name;
        std::ifstream(task.path() / "comm") >> name;
        if (name.starts_with("llvmpipe-")) threads.push_back(std::stoi(task.path().filename()));
    }
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof(allowed), &allowed) != 0 ||
        CPU_COUNT(&allowed) != std::ssize(threads))
        return;
    for (int core = 0; !threads.empty(); ++core) {
        if (!CPU_ISSET(core, &allowed)) continue;
        cpu_set_t own{};
        CPU_SET(core, &own);
        sched_setaffinity(threads.back(), sizeof(own), &own);
        threads.pop_back();
    }
#endif
}

}  // namespace midsummer::gl
