//! One static library for both of the Rust peers, since each would bring its own runtime.

mod aho_corasick_shim;
mod memchr_shim;
