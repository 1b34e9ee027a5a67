use crate::{
    domain::{
        kernel::scope::ChildAccessBar,
        people::{
            background_checks::{self, RecordBackgroundCheckInput},
            membership::death,
        },
    },
    graphql::prelude::*,
    platform::time::Day,
};

#[derive(Default)]
pub struct SafeguardQuery;

#[Object(crate = "executor")]
impl SafeguardQuery {
    /// Why the viewer is kept from other people's children, or null if they are not. For adult members.
    #[graphql(guard = "Adults")]
    fn child_access_bar(&self, ctx: &Context<'_>) -> Result<Option<ChildAccessBar>> {
        Ok(ctx.scope()?.viewer().kept_from_children)
    }

    /// The active people whose background check runs out by a day, or has already, soonest first. For staff.
    #[graphql(guard = "Can(Right::ReadPeople)")]
    async fn expiring_background_checks(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The last day of expiry to include.")] by: Day,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Option<Page<Member>>> {
        background_checks::expiring(ctx.scope()?, by, ctx.page(first, after)?).await.map(Some)
    }
}

#[derive(Default)]
pub struct SafeguardMutation;

#[Object(crate = "executor")]
impl SafeguardMutation {
    /// Records a person's background check. They and the office are warned 30 days before it expires. For holders of
    /// `OFFICE` or `PASTORAL`. Only an admin records their own.
    #[graphql(guard = "Adults")]
    async fn record_background_check(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The person.")] member_id: MemberId,
        #[graphql(desc = "What to change.")] input: RecordBackgroundCheckInput,
    ) -> Result<Member> {
        background_checks::record(ctx.scope()?, member_id, input).await
    }

    /// Records that a person has died, or corrects the day. Their messages, sign-ins and duties end, they leave every
    /// list, their sign-in address is freed, and a living spouse becomes the primary member. Their history stays. For
    /// holders of `OFFICE` or `PASTORAL`; for admins alone if the person holds a grant, or a role above `MEMBER`.
    #[graphql(guard = "Can(Right::EditPeople)")]
    async fn record_death(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The person.")] id: MemberId,
        #[graphql(desc = "The day, where it is known.")] died_on: Option<Day>,
    ) -> Result<Member> {
        death::record(ctx.scope()?, id, died_on).await
    }

    /// Takes back a death that was recorded by mistake. The person has their status, role, grants and password again,
    /// and their place in the family if it is free. For those who may record that death.
    #[graphql(guard = "Can(Right::EditPeople)")]
    async fn undo_death(&self, ctx: &Context<'_>, #[graphql(desc = "The person.")] id: MemberId) -> Result<Member> {
        death::undo(ctx.scope()?, id).await
    }
}
