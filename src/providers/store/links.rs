//! Links that read one object for a limited time.

use jiff::{SignedDuration, Timestamp};
use object_store::aws::AmazonS3;
use serde::{Deserialize, Serialize};

use super::{ObjectKey, Store, StoreError, azure::Sas, s3};
use heritage_platform::time::Instant;

/// Where this server answers its own links, under the public address. The token follows.
const ROUTE: &str = "api/v1/files/";
const PURPOSE: &str = "file links";

/// Who answers a link, and so who signs it.
#[derive(Debug)]
pub(super) enum Signer {
    ThisServer,
    Azure(Box<Sas>),
    S3(AmazonS3),
}

/// An object, and the headers to send it with.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Served {
    pub key: ObjectKey,
    pub content_type: String,
    /// The whole `Content-Disposition`, in ASCII.
    pub disposition: String,
}

#[derive(Clone, Debug)]
pub struct Link {
    pub url: String,
    pub expires_at: Instant,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum BadLink {
    #[error("This link is incomplete or was altered.")]
    Altered,
    #[error("This link has expired. Ask for a new one.")]
    Expired,
}

impl Store {
    pub async fn link(&self, served: &Served) -> Result<Link, StoreError> {
        self.link_within(served, SignedDuration::MAX).await
    }

    /// A link that lasts no longer than `at_most`.
    pub async fn link_within(&self, served: &Served, at_most: SignedDuration) -> Result<Link, StoreError> {
        let setup = &self.0.setup;
        let lifetime = self.limits().link_lifetime().min(at_most);
        let now = setup.clock.now();
        // The stores count in whole seconds.
        let second = (now + lifetime).as_second();
        let expires_at = Timestamp::from_second(second).unwrap_or(Timestamp::MAX).into();
        let url = match &self.0.signer {
            Signer::Azure(sas) => sas.link(served, now, expires_at),
            Signer::S3(client) => s3::link(client, served, lifetime).await?,
            Signer::ThisServer => {
                let claims = serde_json::to_vec(&(second, served)).map_err(std::io::Error::from)?;
                format!("{}{ROUTE}{}", setup.public_url, setup.keys.seal(PURPOSE, &claims))
            }
        };
        Ok(Link { url, expires_at })
    }

    /// What the token of one of this server's own links allows.
    pub fn open_link(&self, token: &str) -> Result<Served, BadLink> {
        let setup = &self.0.setup;
        let claims = setup.keys.open(PURPOSE, token).ok_or(BadLink::Altered)?;
        let (expiry, served): (i64, Served) = serde_json::from_slice(&claims).map_err(|_| BadLink::Altered)?;
        if setup.clock.now().as_second() < expiry { Ok(served) } else { Err(BadLink::Expired) }
    }
}
