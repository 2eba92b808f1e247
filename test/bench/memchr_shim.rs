//! Rust's memchr::memmem, for the benchmark to call.

use memchr::memmem::Finder;
use std::slice::from_raw_parts;

#[no_mangle]
pub unsafe extern "C" fn finder_new(pattern: *const u8, size: usize) -> *mut Finder<'static> {
    Box::into_raw(Box::new(Finder::new(from_raw_parts(pattern, size))))
}

#[no_mangle]
pub unsafe extern "C" fn finder_free(finder: *mut Finder<'static>) {
    drop(Box::from_raw(finder));
}

#[no_mangle]
pub unsafe extern "C" fn finder_sum_of_ends(finder: &Finder, text: *const u8, size: usize) -> u64 {
    let length = finder.needle().len();
    let starts = finder.find_iter(from_raw_parts(text, size));
    starts.map(|start| (start + length) as u64).sum()
}
