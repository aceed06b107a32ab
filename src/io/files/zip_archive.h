#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace midsummer {

/// Reads the files in a zip archive, through minizip. Throws InputError, naming the archive.
class ZipArchive {
public:
    explicit ZipArchive(const std::filesystem::path& path);

    /// The paths of its files, in lower case and with no slash in front.
    std::vector<std::string> names() const;
    bool has(std::string_view name) const { return find(name) != nullptr; }

    /// Calls `visit` with one block of a file after another, and with the fraction that is done.
    /// Letter case and a slash in front of the name do not matter.
    void stream(std::string_view name, const std::function<void(std::string_view, float)>& visit);
    std::string read(std::string_view name);

private:
    struct Entry {
        std::string name;
        uint64_t directoryOffset;
        uint64_t bytes;
        bool encrypted;
    };

    const Entry* find(std::string_view name) const;
    [[noreturn]] void refuse(std::string_view cause) const;

    std::string file_;
    std::unique_ptr<void, int (*)(void*)> zip_;
    std::vector<Entry> entries_;
    uint64_t maxBytes_;  ///< How much may be unpacked in all.
    uint64_t bytesUnpacked_ = 0;
};

}  // namespace midsummer
