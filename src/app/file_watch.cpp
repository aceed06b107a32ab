#include "app/file_watch.h"

#include <utility>

namespace midsummer {

void FileWatch::watch(const std::set<std::filesystem::path>& paths) {
    std::erase_if(files_, [&](const auto& file) { return !paths.contains(file.first); });
    for (const std::filesystem::path& path : paths) {
        if (files_.contains(path)) continue;
        const FileStamp stamp = stampOf(path);
        files_[path] = {stamp, stamp};
    }
}

bool FileWatch::takeChange() {
    bool changed = false;
    bool steady = true;
    for (auto& [path, stamps] : files_) {
        const FileStamp now = stampOf(path);
        steady &= std::exchange(stamps.seen, now) == now;
        changed |= now != stamps.reported;
    }
    if (!changed || !steady) return false;
    for (auto& file : files_) file.second.reported = file.second.seen;
    return true;
}

}  // namespace midsummer
