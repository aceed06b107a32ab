// The input is one KEY=VALUE, as `--set` takes it.

#include "fuzzing.h"
#include "scene/faults.h"
#include "scene/material_names.h"
#include "scene/settings.h"
#include "scene/values.h"

namespace {

midsummer::Scene withOneOfEverything() {
    midsummer::Scene scene;
    forEachList(scene,
                [](const char*, const char*, auto& list) { list.emplace_back().name = "a"; });
    return scene;
}

}  // namespace

void midsummer::parse(std::string_view bytes) {
    static const Scene kStart = withOneOfEverything();
    Scene scene = kStart;
    const Assignment assignment = parseAssignment(bytes);
    addMaterialFor(scene, assignment.key);
    Scene again = scene;
    const bool isParameter = assignment.key != "time" && assignment.key != "seed";
    const auto parameters =
        isParameter ? findParameters(scene, assignment.key) : std::vector<Parameter>();
    applyAssignment(scene, assignment);
    findFault(scene);
    if (!isParameter) return;

    // Views and screenshots keep a value as this text.
    try {
        applyAssignment(again, {assignment.key, toToml(parameters.front())});
    } catch (const InputError& error) {
        require(false, error.what());
    }
    require(again == scene, "a value that is written out reads back the same");
}
