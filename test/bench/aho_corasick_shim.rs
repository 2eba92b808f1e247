//! Rust's aho-corasick as a DFA, for the benchmark to call.

use aho_corasick::{AhoCorasick, AhoCorasickBuilder, MatchKind};
use std::slice::from_raw_parts;

#[repr(C)]
pub struct Bytes(*const u8, usize);

#[no_mangle]
pub unsafe extern "C" fn aho_new(
    patterns: *const Bytes,
    count: usize,
    longest: bool,
) -> *mut AhoCorasick<u32> {
    let kind = if longest { MatchKind::LeftmostLongest } else { MatchKind::Standard };
    let patterns = from_raw_parts(patterns, count).iter().map(|p| from_raw_parts(p.0, p.1));
    let built = AhoCorasickBuilder::new().dfa(true).match_kind(kind).build_with_size(patterns);
    Box::into_raw(Box::new(built.unwrap()))
}

#[no_mangle]
pub unsafe extern "C" fn aho_free(matcher: *mut AhoCorasick<u32>) {
    drop(Box::from_raw(matcher));
}

#[no_mangle]
pub unsafe extern "C" fn aho_sum_of_ends(
    matcher: &AhoCorasick<u32>,
    text: Bytes,
    overlapping: bool,
) -> u64 {
    let text = from_raw_parts(text.0, text.1);
    if overlapping {
        matcher.find_overlapping_iter(text).map(|found| found.end() as u64).sum()
    } else {
        matcher.find_iter(text).map(|found| found.end() as u64).sum()
    }
}
