#pragma once

// Converts the bump, opacity and specular maps of older formats to the maps of a Material.

#include "base/image.h"

namespace midsummer {

/// Tells a normal map from a height map: a tangent-space normal map is mostly blue.
bool isNormalMap(const Image& image);

/// Converts a tiling bump (height) map to a normal map with green up, by central differences.
Image normalMapFromHeights(const Image& heights, int channel);

/// A copy of `colors`, or white if that is null, with alpha taken from a channel of `opacity`,
/// which may be kAlphaOrGrey.
Image withOpacity(const Image* colors, const Image& opacity, int channel);

/// Converts a map that scales a Phong exponent to a roughness map.
Image roughnessMapFromExponents(const Image& scales, int channel, float exponent);

/// Whether no texel has more hue than lossy compression leaves.
bool isGrey(const Image& image);

/// Splits each colour into its tint at full brightness, and in alpha its brightness.
Image tintAndStrength(const Image& colors);

}  // namespace midsummer
