#include "io/image/unread_formats.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/words.h"
#include "io/image/jpeg_segments.h"

namespace midsummer {
namespace {

using namespace std::string_view_literals;

constexpr const char* kReadFormats = "PNG, JPEG, WebP, BMP, TGA, DDS, HDR or EXR";

struct Signature {
    std::string_view format;
    std::string_view bytes;
    size_t offset = 0;
};

constexpr Signature kSignatures[] = {
    {"a KTX2 texture", "\xABKTX 20"},
    {"a KTX texture", "\xABKTX 11"},
    {"a Basis Universal texture", "sB\x13\0"sv},
    {"an ASTC texture", "\x13\xAB\xA1\x5C"},
    {"a PVR texture", "PVR\3"},
    {"a Valve (VTF) texture", "VTF\0"sv},
    {"a TIFF image", "II*\0"sv},
    {"a TIFF image", "MM\0*"sv},
    {"a BigTIFF image", "II+\0"sv},
    {"a BigTIFF image", "MM\0+"sv},
    {"a JPEG XL image", "\xFF\x0A"},
    {"a JPEG XL image", "JXL \r\n", 4},
    {"a JPEG 2000 image", "jP  \r\n", 4},
    {"a JPEG 2000 image", "\xFF\x4F\xFF\x51"},
    {"a JPEG XR image", "II\xBC"},
    {"a QOI image", "qoif"},
    {"a PFM image", "PF\n"},
    {"a PFM image", "Pf\n"},
    {"a GIMP (XCF) image", "gimp xcf"},
    {"a Photoshop (PSD) image in other than RGB of 8 or 16 bits", "8BPS"},
    {"a Terragen terrain", "TERRAGEN"},
    {"a PDF document", "%PDF"},
    {"a ZIP archive", "PK\3\4"},
    {"a gzip archive", "\x1F\x8B"},
};

/// The start-of-frame marker tells the coding process (ITU-T T.81, table B.1).
std::string_view unreadJpegProcess(std::string_view bytes) {
    for (const auto& [marker, data] : jpegSegments(bytes)) {
        if (marker == 0xC3) return "a lossless JPEG image";
        if (marker >= 0xC9 && marker <= 0xCB) return "an arithmetic-coded JPEG image";
        if ((marker == 0xC1 || marker == 0xC2) && data.starts_with('\x0C'))
            return "a 12-bit JPEG image";
    }
    return {};
}

/// Empty if it is none that we know.
std::string_view unreadFormat(std::string_view bytes) {
    const auto from = [bytes](size_t offset) {
        return bytes.substr(std::min(offset, bytes.size()));
    };
    for (const Signature& signature : kSignatures) {
        if (from(signature.offset).starts_with(signature.bytes)) return signature.format;
    }
    if (isJpeg(bytes)) return unreadJpegProcess(bytes);
    const std::string start = lowerCase(bytes.substr(0, 1024));
    const auto mentions = [&start](std::string_view word, size_t within = std::string::npos) {
        return start.find(word) < within;
    };
    // The ISO base media format lists its brands in its first box.
    if (from(4).starts_with("ftyp")) {
        if (mentions("avif", 64) || mentions("avis", 64)) return "an AVIF image";
        return mentions("hei", 64) || mentions("mif1", 64) ? "a HEIC image" : "a video";
    }
    if (mentions("<html") || mentions("<!doctype html")) return "a web page (HTML)";
    return mentions("<svg") ? "an SVG drawing" : "";
}

}  // namespace

std::string whyUnreadable(std::string_view bytes) {
    if (isLfsPointer(bytes)) {
        return "is a Git LFS pointer, not the image itself; fetch that with 'git lfs pull'";
    }
    const std::string_view format = unreadFormat(bytes);
    if (format.empty()) return fmt::format("not a readable {} image", kReadFormats);
    return fmt::format("is {}, which cannot be read; an image must be {}", format, kReadFormats);
}

}  // namespace midsummer
