//! The name of an object in the store.

use std::fmt;

use object_store::path::Path;
use serde::{Deserialize, Serialize};
use uuid::Uuid;

/// `{church}/{file}`. Being two ids, it needs no escaping, cannot leave its folder and tells nothing of the content.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ObjectKey(Uuid, Uuid);

impl ObjectKey {
    pub fn new(church: Uuid, file: Uuid) -> Self {
        Self(church, file)
    }

    pub(super) fn path(self) -> Path {
        Path::from(self.to_string())
    }
}

impl fmt::Display for ObjectKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.0, self.1)
    }
}
