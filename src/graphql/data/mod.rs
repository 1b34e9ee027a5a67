//! A person's own data, and the record of imports. The files themselves go by REST.

mod imports;

use crate::{
    domain::data::personal_data::{self, PersonalData},
    graphql::prelude::*,
};
pub use imports::{ImportMutation, ImportQuery};

#[derive(Default)]
pub struct DataMutation;

#[Object(crate = "executor")]
impl DataMutation {
    /// Gathers what the church holds about a person, and logs that it did. For the person, their guardians and holders
    /// of `OFFICE`. The office gets nothing private, such as messages, and only holders of `PASTORAL` get pastoral notes.
    #[graphql(guard = "SignedIn")]
    async fn export_member_data(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The person.")] id: MemberId,
    ) -> Result<PersonalData> {
        personal_data::export(ctx.scope()?, id).await
    }

    /// Deactivates a person and removes what identifies them, for good. A nameless record stays, so that totals hold.
    /// For admins, who cannot erase themselves.
    #[graphql(guard = "AtLeast(Role::Admin)")]
    async fn erase_member(&self, ctx: &Context<'_>, #[graphql(desc = "The person.")] id: MemberId) -> Result<Member> {
        personal_data::erase(ctx.scope()?, id).await
    }
}
