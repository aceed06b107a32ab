#include "base/interruption.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <thread>
#include <vector>

namespace midsummer {
namespace {

struct Registry {
    std::recursive_mutex mutex;
    std::vector<const std::function<void()>*> actions;
};

/// Never destroyed, since the watching thread outlives `main`.
Registry& registry() {
    static auto* const instance = new Registry;
    return *instance;
}

std::atomic<bool> interrupted = false;

/// A signal handler may do next to nothing, so a thread watches the flag that it sets.
void watch() {
    while (!interrupted) std::this_thread::sleep_for(std::chrono::milliseconds(25));
    const auto lock = deferInterruptions();
    std::for_each(registry().actions.rbegin(), registry().actions.rend(),
                  [](const auto* action) { (*action)(); });
    std::fputs("midsummer: interrupted\n", stderr);
    std::_Exit(EXIT_FAILURE);
}

/// A signal that the caller ignores, as nohup does, stays ignored.
void catchSignal(int number) {
    if (std::signal(number, [](int) { interrupted = true; }) == SIG_IGN) {
        std::signal(number, SIG_IGN);
    }
}

}  // namespace

void catchInterruptions() {
    catchSignal(SIGINT);
    catchSignal(SIGTERM);
#ifndef _WIN32
    catchSignal(SIGHUP);
    std::signal(SIGXFSZ, SIG_IGN);
#endif
    std::thread(watch).detach();
}

std::unique_lock<std::recursive_mutex> deferInterruptions() {
    return std::unique_lock(registry().mutex);
}

Cleanup::Cleanup(std::function<void()> action) : action_(std::move(action)) {
    const auto lock = deferInterruptions();
    registry().actions.push_back(&action_);
}

Cleanup::~Cleanup() {
    const auto lock = deferInterruptions();
    action_();
    std::erase(registry().actions, &action_);
}

}  // namespace midsummer
