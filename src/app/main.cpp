#include <fmt/format.h>

#include <algorithm>
#include <cstdio>

#include "app/jobs.h"
#include "app/viewer.h"
#include "base/error.h"
#include "base/platform.h"

namespace midsummer {
namespace {

constexpr int kDone = 0;
constexpr int kFailed = 1;
constexpr int kBadInput = 2;

void run(const Command& command) {
    if (command.answer) {
        fmt::print("{}\n", *command.answer);
    } else if (command.listing) {
        printListing(command, *command.listing);
    } else if (command.hasJobs()) {
        runJobs(command);
    } else {
        runViewer(command);
    }
    if (std::fflush(stdout) != 0) throw std::runtime_error("cannot write to standard output");
}

int fail(const std::string& message, int status) {
    std::fprintf(stderr, "midsummer: %s\n", message.c_str());
    return status;
}

}  // namespace
}  // namespace midsummer

int main(int count, char** arguments) {
    using namespace midsummer;
    keepFreedMemory();
    try {
        run(parseCommandLine(count, arguments));
        return kDone;
    } catch (const InputError& error) {
        std::string line = error.what();
        std::replace(line.begin(), line.end(), '\n', ' ');
        return fail(line, kBadInput);
    } catch (const std::bad_alloc&) {
        return fail("out of memory", kFailed);
    } catch (const std::exception& error) {
        return fail(error.what(), kFailed);
    }
}
