//! The portal, as `build.rs` made it. Only the binary depends on this, so editing the portal rebuilds nothing large.

/// Each file's path and its gzipped bytes. Empty where the portal was not built.
pub static FILES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/files.rs"));
