#pragma once

// The marker segments at the start of a JPEG file (ITU-T T.81, annex B).

#include <cstdint>
#include <string_view>
#include <vector>

namespace midsummer {

struct JpegSegment {
    uint8_t marker;
    std::string_view data;  ///< A part of the file's bytes, without the marker and the length.
};

inline bool isJpeg(std::string_view bytes) {
    return bytes.starts_with("\xFF\xD8");
}

/// The segments before the first scan. The last is cut short if the file is.
std::vector<JpegSegment> jpegSegments(std::string_view bytes);

}  // namespace midsummer
