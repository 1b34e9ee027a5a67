use crate::{
    domain::{
        kernel::scope::Church,
        people::{
            contact_points::{self, ContactKind, LabelledContactInput},
            details::{self, UpdateMemberDetailsInput},
            families::Family,
            guests::{self, GuestHouseholdInput},
        },
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct DetailMutation;

#[Object(crate = "executor")]
impl DetailMutation {
    /// Changes a person's middle name, marital status, grade or medical notes. For those who may call `updateMember`.
    #[graphql(guard = "Adults")]
    async fn update_member_details(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The person.")] id: MemberId,
        #[graphql(desc = "What to change.")] input: UpdateMemberDetailsInput,
    ) -> Result<Member> {
        details::update(ctx.scope()?, id, input).await
    }

    /// Replaces a person's phones, or their e-mail addresses. For those who may call `updateMember`.
    #[graphql(guard = "Adults")]
    async fn set_member_contacts(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The person.")] id: MemberId,
        #[graphql(desc = "Which of the two.")] kind: ContactKind,
        #[graphql(desc = "At most 10. The first becomes `phone` or `email`.")] contacts: Vec<LabelledContactInput>,
    ) -> Result<Member> {
        contact_points::set(ctx.scope()?, id, kind, contacts).await
    }

    /// Sets the day of each year on which pupils move up a grade. For admins.
    #[graphql(guard = "AtLeast(Role::Admin)")]
    async fn set_promotion_day(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "From 1 to 12.")] month: i32,
        #[graphql(desc = "The day of that month.")] day: i32,
    ) -> Result<Church> {
        details::set_promotion_day(ctx.scope()?, month, day).await
    }

    /// Records a household that came for the first time today, and makes a task to welcome it. Guests stay out of the
    /// directory and of every audience until they are admitted. For holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::EditPeople)")]
    async fn create_guest_household(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The guests.")] input: GuestHouseholdInput,
    ) -> Result<Family> {
        guests::create(ctx.scope()?, input).await
    }

    /// Makes a guest a member, with their children. For ministry leaders, and holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::AdmitGuests)")]
    async fn admit_guest(&self, ctx: &Context<'_>, #[graphql(desc = "The guest.")] id: MemberId) -> Result<Member> {
        guests::admit(ctx.scope()?, id).await
    }
}
