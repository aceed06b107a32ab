#pragma once

// Assimp and OpenEXR can crash, loop for ever or allocate without bound on a damaged file. They
// run in a child process, with time and memory in proportion to their input, so that such a file
// is refused like any other.

#include <functional>
#include <string>
#include <vector>

#include "io/files/pipe_stream.h"

namespace midsummer {

/// The callbacks through which a reader in the child process talks to its guard.
struct ReaderGuard {
    /// Grants the time and memory that reading this many more bytes may take.
    std::function<void(size_t)> raiseLimitsFor;
    /// Reports the fraction that is done, from 0 to 1.
    std::function<void(float)> report;
};

using ReadProgress = std::function<void(float)>;

/// One call of a reader, whatever the types of its request and its result.
struct ReaderCall {
    std::function<void(PipeStream&)> serializeRequest;
    std::function<void(const ReaderGuard&)> read;
    std::function<void(PipeStream&)> serializeResult;
};

/// On Windows the child is a new copy of the program, and looks its reader up by name. A
/// ReaderServer makes a ReaderCall with an empty request and result, and passes it to its argument.
using ReaderServer = std::function<void(const std::function<void(const ReaderCall&)>&)>;
void registerReader(const std::string& name, ReaderServer serve);

/// An InputError from the reader is thrown here; a crash or an overrun becomes one that names
/// `file`. `progress` may be empty.
void readGuarded(const std::string& reader, const ReaderCall& call, const std::string& file,
                 const ReadProgress& progress);
/// For a reader that runs in this process, with no limits.
ReaderGuard noGuard(const ReadProgress& progress);

/// A function that runs in a child process. Declare it at namespace scope, so that the child knows
/// it too. It must use no TBB, and take no lock that other threads use: a fork copies one thread.
template <typename Request, typename Result>
class GuardedReader {
public:
    using Function = Result (*)(const Request&, const ReaderGuard&);

    GuardedReader(const char* name, Function function) : name_(name), function_(function) {
        registerReader(name, [this](const auto& run) {
            Request request{};
            Result result{};
            run(makeCall(request, result));
        });
    }

    Result operator()(const std::string& file, Request request,
                      const ReadProgress& progress = {}) const {
        Result result{};
        readGuarded(name_, makeCall(request, result), file, progress);
        return result;
    }

private:
    ReaderCall makeCall(Request& request, Result& result) const {
        return {[&](PipeStream& stream) { stream(request); },
                [&, this](const ReaderGuard& guard) { result = function_(request, guard); },
                [&](PipeStream& stream) { stream(result); }};
    }

    const char* name_;
    Function function_;
};

/// If these arguments say that the program was started as a reader's child, does that job and
/// exits. Only Windows, which cannot fork, starts a child in that way.
void serveIfReaderChild(const std::vector<std::string>& arguments);

}  // namespace midsummer
