#include "io/image/jpeg_segments.h"

#include <algorithm>

namespace midsummer {

std::vector<JpegSegment> jpegSegments(std::string_view bytes) {
    constexpr uint8_t kFill = 0xFF;
    constexpr uint8_t kStartOfScan = 0xDA;
    const auto byteAt = [bytes](size_t at) { return static_cast<uint8_t>(bytes[at]); };
    std::vector<JpegSegment> segments;
    size_t at = 2;
    while (at + 4 < bytes.size() && byteAt(at) == kFill && byteAt(at + 1) != kStartOfScan) {
        if (byteAt(at + 1) == kFill) {
            ++at;
            continue;
        }
        // The length counts its own two bytes.
        const size_t length = std::max(256 * byteAt(at + 2) + byteAt(at + 3), 2);
        segments.push_back({byteAt(at + 1), bytes.substr(at + 4, length - 2)});
        at += 2 + length;
    }
    return segments;
}

}  // namespace midsummer
