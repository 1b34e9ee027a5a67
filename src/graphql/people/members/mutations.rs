use crate::{
    domain::people::members::{self, UpdateMemberInput},
    graphql::prelude::*,
};

#[derive(Default)]
pub struct MemberMutation;

#[Object(crate = "executor")]
impl MemberMutation {
    /// Changes a profile. For the adult member themselves, a child's guardians, and holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Adults")]
    async fn update_member(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The person.")] id: MemberId,
        #[graphql(desc = "What to change.")] input: UpdateMemberInput,
    ) -> Result<Member> {
        members::update(ctx.scope()?, id, input).await
    }
}
