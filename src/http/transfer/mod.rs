//! Files in and out.

mod exports;
mod imports;
mod parameters;
mod upload;

use super::Routes;

pub fn routes() -> Routes {
    imports::routes().merge(exports::routes())
}
