#pragma once

// What llvmpipe, Mesa's rasteriser for the CPU, needs in order to keep every core busy.

namespace midsummer::gl {

bool isLlvmpipe();

/// llvmpipe's other threads wait until a flush, while this one transforms triangles or prepares the
/// next pass. A GPU needs no such hint, and one that draws in tiles would pay for it.
void startRasterising();

/// If llvmpipe has a thread for each core, gives each its own. Linux often wakes two on one core,
/// and a pass is over before it moves either.
void spreadRasteriserThreads();

}  // namespace midsummer::gl
