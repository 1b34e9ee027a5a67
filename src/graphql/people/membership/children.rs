use crate::{
    domain::{
        kernel::scope::ChildArea,
        people::membership::{self, AddChildInput, NewAdult},
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct ChildMutation;

#[Object(crate = "executor")]
impl ChildMutation {
    /// Adds a child to a family at once. For its primary member and their spouse, and for the office, which gives the
    /// child no PIN and no areas.
    #[graphql(guard = "Adults")]
    async fn add_child(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The child's home family.")] family_id: FamilyId,
        #[graphql(desc = "The child.")] input: AddChildInput,
    ) -> Result<Member> {
        membership::add_child(ctx.scope()?, family_id, input).await
    }

    /// Gives a child a sign-in or a new PIN. It lifts any wait after wrong guesses, and ends their sign-ins. For the
    /// child's parents, and for admins.
    #[graphql(guard = "Adults")]
    async fn set_child_sign_in(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The child.")] id: MemberId,
        #[graphql(desc = "Needed if they have none yet.")] username: Option<String>,
        #[graphql(desc = "A PIN or a password of at least four characters.")] password: String,
    ) -> Result<Member> {
        membership::set_child_sign_in(ctx.scope()?, id, username, &password).await
    }

    /// Takes a child's sign-in away. Their record stays. For the child's parents, and for admins.
    #[graphql(guard = "Adults")]
    async fn remove_child_sign_in(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The child.")] id: MemberId,
    ) -> Result<Member> {
        membership::remove_child_sign_in(ctx.scope()?, id).await
    }

    /// Replaces what a child may use, from their next request on. For the child's parents, and for admins.
    #[graphql(guard = "Adults")]
    async fn set_child_areas(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The child.")] id: MemberId,
        #[graphql(desc = "All that is to be open to them.")] areas: Vec<ChildArea>,
    ) -> Result<Member> {
        membership::set_child_areas(ctx.scope()?, id, areas).await
    }

    /// Turns a child's account into an adult's, for good. They stay in their family, and lose their guardians and PIN.
    /// It is refused while their birthday makes them under 16. Unless an admin does it, they then wait for approval.
    /// For the child's parents, and for admins.
    #[graphql(guard = "Adults")]
    async fn make_child_adult(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The child.")] id: MemberId,
        #[graphql(desc = "Their own address, which is invited to choose a sign-in.")] email: Option<String>,
    ) -> Result<NewAdult> {
        membership::make_adult(ctx.scope()?, id, email).await
    }
}
