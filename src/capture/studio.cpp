#include "capture/studio.h"

#include "base/atomic_file.h"
#include "capture/picture_formats.h"
#include "gl/context.h"

namespace midsummer {
namespace {

std::string encode(const Renderer& renderer, PictureFormat format) {
    switch (format) {
        case PictureFormat::Jpeg:
            return encodeJpeg(renderer.readPicture());
        case PictureFormat::Hdr:
            return encodeHdr(renderer.readRadiance());
        case PictureFormat::Exr:
            return encodeExr(renderer.readRadiance());
        case PictureFormat::Png:
            break;
    }
    return encodePng(renderer.readPicture());
}

}  // namespace

const SimulationState& Studio::drawFrame(const Scene& scene, const Shot& shot) {
    const Stage& stage = loader_.load(scene);
    const SimulationState& state = simulation_.at(scene, stage);
    Scene seen = scene;
    seen.camera = state.camera;
    renderer_.render({seen, stage, state, shot.size, shot.buffer, shot.timePasses});
    return state;
}

void Studio::drawStill(const Scene& scene, const Shot& shot,
                       const std::function<void(int)>& progress) {
    renderer_.startAfresh();
    for (int sample = 1; sample <= shot.samples; ++sample) {
        drawFrame(scene, shot);
        if (progress) progress(sample);
    }
}

void Studio::save(const std::filesystem::path& path, const Scene& /*scene*/,
                  const Shot& /*shot*/) const {
    const std::string bytes = encode(renderer_, pictureFormatOf(path));
    gl::throwOnError("rendering");
    writeAtomically(path, [&](std::ostream& out) { out << bytes; });
}

}  // namespace midsummer
