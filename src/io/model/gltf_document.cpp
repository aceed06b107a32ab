#include "io/model/gltf_document.h"

#include <algorithm>

#include "base/error.h"
#include "base/utf8.h"

namespace midsummer::gltf {

using tinygltf::Value;

void Import::warn(const std::string& text) const {
    std::string warning = path.string() + ": " + onOneLine(text);
    if (std::ranges::count(model.warnings, warning) == 0)
        model.warnings.push_back(std::move(warning));
}

void Import::checkLimit(size_t count, size_t limit, std::string_view what) const {
    if (count <= limit) return;
    throw InputError(fmt::format("{}: has {} {} or more, but the limit is {}", path.string(), count,
                                 what, limit));
}

void Import::allowExpansion(size_t bytes) const {
    // The guard allows hundreds of bytes of memory for each byte that is read.
    constexpr size_t kBytesMadePerByteRead = 50;
    guard.raiseLimitsFor(bytes / kBytesMadePerByteRead);
}

Properties::Properties(const tinygltf::ExtensionMap& extensions, const std::string& name)
    : name_(name) {
    const auto found = extensions.find(name);
    if (found != extensions.end() && found->second.IsObject()) object_ = &found->second;
}

Properties::Properties(const Value* object, std::string name)
    : object_(object), name_(std::move(name)) {}

const Value* Properties::find(const std::string& key) const {
    return object_ != nullptr && object_->Has(key) ? &object_->Get(key) : nullptr;
}

void Properties::require(bool holds, const std::string& key, std::string_view kind) const {
    if (!holds) throw Fault("{}.{} is not {}", name_, key, kind);
}

float Properties::number(const std::string& key, float fallback) const {
    const Value* value = find(key);
    if (value == nullptr) return fallback;
    require(value->IsNumber(), key, "a number");
    return static_cast<float>(value->GetNumberAsDouble());
}

int Properties::index(const std::string& key, int fallback) const {
    const Value* value = find(key);
    if (value == nullptr) return fallback;
    require(value->IsInt(), key, "a whole number");
    return value->GetNumberAsInt();
}

bool Properties::flag(const std::string& key, bool fallback) const {
    const Value* value = find(key);
    if (value == nullptr) return fallback;
    require(value->IsBool(), key, "true or false");
    return value->Get<bool>();
}

std::string Properties::text(const std::string& key) const {
    const Value* value = find(key);
    if (value == nullptr) return {};
    require(value->IsString(), key, "text");
    return value->Get<std::string>();
}

Properties Properties::object(const std::string& key) const {
    const Value* value = find(key);
    require(value == nullptr || value->IsObject(), key, "an object");
    return {value, name_ + "." + key};
}

const Value::Array& Properties::list(const std::string& key) const {
    static const Value::Array kEmpty;
    const Value* value = find(key);
    if (value == nullptr) return kEmpty;
    require(value->IsArray(), key, "a list");
    return value->Get<Value::Array>();
}

std::vector<int> Properties::indices(const std::string& key) const {
    std::vector<int> found;
    for (const Value& value : list(key)) {
        require(value.IsInt(), key, "a list of whole numbers");
        found.push_back(value.GetNumberAsInt());
    }
    return found;
}

std::vector<Properties> Properties::objects(const std::string& key) const {
    std::vector<Properties> found;
    for (const Value& value : list(key)) {
        require(value.IsObject(), key, "a list of objects");
        found.push_back({&value, name_ + "." + key});
    }
    return found;
}

void Properties::readNumbers(const std::string& key, float* numbers, size_t count) const {
    const Value::Array& values = list(key);
    if (values.empty()) return;
    require(values.size() == count && std::ranges::all_of(values, &Value::IsNumber), key,
            fmt::format("{} numbers", count));
    for (size_t index = 0; index < count; ++index) {
        numbers[index] = static_cast<float>(values[index].GetNumberAsDouble());
    }
}

}  // namespace midsummer::gltf
