#include "io/image/image_length.h"

#include "io/files/little_endian.h"
#include "io/image/jpeg_segments.h"

namespace midsummer {
namespace {

constexpr size_t kNotFound = std::string_view::npos;

/// Each endOf function returns the offset at which the image data ends. In a truncated file, that
/// is beyond the last byte.
size_t endOfBmp(std::string_view bytes, glm::u64vec2 size) {
    const bool oldHeader = littleEndian(bytes, 14, 4) == 12;
    const size_t rowBytes = (size.x * littleEndian(bytes, oldHeader ? 24 : 28, 2) + 7) / 8;
    return littleEndian(bytes, 10, 4) + (size.y - 1) * ((rowBytes + 3) / 4 * 4) + rowBytes;
}

size_t endOfTga(std::string_view bytes, glm::u64vec2 size) {
    const auto byteAt = [bytes](size_t offset) { return littleEndian(bytes, offset, 1); };
    const size_t palette = byteAt(1) * littleEndian(bytes, 5, 2) * ((byteAt(7) + 7) / 8);
    const size_t texelBytes = (byteAt(16) + 7) / 8;
    size_t at = 18 + byteAt(0) + palette;
    const bool runLengthEncoded = byteAt(2) >= 8;
    if (!runLengthEncoded) return at + size.x * size.y * texelBytes;
    for (size_t done = 0; done < size.x * size.y && at <= bytes.size();) {
        const size_t count = (byteAt(at) & 127) + 1;
        at += 1 + (byteAt(at) >= 128 ? 1 : count) * texelBytes;
        done += count;
    }
    return at;
}

size_t endOfRadiance(std::string_view bytes, glm::u64vec2 size) {
    const size_t blankLine = bytes.find("\n\n");
    size_t at = blankLine == kNotFound ? kNotFound : bytes.find('\n', blankLine + 2);
    if (at++ == kNotFound) return kNotFound;
    const bool runLengthEncoded = size.x >= 8 && bytes.substr(at).starts_with("\2\2");
    if (!runLengthEncoded) return at + 4 * size.x * size.y;
    for (size_t row = 0; row < size.y; ++row) {
        at += 4;
        for (size_t done = 0; done < 4 * size.x;) {
            const size_t code = littleEndian(bytes, at, 1);
            if (code == 0) return kNotFound;
            at += code > 128 ? 2 : 1 + code;
            done += code > 128 ? code - 128 : code;
        }
    }
    return at;
}

/// Steps over the segments before the first scan, since they may hold a whole thumbnail.
size_t endOfJpeg(std::string_view bytes) {
    const std::vector<JpegSegment> segments = jpegSegments(bytes);
    if (segments.empty()) return bytes.find("\xFF\xD9");
    const std::string_view last = segments.back().data;
    return bytes.find("\xFF\xD9", static_cast<size_t>(last.data() - bytes.data()) + last.size());
}

bool isTga(std::string_view bytes) {
    // TGA has no signature. Its second byte is 0 or 1, which it is in none of the other formats.
    return littleEndian(bytes, 1, 1) <= 1;
}

}  // namespace

bool isTruncated(std::string_view bytes, glm::u64vec2 size) {
    const size_t end = bytes.starts_with("BM")   ? endOfBmp(bytes, size)
                       : bytes.starts_with("#?") ? endOfRadiance(bytes, size)
                       : isJpeg(bytes)           ? endOfJpeg(bytes)
                       : isTga(bytes)            ? endOfTga(bytes, size)
                                                 : 0;
    return end > bytes.size();
}

}  // namespace midsummer
