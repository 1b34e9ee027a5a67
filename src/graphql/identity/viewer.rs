use crate::{
    domain::kernel::scope::{ChildArea, Grant, Viewer},
    graphql::prelude::*,
};

#[derive(Default)]
pub struct ViewerQuery;

#[Object(crate = "executor")]
impl ViewerQuery {
    /// The caller, and what they may do. For anyone who is signed in.
    #[graphql(guard = "SignedIn")]
    async fn viewer(&self, ctx: &Context<'_>) -> Result<Option<Viewer>> {
        Ok(Some(*ctx.scope()?.viewer()))
    }
}

/// The caller's rights as they stand now, from their role, grants, status and second factor together. What they may do
/// with one record is in that record's `permissions`.
#[Object(crate = "executor")]
impl Viewer {
    /// Their own record.
    async fn member(&self, ctx: &Context<'_>) -> Result<Member> {
        ctx.scope()?.get_any(self.id).await
    }

    /// Every right that they hold.
    fn rights(&self) -> Vec<Right> {
        Right::ALL.iter().copied().filter(|right| self.can(*right)).collect()
    }

    /// Every grant that they hold, those that come with their role included.
    fn grants(&self) -> Vec<Grant> {
        Grant::ALL.iter().copied().filter(|grant| self.holds(*grant)).collect()
    }

    /// The areas that they may use: all for an adult member, and for a child those that a guardian opened.
    fn areas(&self) -> Vec<ChildArea> {
        ChildArea::ALL.iter().copied().filter(|area| self.may_use(*area)).collect()
    }

    /// Whether they are an admitted adult in good standing, and so may use the directory.
    #[graphql(name = "isAdultMember")]
    fn adult_member(&self) -> bool {
        self.is_adult_member()
    }

    /// Whether their rights wait for the second factor that the church requires of them.
    fn owes_second_factor(&self) -> bool {
        self.owes_second_factor
    }
}
