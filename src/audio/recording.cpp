#include "audio/recording.h"

#include <algorithm>

#include "audio/device.h"
#include "audio/player.h"
#include "base/error.h"

namespace midsummer::audio {
namespace {

/// The listener moves once a block, and OpenAL fades between its places.
constexpr size_t kBlockFrames = kSampleRate / 100;
constexpr double kBlockSeconds = static_cast<double>(kBlockFrames) / kSampleRate;

void appendLittleEndian(std::string& bytes, size_t value, int width) {
    for (int byte = 0; byte < width; ++byte) bytes.push_back(static_cast<char>(value >> 8 * byte));
}

}  // namespace

std::vector<int16_t> record(const Scene& scene, double start, double seconds,
                            const ListenerPath& listenerAt) {
    Scene moment = scene;
    const auto cuesAt = [&](double from, double to) {
        moment.time = from;  // The hour, which nocturnal sounds follow, may run.
        return cuesHeard(moment, from, to);
    };
    const ListenerPath standing = [&](double) { return scene.camera; };
    return record(cuesAt, start, seconds, listenerAt ? listenerAt : standing,
                  scene.audio.mute ? 0 : scene.audio.volume);
}

std::vector<int16_t> record(const std::function<std::vector<Cue>(double, double)>& cuesAt,
                            double start, double seconds, const ListenerPath& listenerAt,
                            float volume) {
    const auto device = Device::openLoopback();
    Player player(2 * kBlockSeconds);
    const size_t frames = samplesIn(std::max(seconds, 0.0));
    std::vector<int16_t> stereo;
    stereo.reserve(2 * frames);
    std::vector<Cue> cues;
    std::vector<float> block;
    for (size_t frame = 0; frame < frames; frame += kBlockFrames) {
        const double time = start + static_cast<double>(frame) / kSampleRate;
        if (frame % kSampleRate == 0) cues = cuesAt(time, time + 1 + 2 * kBlockSeconds);
        player.play(cues, time, listenerAt(time), volume);
        block.resize(2 * std::min(kBlockFrames, frames - frame));
        device->mix(block);
        std::ranges::copy(quantised(block), std::back_inserter(stereo));
    }
    return stereo;
}

std::string encodeWav(std::span<const int16_t> stereo) {
    constexpr size_t kHeaderBytes = 36;  // After the first chunk's own size.
    constexpr size_t kFrameBytes = 4;
    if (stereo.size_bytes() > UINT32_MAX - kHeaderBytes) {
        throw InputError("the sound is too long for a WAV file, which holds six hours");
    }
    std::string bytes = "RIFF";
    appendLittleEndian(bytes, kHeaderBytes + stereo.size_bytes(), 4);
    bytes += "WAVEfmt ";
    appendLittleEndian(bytes, 16, 4);  // The size of this chunk.
    appendLittleEndian(bytes, 1, 2);   // Linear PCM.
    appendLittleEndian(bytes, 2, 2);   // Channels.
    appendLittleEndian(bytes, kSampleRate, 4);
    appendLittleEndian(bytes, kSampleRate * kFrameBytes, 4);
    appendLittleEndian(bytes, kFrameBytes, 2);
    appendLittleEndian(bytes, 16, 2);  // Bits in a sample.
    bytes += "data";
    appendLittleEndian(bytes, stereo.size_bytes(), 4);
    for (const int16_t sample : stereo) appendLittleEndian(bytes, static_cast<uint16_t>(sample), 2);
    return bytes;
}

}  // namespace midsummer::audio
