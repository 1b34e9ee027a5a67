//! Automatic persisted queries, as Apollo and urql send them: a query's SHA-256 stands in for its text.

use std::sync::LazyLock;

use aws_lc_rs::digest::{SHA256, digest};
use quick_cache::{Weighter, sync::Cache};
use serde::Deserialize;

use super::{Params, limits::MAX_QUERY_BYTES};
use crate::platform::error::{Error, Result, ensure};

const EXTENSION: &str = "persistedQuery";
const CACHE_BYTES: u64 = 1024 * 1024;

/// Forgetting a text is harmless, since its client then sends it again. So servers need not share these.
static TEXTS: LazyLock<Cache<String, String, ByLength>> =
    LazyLock::new(|| Cache::with_weighter(1024, CACHE_BYTES, ByLength));

#[derive(Clone)]
struct ByLength;

impl Weighter<String, String> for ByLength {
    fn weight(&self, hash: &String, query: &String) -> u64 {
        (hash.len() + query.len()) as u64
    }
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Reference {
    version: u32,
    sha256_hash: String,
}

impl Params {
    /// The request with its query's text. `None` if it gave only a hash, and one that is not known here.
    pub fn completed(mut self) -> Result<Option<Self>> {
        let Some(hash) = self.hash()? else {
            ensure!(self.query.is_some(), invalid("query", "must be given"));
            return Ok(Some(self));
        };
        match &self.query {
            Some(query) => {
                ensure!(hash == hash_of(query), invalid("extensions.persistedQuery", "must hold the query's SHA-256"));
                if query.len() <= MAX_QUERY_BYTES {
                    TEXTS.insert(hash, query.clone());
                }
            }
            None => self.query = TEXTS.get(&hash),
        }
        Ok(self.query.is_some().then_some(self))
    }

    fn hash(&self) -> Result<Option<String>> {
        let given = self.extensions.as_ref().and_then(|extensions| extensions.get(EXTENSION));
        match given.filter(|given| !given.is_null()).map(Reference::deserialize) {
            None => Ok(None),
            Some(Ok(Reference { version: 1, sha256_hash })) => Ok(Some(sha256_hash.to_ascii_lowercase())),
            Some(_) => Err(Error::invalid("extensions.persistedQuery", "must have `version` 1 and a `sha256Hash`")),
        }
    }
}

fn hash_of(query: &str) -> String {
    digest(&SHA256, query.as_bytes()).as_ref().iter().map(|byte| format!("{byte:02x}")).collect()
}
