use crate::{
    domain::people::members::{self, UpdateMemberInput},
    graphql::prelude::*,
};

#[derive(Default)]
pub struct MemberMutation;

#[Object(crate = "executor")]
impl MemberMutation {
    /// Changes a profile. For the adult member themselves, a child's parents, and holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Adults")]
    async fn update_member(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The person.")] id: MemberId,
        #[graphql(desc = "What to change.")] input: UpdateMemberInput,
    ) -> Result<Member> {
        members::update(ctx.scope()?, id, input).await
    }

    /// As `updateMember`, for each item in turn, and for the same callers.
    #[graphql(guard = "Adults")]
    async fn update_members(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "At most 100.")] items: Vec<MemberUpdate>,
    ) -> Result<Outcomes<Member>> {
        let scope = ctx.scope()?;
        bulk::each("items", items, |item| Box::pin(members::update(scope, item.id, item.input))).await
    }
}

/// One item of `updateMembers`.
#[derive(async_graphql::InputObject)]
struct MemberUpdate {
    /// The person.
    id: MemberId,
    /// What to change.
    input: UpdateMemberInput,
}
