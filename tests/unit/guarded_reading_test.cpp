#include "io/guarded_reading.h"

#include <csignal>

#include "sample_files.h"

namespace midsummer {
namespace {

void guard(const std::function<void(const Keeper&)>& work) {
    readGuarded("a.fbx", work, [](Wire&) {});
}

TEST(GuardedReading, BringsBackResultsProgressAndRefusals) {
    std::vector<std::string> words;
    std::vector<float> shares;
    const auto work = [&](const Keeper& keeper) {
        keeper.report(0.5F);
        words = {"one", std::string(200'000, 'x')};
    };
    readGuarded(
        "a.fbx", work, [&](Wire& wire) { wire(words); },
        [&](float share) { shares.push_back(share); });
    EXPECT_TRUE((words == std::vector<std::string>{"one", std::string(200'000, 'x')}));
    EXPECT_THAT(shares, testing::ElementsAre(0.5F));
    EXPECT_THAT([] { guard([](const Keeper&) { throw InputError("a.fbx: no"); }); },
                refusesWith("a.fbx: no"));
}

#if defined(__linux__) && !defined(MIDSUMMER_SANITIZED)

TEST(GuardedReading, RefusesWhatCrashesHangsOrTakesTooMuchMemory) {
    EXPECT_THAT([] { guard([](const Keeper&) { std::raise(SIGSEGV); }); },
                refusesWith("a.fbx", "broke down"));
    const auto loop = [](const Keeper& keeper) {
        while (true) keeper.allowFor(0);
    };
    EXPECT_THAT([&] { guard(loop); }, refusesWith("a.fbx", "does not come to an end"));
    std::vector<char> kept;
    EXPECT_THAT([&] { guard([&](const Keeper&) { kept.reserve(size_t{2} << 30); }); },
                refusesWith("a.fbx", "memory"));
}

#endif

}  // namespace
}  // namespace midsummer
