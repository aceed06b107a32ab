#include "fuzzing.h"
#include "io/image/exif_orientation.h"
#include "io/image/unread_formats.h"

void midsummer::parse(std::string_view bytes) {
    const int orientation = exifOrientation(bytes);
    require(orientation >= 1 && orientation <= 8, "the orientation is one of the eight");
    require(!whyUnreadable(bytes).empty(), "any file can be refused with a cause");
}
