#pragma once

namespace bench {

/// Stops the C library from handing freed memory back to the system, where it has a way to say so.
/// Otherwise the page faults in a timed run depend on what the run before it happened to free.
void keep_freed_memory();

} // namespace bench
