#include "io/image/exif_orientation.h"

#include "io/files/little_endian.h"
#include "io/image/jpeg_segments.h"
#include "io/image/webp_reader.h"

namespace midsummer {
namespace {

/// JPEG puts this before the Exif data, and some writers do so in the other formats too.
constexpr std::string_view kExifPrefix("Exif\0\0", 6);

uint64_t bigEndian(std::string_view bytes, size_t offset, size_t count) {
    uint64_t number = 0;
    for (size_t index = 0; index < count; ++index) {
        number = number << 8 | littleEndian(bytes, offset + index, 1);
    }
    return number;
}

/// Empty if the file has none.
std::string_view findExif(std::string_view bytes) {
    if (isJpeg(bytes)) {
        constexpr uint8_t kApp1 = 0xE1;
        for (const auto& [marker, data] : jpegSegments(bytes)) {
            if (marker == kApp1 && data.starts_with(kExifPrefix)) return data;
        }
    } else if (bytes.starts_with("\x89PNG")) {
        // A chunk is a length, a type, the data and a checksum.
        for (size_t at = 8; at + 8 <= bytes.size();) {
            const size_t length = bigEndian(bytes, at, 4);
            if (bytes.substr(at + 4, 4) == "eXIf") return bytes.substr(at + 8, length);
            at += 12 + length;
        }
    } else if (isWebp(bytes)) {
        // A chunk is a type, a length and the data, padded to an even length.
        for (size_t at = 12; at + 8 <= bytes.size();) {
            const size_t length = littleEndian(bytes, at + 4, 4);
            if (bytes.substr(at, 4) == "EXIF") return bytes.substr(at + 8, length);
            at += 8 + length + length % 2;
        }
    }
    return {};
}

}  // namespace

int exifOrientation(std::string_view bytes) {
    constexpr uint64_t kOrientationTag = 0x112;
    constexpr uint64_t kLongType = 4;
    constexpr size_t kEntryBytes = 12;
    // The data is laid out as a TIFF file: a byte order, the number 42, and the offset of a
    // directory. That is a count and then entries, each a tag, a type, a count and a value.
    std::string_view tiff = findExif(bytes);
    if (tiff.starts_with(kExifPrefix)) tiff.remove_prefix(kExifPrefix.size());
    const auto number = tiff.starts_with("MM") ? bigEndian : littleEndian;
    if (number(tiff, 2, 2) != 42) return 1;
    const size_t directory = number(tiff, 4, 4);
    for (size_t index = 0; index < number(tiff, directory, 2); ++index) {
        const size_t entry = directory + 2 + index * kEntryBytes;
        if (number(tiff, entry, 2) != kOrientationTag) continue;
        const size_t width = number(tiff, entry + 2, 2) == kLongType ? 4 : 2;
        const uint64_t value = number(tiff, entry + 8, width);
        return value >= 1 && value <= 8 ? static_cast<int>(value) : 1;
    }
    return 1;
}

}  // namespace midsummer
