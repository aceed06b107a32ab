// Linked into every executable of a sanitized build, so that it needs no variables to run.

// NOLINTBEGIN(readability-identifier-naming): the sanitizers' own names.
extern "C" {

/// Every report ends the program with a status that no test expects. GCC 12's leak check can
/// crash on its own wrong guess at the bounds of a loaded library's thread-local storage.
const char* __asan_default_options() {
    return "exitcode=70:allocator_may_return_null=1:quarantine_size_mb=64:intercept_tls_get_addr=0";
}

const char* __ubsan_default_options() {
    return "exitcode=70:print_stacktrace=1";
}

const char* __lsan_default_options() {
    return "print_suppressions=0";
}

/// What Mesa allocates once and never frees. Nothing of ours or of another library is listed.
const char* __lsan_default_suppressions() {
    return "leak:_dri.so\nleak:libgallium\nleak:libLLVM\nleak:libEGL_mesa\nleak:libGLX_mesa\n";
}

#ifdef __linux__
/// Once the driver is unloaded, its own variables look like leaks, and have no name to suppress.
int dlclose(void* /*library*/) {
    return 0;
}
#endif
}
// NOLINTEND(readability-identifier-naming)
