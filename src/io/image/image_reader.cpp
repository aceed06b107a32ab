#include "io/image/image_reader.h"

#include <fmt/format.h>
#include <stb_image.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <memory>
#include <optional>

#include "base/error.h"
#include "io/files/input_file.h"
#include "io/files/little_endian.h"
#include "io/image/dds_reader.h"
#include "io/image/exif_orientation.h"
#include "io/image/exr_reader.h"
#include "io/image/image_length.h"
#include "io/image/raw_heightmap.h"
#include "io/image/unread_formats.h"
#include "io/image/webp_reader.h"

namespace midsummer {
namespace {

// Values from here on count as infinite. The sun's disc is 2e9 even in candelas per square metre.
constexpr float kMaxValue = 1e12F;

template <typename From, typename Convert>
auto converted(const Grid<From>& from, const Convert& convert) {
    Grid<decltype(convert(From()))> image(from.size);
    std::ranges::transform(from.texels, image.texels.begin(), convert);
    return image;
}

void checkImageSize(glm::u64vec2 size, const std::string& name, size_t maxTexels) {
    if (std::min(size.x, size.y) == 0) throw InputError(name + ": the image has no texels");
    if (std::max(size.x, size.y) > kMaxImageSide) {
        throw OversizedImage(fmt::format("{}: is {}x{}, but the limit for an image's side is {}",
                                         name, size.x, size.y, kMaxImageSide));
    }
    if (size.x * size.y > maxTexels) {
        throw OversizedImage(fmt::format("{}: is {}x{}, but the limit for this use is {} texels",
                                         name, size.x, size.y, maxTexels));
    }
}

/// An image file's bytes, or only its start if only the header is wanted.
class EncodedImage {
public:
    EncodedImage(std::string_view bytes, std::string name, size_t maxTexels,
                 Exif exif = Exif::Apply)
        : bytes_(bytes),
          name_(std::move(name)),
          maxTexels_(maxTexels),
          orientation_(exif == Exif::Apply ? exifOrientation(bytes) : 1) {}

    /// The size in the header, if these bytes hold one. Throws if it is over the limit.
    std::optional<glm::u64vec2> checkedSize() const {
        glm::ivec2 stated(0);
        glm::u64vec2 size(0);
        if (isDds(bytes_)) {
            size = ddsSize(bytes_, name_);
        } else if (const auto ofWebp = isWebp(bytes_) ? webpSize(bytes_) : std::nullopt) {
            size = *ofWebp;
        } else if (bytes_.starts_with("\x89PNG") && bytes_.size() > 24) {
            // stb_image refuses to give the size of a very large PNG, so read it from the IHDR
            // chunk.
            for (size_t at = 16; at < 24; ++at) {
                size[at < 20 ? 0 : 1] |= littleEndian(bytes_, at, 1) << 8 * (3 - at % 4);
            }
        } else if (stbi_info_from_memory(data(), length(), &stated.x, &stated.y, nullptr) != 0) {
            size = glm::abs(glm::i64vec2(stated));
        } else {
            return std::nullopt;
        }
        checkSize(size);
        return size;
    }

    bool isHdr() const { return isExr(bytes_) || stbi_is_hdr_from_memory(data(), length()) != 0; }
    bool is16Bit() const { return stbi_is_16_bit_from_memory(data(), length()) != 0; }

    Image decodeRgba8() const {
        if (!isDds(bytes_) && !isWebp(bytes_)) return load<glm::u8vec4>(stbi_load_from_memory);
        checkedSize();
        if (isDds(bytes_)) return decodeDds(bytes_, name_);
        return turnedUpright(decodeWebp(bytes_, name_), orientation_);
    }

    Grid<glm::u16vec4> decodeRgba16() const { return load<glm::u16vec4>(stbi_load_16_from_memory); }

    Grid<uint16_t> decodeGrey16() const {
        if (isWebp(bytes_)) {
            // These are the weights of luma (ITU-R BT.601) that stb gives the other formats.
            return converted(decodeRgba8(), [](glm::u8vec4 texel) {
                return static_cast<uint16_t>(257 *
                                             ((77 * texel.r + 150 * texel.g + 29 * texel.b) >> 8));
            });
        }
        if (!isDds(bytes_)) return load<uint16_t>(stbi_load_16_from_memory);
        checkedSize();
        Grid<uint16_t> grey16 = decodeDdsGrey16(bytes_, name_);
        if (!grey16.texels.empty()) return grey16;
        return converted(decodeRgba8(),
                         [](glm::u8vec4 texel) { return static_cast<uint16_t>(257 * texel.r); });
    }

    /// NaN becomes 0, and infinity becomes kMaxValue.
    FloatImage decodeFloats() const {
        FloatImage image = isExr(bytes_)
                               ? decodeExr(bytes_, name_, [this](auto size) { checkSize(size); })
                               : load<glm::vec4>(stbi_loadf_from_memory);
        for (glm::vec4& texel : image.texels) {
            texel = glm::mix(texel, glm::vec4(0), glm::isnan(texel));
            texel = glm::clamp(texel, -kMaxValue, kMaxValue);
        }
        return image;
    }

private:
    const stbi_uc* data() const { return reinterpret_cast<const stbi_uc*>(bytes_.data()); }
    int length() const { return static_cast<int>(bytes_.size()); }

    void checkSize(glm::u64vec2 size) const { checkImageSize(size, name_, maxTexels_); }

    /// Runs one of stb's loaders, for as many channels as make a texel.
    template <typename Texel, typename Value>
    Grid<Texel> load(Value* (*loader)(const stbi_uc*, int, int*, int*, int*, int)) const {
        const auto stated = checkedSize();
        if (!stated) throw InputError(name_ + ": " + whyUnreadable(bytes_));
        constexpr int kChannels = std::is_scalar_v<Texel> ? 1 : 4;
        glm::ivec2 size(0);
        int stored = 0;
        const std::unique_ptr<Value, void (*)(void*)> values(
            isTruncated(bytes_, *stated)
                ? nullptr
                : loader(data(), length(), &size.x, &size.y, &stored, kChannels),
            stbi_image_free);
        if (!values) throw InputError(name_ + ": the image is damaged or cut short");
        Grid<Texel> image(size);
        std::copy_n(reinterpret_cast<const Texel*>(values.get()), image.texels.size(),
                    image.texels.begin());
        return turnedUpright(std::move(image), orientation_);
    }

    std::string_view bytes_;
    std::string name_;
    size_t maxTexels_;
    int orientation_;
};

/// Looks at the header first, so that an image over the limit is not even read.
std::string readImageFile(const std::filesystem::path& path, size_t maxTexels) {
    constexpr size_t kHeaderBytes = 65536;
    std::string start = readFile(path, kHeaderBytes);
    if (start.size() < kHeaderBytes) return start;
    EncodedImage(start, path.string(), maxTexels).checkedSize();
    return readFile(path);
}

/// A raw heightmap may start with any bytes, so only a long signature overrules its name.
bool isRawHeightmap(const std::filesystem::path& path) {
    if (!namesRawHeightmap(path)) return false;
    const std::string start = readFile(path, 32);
    return !start.starts_with("\x89PNG") && !isExr(start) && !isDds(start) && !isWebp(start) &&
           !isLfsPointer(start);
}

GreyImage readRawHeightmap(const std::filesystem::path& path) {
    const size_t side = rawHeightmapSide(path, std::filesystem::file_size(path));
    checkImageSize(glm::u64vec2(side), path.string(), kMaxGreyTexels);
    return decodeRawHeightmap(readFile(path), path);
}

/// Some tools write heights in metres and not from 0 to 1. Larger values than this limit would
/// overflow in later arithmetic.
float clampedGrey(float grey) {
    constexpr float kMaxGrey = 1e5F;
    return std::clamp(grey, -kMaxGrey, +kMaxGrey);
}

/// An infinite value takes that of its brightest finite neighbour. A sun that overflowed its file's
/// half floats then stays as bright as its rim, and a stray texel lights nothing.
void replaceInfinities(FloatImage& image) {
    const auto brightestAround = [&image](int x, int y, int channel) {
        float brightest = 0;
        for (int row = std::max(y - 1, 0); row < std::min(y + 2, image.size.y); ++row) {
            for (int column = std::max(x - 1, 0); column < std::min(x + 2, image.size.x);
                 ++column) {
                const float value = image.at(column, row)[channel];
                if (value < kMaxValue) brightest = std::max(brightest, value);
            }
        }
        return brightest;
    };
    for (int y = 0; y < image.size.y; ++y) {
        for (int x = 0; x < image.size.x; ++x) {
            for (int channel = 0; channel < 3; ++channel) {
                float& value = image.at(x, y)[channel];
                if (value >= kMaxValue) value = brightestAround(x, y, channel);
            }
        }
    }
}

template <typename Value>
FloatImage decodeSrgb(const Grid<glm::vec<4, Value>>& image) {
    constexpr float kWhite = std::numeric_limits<Value>::max();
    std::vector<float> linear(size_t{std::numeric_limits<Value>::max()} + 1);
    for (size_t code = 0; code < linear.size(); ++code) {
        linear[code] = linearFromSrgb(static_cast<float>(code) / kWhite);
    }
    return converted(image, [&linear](glm::vec<4, Value> texel) {
        return glm::vec4(linear[texel.r], linear[texel.g], linear[texel.b], texel.a / kWhite);
    });
}

}  // namespace

Image decodeImage(std::string_view bytes, const std::string& name, MapContent content, Exif exif) {
    const EncodedImage file(bytes, name, kMaxTextureTexels, exif);
    if (!file.isHdr()) return file.decodeRgba8();
    const EncodedImage floats(bytes, name, kMaxPanoramaTexels);
    return converted(floats.decodeFloats(), [content](glm::vec4 texel) {
        texel = glm::clamp(texel, 0.0F, 1.0F);
        for (int channel = 0; channel < 3 && content == MapContent::Color; ++channel) {
            texel[channel] = srgbFromLinear(texel[channel]);
        }
        return glm::u8vec4(255.0F * texel + 0.5F);
    });
}

Image readImage(const std::filesystem::path& path) {
    return decodeImage(readImageFile(path, kMaxTextureTexels), path.string());
}

std::shared_ptr<const Image> sharedImage(FileCache<Image>& cache, const std::filesystem::path& path,
                                         MapContent content, Exif exif) {
    const auto read = [content, exif](const std::filesystem::path& file) {
        return decodeImage(readImageFile(file, kMaxTextureTexels), file.string(), content, exif);
    };
    return cache.get(path, read, 2 * static_cast<int>(content) + static_cast<int>(exif));
}

GreyImage readGreyImage(const std::filesystem::path& path) {
    if (isRawHeightmap(path)) return converted(readRawHeightmap(path), clampedGrey);
    const std::string bytes = readImageFile(path, kMaxGreyTexels);
    const EncodedImage file(bytes, path.string(), kMaxGreyTexels);
    if (file.isHdr()) {
        return converted(file.decodeFloats(), [](glm::vec4 texel) { return clampedGrey(texel.r); });
    }
    return converted(file.decodeGrey16(),
                     [](uint16_t grey) { return static_cast<float>(grey) / 65535.0F; });
}

FloatImage readFloatImage(const std::filesystem::path& path, size_t maxTexels) {
    const std::string bytes = readImageFile(path, maxTexels);
    const EncodedImage file(bytes, path.string(), maxTexels);
    if (!file.isHdr()) {
        return file.is16Bit() ? decodeSrgb(file.decodeRgba16()) : decodeSrgb(file.decodeRgba8());
    }
    FloatImage image = file.decodeFloats();
    for (glm::vec4& texel : image.texels) {
        texel = glm::clamp(texel, glm::vec4(0), glm::vec4(glm::vec3(kMaxValue), 1));
    }
    replaceInfinities(image);
    return image;
}

std::array<FloatImage, 6> readDdsCube(const std::filesystem::path& path) {
    const std::string bytes = readImageFile(path, kMaxSkyFaceTexels);
    const glm::u64vec2 size = ddsSize(bytes, path.string());
    if (size.x != size.y) throw InputError(path.string() + ": the cube's faces are not square");
    std::array<FloatImage, 6> faces;
    for (size_t face = 0; face < faces.size(); ++face)
        faces[face] = decodeSrgb(decodeDds(bytes, path.string(), face));
    return faces;
}

}  // namespace midsummer
