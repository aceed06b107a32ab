#pragma once

// The syntax of PLY (Turk 1994, "The PLY Polygon File Format"): a header that declares elements and
// their properties, and then each element's records, as text or in binary. Everything here throws
// InputError with the cause but no file name.

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace midsummer {

struct PlyType {
    enum class Kind { Signed, Unsigned, Real };
    Kind kind = Kind::Real;
    size_t bytes = 4;
};

struct PlyProperty {
    std::string name;  ///< In lower case.
    PlyType type;
    std::optional<PlyType> lengthType;  ///< For a list, the type of its length.
};

struct PlyElement {
    std::string name;  ///< In lower case.
    uint64_t count = 0;
    std::vector<PlyProperty> properties;

    /// The index of the first of these that is a property with one value.
    std::optional<size_t> scalar(std::initializer_list<std::string_view> names) const;
    /// The index of the first of these that is a list.
    std::optional<size_t> list(std::initializer_list<std::string_view> names) const;
    /// The indices of several properties with one value each, or none unless it has them all.
    std::vector<size_t> scalars(std::initializer_list<std::string_view> names) const;
};

/// The values of one vertex, face or other record, by the index of their property.
struct PlyRecord {
    std::vector<double> values;
    std::vector<size_t> starts;  ///< Of each property in `values`, and then their end.

    double operator[](size_t property) const { return values[starts[property]]; }
    std::span<const double> list(size_t property) const {
        return std::span(values).subspan(starts[property], starts[property + 1] - starts[property]);
    }
};

class PlyReader {
public:
    /// Reads the header. The bytes must outlive the reader.
    explicit PlyReader(std::string_view bytes);

    const std::vector<PlyElement>& elements() const { return elements_; }
    const std::vector<std::string>& comments() const { return comments_; }

    /// Refuses a count that the rest of the file is too short to hold. After this, it is safe to
    /// reserve memory for the records.
    void requireRoomFor(const PlyElement& element) const;
    /// Reads the next record, which is number `index` of `element`. Records come in the header's
    /// order, and the result is valid until the next call.
    const PlyRecord& read(const PlyElement& element, uint64_t index);
    void skip(const PlyElement& element);

    size_t bytesLeft() const { return rest_.size(); }
    /// Whether a line of text had more values than the header declares.
    bool skippedValues() const { return skippedValues_; }

private:
    enum class Format { Ascii, LittleEndian, BigEndian };

    void parseHeaderLine(std::string_view line);
    void countLines();
    std::optional<double> readText();
    std::optional<double> readBinary(PlyType type);

    std::string_view rest_;
    std::optional<Format> format_;
    std::vector<PlyElement> elements_;
    std::vector<std::string> comments_;
    PlyRecord record_;
    /// Text usually has a line for each record, and then a line of the wrong length is noticed.
    /// Otherwise, line breaks mean no more than spaces.
    bool linePerRecord_ = false;
    bool skippedValues_ = false;
};

}  // namespace midsummer
