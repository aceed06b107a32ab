#include "io/image/exr_reader.h"

#include <IexBaseExc.h>
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfIO.h>
#include <ImfInputPart.h>
#include <ImfMultiPartInputFile.h>
#include <ImfRgbaYca.h>
#include <ImfStandardAttributes.h>
#include <ImfVersion.h>
#include <fmt/format.h>

#include <algorithm>

#include "base/bilinear.h"
#include "base/error.h"
#include "base/words.h"
#include "io/files/guarded_reading.h"
#include "io/files/little_endian.h"
#include "io/image/exr_channels.h"

namespace midsummer {
namespace {

/// OpenEXR is given bytes and never a path, so file names work as they do everywhere else.
class MemoryStream : public Imf::IStream {
public:
    explicit MemoryStream(std::string_view bytes) : Imf::IStream("EXR"), bytes_(bytes) {}

    /// From 3.3 on, OpenEXR reads ahead of the header, and uses what it got before the exception.
    bool read(char* destination, int count) override {
        const auto wanted = static_cast<size_t>(count);
        const size_t copied = rest().copy(destination, wanted);
        position_ += copied;
        if (copied < wanted) throw Iex::InputExc("Unexpected end of file.");
        return !rest().empty();
    }
    uint64_t tellg() override { return position_; }
    void seekg(uint64_t position) override { position_ = position; }

    std::string_view rest() const {
        return bytes_.substr(std::min<uint64_t>(position_, bytes_.size()));
    }

private:
    std::string_view bytes_;
    uint64_t position_ = 0;
};

/// Opening the whole file would allocate tables for its texels, before their number is checked.
std::vector<Imf::Header> readHeaders(std::string_view bytes) {
    auto version = static_cast<int>(littleEndian(bytes, 4, 4));
    MemoryStream stream(bytes);
    stream.seekg(8);
    std::vector<Imf::Header> parts;
    do {
        parts.emplace_back().readFrom(stream, version);
    } while (Imf::isMultiPart(version) && !stream.rest().starts_with('\0'));
    return parts;
}

glm::u64vec2 sizeOf(const Imath::Box2i& box) {
    const glm::i64vec2 span =
        glm::i64vec2(box.max.x, box.max.y) - glm::i64vec2(box.min.x, box.min.y);
    return glm::max(span + int64_t{1}, int64_t{0});
}

/// The display window is the picture's frame. The data window, where texels are stored, may be
/// smaller (a cropped render) or larger (overscan). A frame that misses the data is a writer's
/// slip.
Imath::Box2i frameOf(const Imf::Header& header) {
    const bool meet = header.displayWindow().intersects(header.dataWindow());
    return meet ? header.displayWindow() : header.dataWindow();
}

/// What lies in the frame but outside the data window is transparent black.
FloatImage framed(FloatImage stored, const Imf::Header& header) {
    const Imath::Box2i frame = frameOf(header);
    const Imath::Box2i& data = header.dataWindow();
    if (frame == data) return stored;
    FloatImage image(glm::ivec2(sizeOf(frame)), glm::vec4(0));
    const glm::ivec2 offset(data.min.x - frame.min.x, data.min.y - frame.min.y);
    const glm::ivec2 first = glm::max(offset, 0);
    const glm::ivec2 end = glm::min(offset + stored.size, image.size);
    for (int y = first.y; y < end.y; ++y) {
        std::copy_n(&stored.at(first.x - offset.x, y - offset.y), end.x - first.x,
                    &image.at(first.x, y));
    }
    return image;
}

/// A channel that is stored for only every so many texels.
struct Chroma {
    glm::ivec2 sampling{1};
    GreyImage samples;

    float at(int x, int y) const {
        return bilinear(samples, glm::vec2(x, y) / glm::vec2(sampling));
    }
};

/// Red holds the luminance Y on entry. The chroma channels are (R - Y) / Y and (B - Y) / Y (Kainz
/// and Bogart, "Technical Introduction to OpenEXR", "Luminance/Chroma Images").
void applyChroma(FloatImage& image, const std::array<Chroma, 2>& chroma,
                 const Imf::Header& header) {
    const Imath::V3f weights = Imf::RgbaYca::computeYw(
        Imf::hasChromaticities(header) ? Imf::chromaticities(header) : Imf::Chromaticities());
    for (int y = 0; y < image.size.y; ++y) {
        for (int x = 0; x < image.size.x; ++x) {
            glm::vec4& texel = image.at(x, y);
            const float luminance = texel.r;
            texel.r = (chroma[0].at(x, y) + 1) * luminance;
            texel.b = (chroma[1].at(x, y) + 1) * luminance;
            texel.g = (luminance - weights.x * texel.r - weights.z * texel.b) / weights.y;
        }
    }
}

/// Reads scan lines or tiles alike, and of a mip-map the largest level.
FloatImage readTexels(std::string_view bytes, const ExrChannels& channels) {
    using enum ExrChannels::Kind;
    MemoryStream stream(bytes);
    Imf::MultiPartInputFile file(stream, /*numThreads=*/0);
    Imf::InputPart part(file, channels.part);
    const Imf::Header& header = part.header();
    const Imath::Box2i& window = header.dataWindow();

    FloatImage image(glm::ivec2(sizeOf(window)), glm::vec4(1));
    Imf::FrameBuffer destinations;
    const auto readInto = [&](int component, const std::string& channel) {
        destinations.insert(channel,
                            Imf::Slice::Make(Imf::FLOAT, &image.texels[0][component], window,
                                             sizeof(glm::vec4), sizeof(glm::vec4) * image.size.x));
    };
    for (int index = 0; index < (channels.kind == Rgb ? 3 : 1); ++index)
        readInto(index, channels.color.at(index));
    if (!channels.alpha.empty()) readInto(3, channels.alpha);
    std::array<Chroma, 2> chroma;
    for (size_t index = 0; index < chroma.size() && channels.kind == LuminanceChroma; ++index) {
        const std::string& name = channels.color.at(index + 1);
        auto& [sampling, samples] = chroma.at(index);
        sampling = {header.channels()[name].xSampling, header.channels()[name].ySampling};
        samples = GreyImage(image.size / sampling);
        destinations.insert(
            name, Imf::Slice::Make(Imf::FLOAT, samples.texels.data(), window, sizeof(float),
                                   sizeof(float) * samples.size.x, sampling.x, sampling.y));
    }
    part.setFrameBuffer(destinations);
    part.readPixels(window.min.y, window.max.y);

    if (channels.kind == LuminanceChroma) applyChroma(image, chroma, header);
    if (channels.kind == Grey) {
        for (glm::vec4& texel : image.texels) texel.g = texel.b = texel.r;
    }
    return framed(std::move(image), header);
}

struct ExrRequest {
    std::string name;
    std::string bytes;

    void serialize(PipeStream& stream) { stream(name, bytes); }
};

struct ExrSizes {
    glm::u64vec2 frame{0};
    glm::u64vec2 data{0};

    void serialize(PipeStream& stream) { stream(frame, data); }
};

struct ExrTexels {
    FloatImage image;

    void serialize(PipeStream& stream) { stream(image.size, image.texels); }
};

/// Calls `read` with the header and the channels of the picture, and rewords OpenEXR's exceptions.
template <typename Read>
auto withPicture(const ExrRequest& exr, const Read& read) {
    try {
        const std::vector<Imf::Header> parts = readHeaders(exr.bytes);
        const ExrChannels channels = chooseExrChannels(parts, exr.name);
        const Imf::Header& header = parts.at(channels.part);
        if (header.compression() >= Imf::NUM_COMPRESSION_METHODS) {
            throw InputError(fmt::format(
                "{}: has a compression, such as HTJ2K, that is newer than this program's OpenEXR "
                "{}; save it with ZIP, PIZ or DWA",
                exr.name, OPENEXR_VERSION_STRING));
        }
        return read(header, channels);
    } catch (const Iex::BaseExc& error) {
        throw InputError(fmt::format("{}: the EXR file is damaged or cut short ({})", exr.name,
                                     replaced(trimmed(error.what()), "\n", " ")));
    }
}

ExrSizes readSizes(const ExrRequest& exr, const ReaderGuard& /*guard*/) {
    return withPicture(exr, [](const Imf::Header& header, const ExrChannels&) {
        return ExrSizes{sizeOf(frameOf(header)), sizeOf(header.dataWindow())};
    });
}

ExrTexels readPicture(const ExrRequest& exr, const ReaderGuard& guard) {
    return withPicture(exr, [&](const Imf::Header& header, const ExrChannels& channels) {
        // The limits follow the texels too, since a flat image compresses to almost nothing.
        const glm::u64vec2 size = glm::max(sizeOf(frameOf(header)), sizeOf(header.dataWindow()));
        guard.raiseLimitsFor(size.x * size.y + exr.bytes.size());
        return ExrTexels{readTexels(exr.bytes, channels)};
    });
}

const GuardedReader<ExrRequest, ExrSizes> kReadExrSizes("exr-sizes", readSizes);
const GuardedReader<ExrRequest, ExrTexels> kReadExrTexels("exr-texels", readPicture);

}  // namespace

bool isExr(std::string_view bytes) {
    return bytes.starts_with("\x76\x2F\x31\x01");
}

FloatImage decodeExr(std::string_view bytes, const std::string& name,
                     const std::function<void(glm::u64vec2)>& checkSize) {
    const ExrSizes sizes = kReadExrSizes(name, {name, std::string(bytes)});
    checkSize(sizes.data);
    checkSize(sizes.frame);
    return kReadExrTexels(name, {name, std::string(bytes)}).image;
}

}  // namespace midsummer
