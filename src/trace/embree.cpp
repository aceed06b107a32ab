#include "trace/embree.h"

#include <fmt/format.h>

#include <stdexcept>

namespace midsummer::embree {
namespace {

void throwOnError(RTCDevice failed) {
    const RTCError error = rtcGetDeviceError(failed);
    if (error == RTC_ERROR_NONE) return;
    if (error == RTC_ERROR_OUT_OF_MEMORY) throw std::bad_alloc();
    throw std::runtime_error(
        fmt::format("Embree, which traces rays, failed with error {}", static_cast<int>(error)));
}

RTCDevice newDevice() {
    RTCDevice created = rtcNewDevice(nullptr);
    throwOnError(created);
    if (rtcGetDeviceProperty(created, RTC_DEVICE_PROPERTY_FILTER_FUNCTION_SUPPORTED) == 0)
        throw std::runtime_error("this Embree was built without filter functions");
    return created;
}

}  // namespace

RTCDevice device() {
    // It is never released, since that could come after oneTBB has shut down.
    static RTCDevice shared = newDevice();
    return shared;
}

Bvh newBvh(RTCSceneFlags extraFlags) {
#if MIDSUMMER_EMBREE_VERSION >= 4
    int flags = RTC_SCENE_FLAG_FILTER_FUNCTION_IN_ARGUMENTS;
#else
    int flags = RTC_SCENE_FLAG_CONTEXT_FILTER_FUNCTION;
#endif
    flags |= extraFlags;
    Bvh bvh(rtcNewScene(device()));
    throwOnError(device());
    rtcSetSceneFlags(bvh.get(), static_cast<RTCSceneFlags>(flags));
    // The higher quality splits triangles, and a filter would then meet some of them twice.
    rtcSetSceneBuildQuality(bvh.get(), RTC_BUILD_QUALITY_MEDIUM);
    return bvh;
}

void attach(const Bvh& bvh, RTCGeometry geometry, size_t id) {
    rtcCommitGeometry(geometry);
    rtcAttachGeometryByID(bvh.get(), geometry, static_cast<unsigned>(id));
    rtcReleaseGeometry(geometry);
}

void build(const Bvh& bvh) {
    rtcCommitScene(bvh.get());
    throwOnError(device());
}

}  // namespace midsummer::embree
