#pragma once

// Assimp and tinyexr can crash, loop for ever or allocate without bound on a damaged file. They
// run in a child process, with time and memory in proportion to their input, so that such a file
// is refused like any other. Where there is no fork, they run in this process.

#include <functional>
#include <string>
#include <type_traits>
#include <vector>

namespace midsummer {

/// Carries values from the child to its parent. The same calls write in one and read in the other.
/// A type that is not plain bytes, a string or a vector lists its members in `carry(Wire&)`.
class Wire {
public:
    Wire(int descriptor, bool writes) : descriptor_(descriptor), writes_(writes) {}

    template <typename... Values>
    void operator()(Values&... values) {
        (carry(values), ...);
    }

private:
    template <typename Value>
    void carry(Value& value) {
        if constexpr (std::is_trivially_copyable_v<Value>) {
            carryBytes(&value, sizeof value);
        } else if constexpr (requires { value.carry(*this); }) {
            value.carry(*this);
        } else {
            size_t size = value.size();
            carry(size);
            value.resize(size);
            if constexpr (std::is_trivially_copyable_v<typename Value::value_type>) {
                carryBytes(value.data(), size * sizeof(typename Value::value_type));
            } else {
                for (auto& element : value) carry(element);
            }
        }
    }
    void carryBytes(void* bytes, size_t count) const;

    int descriptor_;
    bool writes_;
};

/// What work in a child may ask of its keeper.
struct Keeper {
    /// Grants the time and memory that reading this many more bytes may take.
    std::function<void(size_t)> allowFor;
    /// Tells the share that is done, from 0 to 1.
    std::function<void(float)> report;
};

/// Runs `work` in a child, and brings back what `carry` lists. The child has one thread, so `work`
/// must use no TBB and take no lock that other threads use. An InputError from it is thrown here;
/// a crash or an overrun becomes one that names `file`. `progress` may be empty.
void readGuarded(const std::string& file, const std::function<void(const Keeper&)>& work,
                 const std::function<void(Wire&)>& carry,
                 const std::function<void(float)>& progress = {});
/// Runs `work` in this process, with no limits.
void readUnguarded(const std::function<void(const Keeper&)>& work,
                   const std::function<void(float)>& progress);

}  // namespace midsummer
