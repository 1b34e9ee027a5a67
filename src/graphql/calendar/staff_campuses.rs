use crate::{
    domain::{
        calendar::staff_campus::{self, StaffCampuses},
        church::campus::Campus,
    },
    graphql::prelude::*,
};

/// The campuses that someone on the staff works for, besides their own. They see those campuses' events and numbers.
#[Object(crate = "executor")]
impl StaffCampuses {
    /// Whose they are.
    async fn member(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(Some(self.member_id)).await
    }

    /// Whether they have every campus, those yet to be opened too.
    fn has_all(&self) -> bool {
        self.has_all
    }

    /// The campuses that they were given one by one.
    fn campuses(&self) -> &[Campus] {
        &self.campuses
    }
}

#[derive(Default)]
pub struct StaffCampusQuery;

#[Object(crate = "executor")]
impl StaffCampusQuery {
    /// The campuses that someone works for. For adult members about themselves, and for admins about anyone.
    #[graphql(guard = "Adults")]
    async fn staff_campuses(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The person.")] member_id: MemberId,
    ) -> Result<Option<StaffCampuses>> {
        staff_campus::of(ctx.scope()?, member_id).await
    }
}

#[derive(Default)]
pub struct StaffCampusMutation;

#[Object(crate = "executor")]
impl StaffCampusMutation {
    /// Replaces the campuses that a ministry leader or the holder of a grant works for. For admins.
    #[graphql(guard = "AtLeast(Role::Admin)")]
    async fn set_staff_campuses(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The person.")] member_id: MemberId,
        #[graphql(default, desc = "The campuses, at most 100. With none, they have only their own.")] campus_ids: Vec<
            CampusId,
        >,
        #[graphql(default, desc = "Gives them every campus instead.")] all: bool,
    ) -> Result<StaffCampuses> {
        staff_campus::set(ctx.scope()?, member_id, campus_ids, all).await
    }
}
