#include "gl/egl_context.h"

#ifdef MIDSUMMER_EGL

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <array>
#include <vector>

#include "gl/context.h"

namespace midsummer::gl {
namespace {

/// Mesa's surfaceless platform first; then each device, which is how NVIDIA's driver is reached.
std::vector<EGLDisplay> candidateDisplays() {
    std::vector<EGLDisplay> displays{
        eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr)};
    const auto queryDevices =
        reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"));
    std::array<EGLDeviceEXT, 16> devices{};
    EGLint count = 0;
    if (queryDevices != nullptr) queryDevices(devices.size(), devices.data(), &count);
    for (EGLint index = 0; index < count; ++index) {
        displays.push_back(
            eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, devices.at(index), nullptr));
    }
    return displays;
}

/// With `anyVersion`, the context serves only to tell the user what the driver offers.
EGLContext makeCurrentContext(EGLDisplay display, bool anyVersion) {
    constexpr std::array<EGLint, 7> kCore41{EGL_CONTEXT_MAJOR_VERSION,
                                            4,
                                            EGL_CONTEXT_MINOR_VERSION,
                                            1,
                                            EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                            EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                            EGL_NONE};
    if (eglInitialize(display, nullptr, nullptr) == EGL_FALSE) return EGL_NO_CONTEXT;
    eglBindAPI(EGL_OPENGL_API);
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT,
                                          anyVersion ? nullptr : kCore41.data());
    if (context != EGL_NO_CONTEXT &&
        eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context) == EGL_TRUE) {
        return context;
    }
    eglTerminate(display);
    return EGL_NO_CONTEXT;
}

}  // namespace

std::unique_ptr<EglContext> EglContext::open() {
    for (const bool anyVersion : {false, true}) {
        for (EGLDisplay display : candidateDisplays()) {
            EGLContext context = makeCurrentContext(display, anyVersion);
            if (context == EGL_NO_CONTEXT) continue;
            auto opened = std::make_unique<EglContext>(display, context);
            loadFunctions(eglGetProcAddress);
            return opened;
        }
    }
    return nullptr;
}

EglContext::~EglContext() {
    eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglDestroyContext(display_, context_);
    eglTerminate(display_);
}

}  // namespace midsummer::gl

#else

namespace midsummer::gl {

std::unique_ptr<EglContext> EglContext::open() {
    return nullptr;
}

EglContext::~EglContext() = default;

}  // namespace midsummer::gl

#endif
