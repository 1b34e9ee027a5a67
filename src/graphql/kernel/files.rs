use crate::{domain::kernel::files::StoredFile, graphql::prelude::*};

/// What is known of an uploaded file. Its content is read through a `SignedLink`.
#[Object(crate = "executor", name = "File")]
impl StoredFile {
    /// The name under which it is saved.
    fn name(&self) -> &str {
        &self.name
    }

    /// Its media type, judged from its content.
    fn content_type(&self) -> &str {
        &self.content_type
    }

    /// Its size: a whole number, which may be too large for an `Int`.
    fn size_bytes(&self) -> f64 {
        self.size_bytes as f64
    }
}
