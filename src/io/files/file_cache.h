#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <mutex>

namespace midsummer {

/// Shares what was read from a file for as long as anyone holds it, and no longer.
/// Threads may ask at once; a file is still read only once.
template <typename Content, typename Variant = int>
class FileCache {
public:
    /// `variant` keeps apart different decodings of one file, such as colour and data.
    template <typename Reader>
    std::shared_ptr<const Content> get(const std::filesystem::path& path, const Reader& read,
                                       const Variant& variant = {}) {
        const std::shared_ptr<Entry> entry = entryFor({path.lexically_normal(), variant});
        const std::scoped_lock lock(entry->readMutex);
        std::shared_ptr<const Content> content = entry->content.lock();
        if (!content) entry->content = content = std::make_shared<const Content>(read(path));
        return content;
    }

private:
    using Key = std::pair<std::filesystem::path, Variant>;
    struct Entry {
        std::mutex readMutex;
        std::weak_ptr<const Content> content;
    };

    std::shared_ptr<Entry> entryFor(const Key& key) {
        const std::scoped_lock lock(entriesMutex_);
        std::shared_ptr<Entry>& entry = entries_[key];
        if (!entry) entry = std::make_shared<Entry>();
        return entry;
    }

    std::mutex entriesMutex_;
    std::map<Key, std::shared_ptr<Entry>> entries_;
};

}  // namespace midsummer
