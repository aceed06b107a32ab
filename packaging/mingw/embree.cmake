# Added to Embree's build. A static oneTBB links to this, but does not look for it.

find_package(Threads REQUIRED)
