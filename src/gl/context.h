#pragma once

#include <memory>
#include <string>
#include <string_view>

namespace midsummer::gl {

class EglContext;
class GlfwContext;

using Function = void (*)();
using FunctionFinder = Function (*)(const char* name);

/// Loads the current context's functions. Throws, saying what it found, below OpenGL 4.1.
void loadFunctions(FunctionFinder find);

/// The driver's name for the device, such as "llvmpipe (LLVM 15.0.6, 256 bits)".
std::string rendererName();

/// Throws if OpenGL has recorded an error since the last call.
void throwOnError(std::string_view during);

/// An OpenGL 4.1 core context that shows nothing, current while it lives. It comes from EGL, which
/// needs no display, or else from a hidden window.
class HeadlessContext {
public:
    HeadlessContext();
    HeadlessContext(const HeadlessContext&) = delete;
    HeadlessContext& operator=(const HeadlessContext&) = delete;
    ~HeadlessContext();

private:
    std::unique_ptr<EglContext> egl_;
    std::unique_ptr<GlfwContext> hiddenWindow_;
};

}  // namespace midsummer::gl
