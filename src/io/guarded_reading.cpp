#include "io/guarded_reading.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <fstream>
#include <mutex>

#include "base/error.h"

// A sanitizer's allocator may be locked at the moment of a fork, and it should see these faults.
#if !defined(_WIN32) && !defined(MIDSUMMER_SANITIZED)
#define MIDSUMMER_FORKS
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#endif

namespace midsummer {
namespace {

using Work = std::function<void(const Keeper&)>;
using Progress = std::function<void(float)>;

}  // namespace

void readUnguarded(const Work& work, const Progress& progress) {
    work({[](size_t) {}, progress ? progress : [](float) {}});
}

#ifdef MIDSUMMER_FORKS

namespace {

// Far above what sound files need, compressed ones included.
constexpr size_t kBaseSeconds = 2;
constexpr size_t kBytesForASecond = 100'000;
constexpr size_t kBaseMemory = size_t{512} << 20;
constexpr size_t kMemoryForAByte = 400;

constexpr const char* kTooMuchMemory = "it needs far more memory than a file of its size should";

enum class Message : char { Share, Refusal, Result };

struct BrokenPipe {};

void limit(int resource, size_t amount) {
    rlimit limits{};
    if (getrlimit(resource, &limits) != 0) return;
    limits.rlim_cur = std::min<rlim_t>(amount, limits.rlim_max);
    setrlimit(resource, &limits);
}

/// 0 where the system does not say, which leaves memory unlimited.
size_t addressSpaceInUse() {
    size_t pages = 0;
    std::ifstream("/proc/self/statm") >> pages;
    return pages * static_cast<size_t>(sysconf(_SC_PAGESIZE));
}

void serve(const std::string& file, const Work& work, const std::function<void(Wire&)>& carry,
           Wire wire) {
    const size_t inherited = addressSpaceInUse();
    size_t input = 0;
    const auto allowFor = [&](size_t bytes) {
        input += bytes;
        limit(RLIMIT_CPU, kBaseSeconds + input / kBytesForASecond);
        if (inherited > 0) limit(RLIMIT_AS, inherited + kBaseMemory + input * kMemoryForAByte);
    };
    const auto send = [&](Message message, auto... values) { wire(message, values...); };
    try {
        allowFor(0);
        work({allowFor, [&](float share) { send(Message::Share, share); }});
    } catch (const InputError& error) {
        return send(Message::Refusal, std::string(error.what()));
    } catch (const std::bad_alloc&) {
        return send(Message::Refusal, file + ": the file is damaged: " + kTooMuchMemory);
    } catch (const std::exception& error) {
        return send(Message::Refusal, file + ": the file is damaged: " + error.what());
    }
    send(Message::Result);
    carry(wire);
}

/// Leaves the parent's handlers, buffers and terminal alone, and leaves no core file.
template <typename Body>
[[noreturn]] void liveAsChild(const Body& body) noexcept {
    for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGPIPE, SIGXCPU, SIGSEGV, SIGABRT}) {
        std::signal(number, SIG_DFL);
    }
    limit(RLIMIT_CORE, 0);
    const int nowhere = open("/dev/null", O_WRONLY);
    dup2(nowhere, STDOUT_FILENO);
    dup2(nowhere, STDERR_FILENO);
    try {
        body();
    } catch (...) {
        _exit(1);
    }
    _exit(0);
}

/// A forked process and the end of the pipe that it writes to.
class Child {
public:
    template <typename Body>
    explicit Child(const Body& body) {
        // No other child may inherit the writing end, or the pipe would outlive this one.
        static std::mutex forking;
        const std::scoped_lock lock(forking);
        std::array<int, 2> ends{};
        if (pipe(ends.data()) != 0) return;
        process_ = fork();
        if (process_ == 0) {
            close(ends[0]);
            liveAsChild([&] { body(Wire(ends[1], true)); });
        }
        close(ends[1]);
        pipe_ = ends[0];
    }
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    ~Child() {
        if (started()) end();
        if (pipe_ >= 0) close(pipe_);
    }

    bool started() const { return process_ > 0; }
    Wire wire() const { return {pipe_, false}; }

    /// Returns the signal that ended it.
    int end() {
        kill(process_, SIGKILL);
        int status = 0;
        while (waitpid(process_, &status, 0) < 0 && errno == EINTR) {
        }
        process_ = -1;
        return WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    }

private:
    pid_t process_ = -1;
    int pipe_ = -1;
};

std::string causeOfDeath(int signal) {
    if (signal == SIGKILL) return "there is not enough memory to read it";
    if (signal == SIGXCPU) return "the file is damaged: reading it does not come to an end";
    return "the file is damaged or nested too deeply: its reader broke down";
}

}  // namespace

void Wire::carryBytes(void* bytes, size_t count) const {
    constexpr size_t kMostAtOnce = size_t{1} << 30;
    for (auto* next = static_cast<char*>(bytes); count > 0;) {
        const size_t wanted = std::min(count, kMostAtOnce);
        const ssize_t done =
            writes_ ? write(descriptor_, next, wanted) : read(descriptor_, next, wanted);
        if (done < 0 && errno == EINTR) continue;
        if (done <= 0) throw BrokenPipe();
        next += done;
        count -= static_cast<size_t>(done);
    }
}

void readGuarded(const std::string& file, const Work& work, const std::function<void(Wire&)>& carry,
                 const Progress& progress) {
    Child child([&](Wire wire) { serve(file, work, carry, wire); });
    if (!child.started()) return readUnguarded(work, progress);
    Wire wire = child.wire();
    try {
        Message message{};
        for (wire(message); message == Message::Share; wire(message)) {
            float share = 0;
            wire(share);
            if (progress) progress(share);
        }
        if (message == Message::Result) return carry(wire);
        std::string refusal;
        wire(refusal);
        throw InputError(refusal);
    } catch (const BrokenPipe&) {
        throw InputError(file + ": " + causeOfDeath(child.end()));
    }
}

#else

void Wire::carryBytes(void* /*bytes*/, size_t /*count*/) const {
    throw std::logic_error("there is no child process to talk to");
}

void readGuarded(const std::string& /*file*/, const Work& work,
                 const std::function<void(Wire&)>& /*carry*/, const Progress& progress) {
    readUnguarded(work, progress);
}

#endif

}  // namespace midsummer
