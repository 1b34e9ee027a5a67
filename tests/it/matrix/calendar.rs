use super::*;

pub const ROWS: &[Row] = &[];
