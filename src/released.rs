//! Paths that an earlier release made public, kept so that programs which use them still compile.
//!
//! Nothing in this crate may use them. Each module here is re-exported, hidden, from the module of its name.

use std::sync::Arc;

use crate::domain::kernel::scope::{Anonymous, Hub, Origin, Right, Scope, Viewer};

pub mod platform {
    pub use crate::domain::kernel::{jobs, paging, record};
}

pub mod request_limits {
    pub use crate::graphql::request::limits::{
        MAX_ALIASES as MOST_ALIASES, MAX_ARGUMENT_BYTES as MOST_ARGUMENT_BYTES, MAX_BODY_BYTES as LARGEST_BODY,
        MAX_COST as HIGHEST_COST, MAX_DIRECTIVES as MOST_DIRECTIVES, MAX_FAULTS as MOST_FAULTS,
        MAX_NESTING as MOST_NESTING, MAX_QUERY_BYTES as LONGEST_QUERY, MAX_SELECTIONS as MOST_SELECTIONS,
    };
}

pub mod domain {
    pub use crate::domain::{
        approvals::decisions,
        church::{self as churches, founding},
        data::{demo, personal_data},
        groups::{boards as group_boards, rosters},
        identity::second_factor,
        kernel::{audit, files, housekeeping, idempotency, limits, worker},
        messaging::{announcements, audience},
        people::families,
    };

    pub mod accounts {
        pub use crate::domain::identity::accounts::{Session as SignedIn, *};

        pub mod session {
            pub use crate::domain::identity::accounts::sign_ins::{Session as SignedIn, SignIn as Session, *};
        }
    }

    pub mod care {
        pub use crate::domain::people::care::*;
        use crate::domain::prelude::*;

        pub fn require_editor_or(scope: &Scope, role: Role) -> Result<()> {
            scope.require(Access::Can(Right::EditPeople)).or_else(|_| scope.require(Access::AtLeast(role)))
        }
    }

    pub mod members {
        pub use crate::domain::people::members::{LEADS_OR_GUARDS as HAS_CHARGES, *};
    }

    pub mod membership {
        pub use crate::domain::{identity::invitations, people::membership::*};
    }

    pub mod notifications {
        pub use crate::domain::messaging::notifications::{channels as outside, *};
    }

    pub mod transfer {
        pub use crate::domain::data::{export, import, sheet};

        pub mod people_file {
            pub use crate::domain::data::people_file::{street_key as door, *};
        }
    }

    pub mod scope {
        pub use crate::domain::kernel::scope::{Anonymous as Lobby, *};
    }
}

pub mod calendar {
    use crate::domain::{calendar::ImportReport, data, prelude::*};

    pub async fn import(scope: &Scope, file: impl AsRef<[u8]> + Send + 'static, dry_run: bool) -> Result<ImportReport> {
        Ok(data::import::calendar(scope, file, data::import::Options { dry_run, ..Default::default() }).await?.report)
    }
}

pub mod prelude {
    pub use crate::domain::kernel::scope::Anonymous as Lobby;
}

#[doc(hidden)]
impl Hub {
    #[deprecated = "use `anonymous`"]
    pub fn lobby(self: &Arc<Self>, origin: Origin) -> Anonymous {
        self.anonymous(origin)
    }
}

#[doc(hidden)]
impl Scope {
    #[deprecated = "use `anonymous`"]
    pub fn lobby(&self) -> &Anonymous {
        self.anonymous()
    }
}

#[doc(hidden)]
impl Viewer {
    #[deprecated = "use `can`"]
    pub fn is_staff(&self) -> bool {
        self.can(Right::ReadPeople)
    }

    #[deprecated = "use `can`"]
    pub fn edits_people(&self) -> bool {
        self.can(Right::EditPeople)
    }
}
