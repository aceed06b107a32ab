// Two long tests. Ordinarily each runs a share of itself; scripts/soak runs the whole.

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <set>

#include "base/error.h"
#include "base/overloaded.h"
#include "base/random.h"
#include "capture/render_session.h"
#include "gl/context.h"
#include "gl/handle.h"
#include "scene/schema/settings.h"
#include "scene/schema/validation.h"
#include "scene/schema/values.h"
#include "scene/serialize/built_in.h"
#include "scene/serialize/open_input.h"

#ifdef __GLIBC__
#include <fmt/ranges.h>
#include <malloc.h>

#include "base/platform.h"
#endif

namespace midsummer {
namespace {

const bool kWhole = std::getenv("MIDSUMMER_SOAK") != nullptr;

/// Both ends of a range, or every value of a switch or a choice, as `--set` takes them.
std::vector<std::string> endsOf(const Parameter& parameter) {
    using Texts = std::vector<std::string>;
    const auto repeated = [&](size_t count) {
        Texts texts;
        for (const double end : {parameter.about.min, parameter.about.max}) {
            texts.push_back(fmt::format("{}", fmt::join(std::vector(count, end), ",")));
        }
        return texts;
    };
    const auto points = [&](std::vector<glm::vec3>*) {
        const Texts ends = repeated(3);
        return Texts{"[]", fmt::format("[[{}],[{}]]", ends[0], ends[1])};
    };
    return std::visit(
        Overloaded{[](bool*) {
                       return Texts{"false", "true"};
                   },
                   [](std::optional<bool>*) {
                       return Texts{"false", "true"};
                   },
                   [](const Choice& one) { return Texts(one.names.begin(), one.names.end()); },
                   [](std::string*) { return Texts(); },
                   [](std::filesystem::path*) { return Texts(); },
                   [&](glm::vec2*) { return repeated(2); }, [&](glm::vec3*) { return repeated(3); },
                   [&](std::optional<glm::vec3>*) { return repeated(3); }, points,
                   [&](auto*) { return repeated(1); }},
        parameter.value);
}

using Keys = std::set<std::string>;

/// The lists that have an entry, and the tables that are not switched off.
Keys partsInUse(Scene scene) {
    Keys keys;
    forEachTable(scene, [&](const char* key, const char*, const auto& part) {
        if constexpr (requires { part.enabled; }) {
            if (!part.enabled && part == std::decay_t<decltype(part)>{}) return;
        }
        keys.insert(key);
    });
    forEachList(scene, [&](const char* key, const char*, const auto& list) {
        if (!list.empty()) keys.insert(key);
    });
    return keys;
}

std::string partOfKey(const std::string& key) {
    return key.substr(0, key.find('.'));
}

struct Bed {
    std::string name;
    Scene scene;
    Keys parts;  ///< Whose parameters are tried in it.
};

/// No built-in scene starts with these.
void addWhatUsersDo(Scene& scene) {
    if (!scene.shells.empty()) scene.launches.emplace_back().time = scene.time - 3;
    if (scene.fluidBodies.empty()) return;
    scene.fluidEvents.emplace_back();
    applyAssignment(scene, {"fluid_event.0.action", "stir"});
}

/// Each table and list is tried in the small scene, or else in the first built-in one that uses it.
std::vector<Bed> bedsForEveryPart() {
    const SceneFile small = readSceneFile(MIDSUMMER_TEST_DATA "/everything.toml");
    std::vector<Bed> beds;
    for (const View& view : small.scene.views) {
        Bed& bed = beds.emplace_back(Bed{view.name, small.scene, {}});
        applyView(bed.scene, view);
        for (const Assignment& one : view.assignments) bed.parts.insert(partOfKey(one.key));
    }
    Keys covered = beds.front().parts = partsInUse(beds.front().scene);
    for (const BuiltInScene& builtIn : builtInScenes()) {
        Overrides low;
        low.quality = Quality::Low;
        Bed bed{builtIn.name, withOverrides(readSceneFile(builtIn.path), low), {}};
        addWhatUsersDo(bed.scene);
        for (const std::string& part : partsInUse(bed.scene)) {
            // The table `fluid` does nothing without the list `fluid_body`.
            const std::string table = part.substr(0, part.find('_'));
            if (covered.insert(part).second) bed.parts.insert({part, table});
        }
        if (!bed.parts.empty()) beds.push_back(bed);
    }
    const auto expectCovered = [&](const char* key, const char*, const auto&) {
        EXPECT_TRUE(covered.contains(key)) << "add a " << key << " to everything.toml";
    };
    forEachTable(small.scene, expectCovered);
    forEachList(small.scene, expectCovered);
    return beds;
}

/// For each parameter of its parts, in a list's first entry, the ends that it is not at already.
std::vector<Assignment> trialsIn(Bed bed) {
    std::vector<Assignment> trials;
    for (const Parameter& parameter : allParameters(bed.scene)) {
        const std::string part = partOfKey(parameter.key);
        const bool laterEntry = std::isdigit(parameter.key.at(part.size() + 1)) != 0 &&
                                !parameter.key.starts_with(part + ".0.");
        if (!bed.parts.contains(part) || laterEntry) continue;
        for (const std::string& end : endsOf(parameter)) {
            if (parseLiteral(end) != valueOf(parameter)) trials.push_back({parameter.key, end});
        }
    }
    return trials;
}

class Soak : public testing::Test {
protected:
    /// False if the value makes no sense with the others, or passes a limit, and is refused.
    bool drawsSoundly(Scene scene, const Assignment& trial) {
        applyAssignment(scene, trial);
        try {
            checkScene(scene);
            session.resetHistory();
            session.drawFrame(scene, {.size = {32, 18}, .buffer = Buffer::Nan});
        } catch (const InputError&) {
            return false;
        }
        const FloatImage radiance = session.renderer().readRadiance();
        const auto isUnsound = [](glm::vec4 texel) {
            return !std::isfinite(texel.r + texel.g + texel.b);
        };
        EXPECT_EQ(std::ranges::count_if(radiance.texels, isUnsound), 0) << "pixels are not finite";
        EXPECT_EQ(glGetError(), GL_NO_ERROR);
        return true;
    }

    const gl::HeadlessContext context;
    SceneLoader loader;
    RenderSession session{loader};
};

TEST_F(Soak, EveryParameterDrawsAtBothEndsOfItsRange) {
    constexpr float kShare = 0.02F;
    // scripts/test takes the seed from the commit, so that each commit tries another share.
    const std::string seed = environmentVariable("MIDSUMMER_TEST_SEED").value_or("1");
    fmt::print("MIDSUMMER_TEST_SEED={}\n", seed);
    Random rng(std::stoll(seed));
    size_t tried = 0;
    size_t drawn = 0;
    for (const Bed& bed : bedsForEveryPart()) {
        std::vector<Assignment> trials = trialsIn(bed);
        if (bed.parts.contains("camera")) {
            trials.insert(trials.end(), {{"time", std::to_string(kTime.min)},
                                         {"time", std::to_string(kTime.max)},
                                         {"seed", std::to_string(kSeed.max)}});
        }
        for (const Assignment& trial : trials) {
            const std::string label = fmt::format("{}: {}={}", bed.name, trial.key, trial.value);
            if (!kWhole && rng.uniform() >= kShare) continue;
            if (kWhole) fmt::print(stderr, "{}\n", label);  // The last line names a crash.
            SCOPED_TRACE(label);
            ++tried;
            drawn += drawsSoundly(bed.scene, trial) ? 1 : 0;
        }
    }
    fmt::print("{} values were tried, and {} of them refused\n", tried, tried - drawn);
    EXPECT_GT(drawn, tried / 2);
}

#if defined(__GLIBC__) && !defined(MIDSUMMER_SANITIZED)  // A sanitizer has a heap of its own.

/// A CPU rasteriser keeps its textures and buffers on the heap too.
double megabytesInUse() {
    glFinish();
    const auto heap = mallinfo2();
    return static_cast<double>(heap.uordblks + heap.hblkhd) / (1 << 20);
}

std::vector<Scene> scenesToVisit() {
    std::vector<std::filesystem::path> files;
    for (const BuiltInScene& builtIn : builtInScenes()) files.push_back(builtIn.path);
    if (!kWhole)
        files = {MIDSUMMER_TEST_DATA "/everything.toml", MIDSUMMER_TEST_DATA "/small.toml"};
    Overrides overrides;
    if (kWhole) overrides.quality = Quality::Low;
    std::vector<Scene> scenes(files.size());
    std::ranges::transform(files, scenes.begin(), [&](const std::filesystem::path& file) {
        return withOverrides(readSceneFile(file), overrides);
    });
    return scenes;
}

TEST_F(Soak, MemoryIsFlatOverFramesAndSceneSwitches) {
    const std::vector<Scene> scenes = scenesToVisit();
    const size_t switches = kWhole ? 50 : 8;
    const int framesAVisit = kWhole ? 40 : 10;
    std::vector<double> afterEachRound;
    for (size_t visit = 0; visit < switches; ++visit) {
        Scene scene = scenes[visit % scenes.size()];
        session.resetHistory();
        for (int frame = 0; frame < framesAVisit; ++frame) {
            scene.time += 1.0 / 60;
            scene.camera.position.x += 0.01F;
            session.drawFrame(scene, {.size = {64, 36}});
        }
        if ((visit + 1) % scenes.size() == 0) afterEachRound.push_back(megabytesInUse());
    }
    fmt::print("MB after each round of the scenes: {:.1f}\n", fmt::join(afterEachRound, " "));
    // The first two rounds compile shaders, and grow buffers to what each scene needs.
    EXPECT_LT(afterEachRound.back(), afterEachRound.at(1) + (kWhole ? 8 : 1));
}

TEST_F(Soak, MemoryIsFlatWhileOneSceneRuns) {
    Scene scene = withOverrides(readSceneFile(MIDSUMMER_TEST_DATA "/everything.toml"), {});
    const auto run = [&](int frames) {
        for (int frame = 0; frame < frames; ++frame) {
            scene.time += 1.0 / 60;
            scene.camera.position.x += 0.002F;
            session.drawFrame(scene, {.size = {32, 18}});
        }
        return megabytesInUse();
    };
    const double warm = run(30);
    const double later = run(kWhole ? 2000 : 60);
    fmt::print("MB before and after: {:.1f} {:.1f}\n", warm, later);
    EXPECT_LT(later, warm + 2);
}

#endif

}  // namespace
}  // namespace midsummer
