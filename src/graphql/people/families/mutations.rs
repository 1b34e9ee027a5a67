use crate::{
    domain::people::{
        families::{self, CreateFamilyInput, Family, Guardians, UpdateFamilyInput},
        members::FamilyRole,
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct FamilyMutation;

#[Object(crate = "executor")]
impl FamilyMutation {
    /// Makes a family. For holders of `OFFICE`.
    #[graphql(guard = "Can(Right::ManageFamilies)")]
    async fn create_family(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The family.")] input: CreateFamilyInput,
    ) -> Result<Family> {
        families::create(ctx.scope()?, input).await
    }

    /// Renames a family or changes its address. For its primary member and their spouse, and for the office.
    #[graphql(guard = "Adults")]
    async fn update_family(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The family.")] id: FamilyId,
        #[graphql(desc = "What to change.")] input: UpdateFamilyInput,
    ) -> Result<Family> {
        families::update(ctx.scope()?, id, input).await
    }

    /// Deletes a family that has nobody in it, archived or not, and that nothing is addressed to. Returns it as it was.
    /// For holders of `OFFICE`.
    #[graphql(guard = "Can(Right::ManageFamilies)")]
    async fn delete_family(&self, ctx: &Context<'_>, #[graphql(desc = "The family.")] id: FamilyId) -> Result<Family> {
        families::deleting::delete(ctx.scope()?, id).await
    }

    /// Makes one of a family's adults its primary member. For holders of `OFFICE`.
    #[graphql(guard = "Can(Right::ManageFamilies)")]
    async fn set_primary_member(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The family.")] family_id: FamilyId,
        #[graphql(desc = "An active adult of that family.")] member_id: MemberId,
    ) -> Result<Family> {
        families::set_primary(ctx.scope()?, family_id, member_id).await
    }

    /// Moves a person to a family, or changes their place in their own. For holders of `OFFICE`.
    #[graphql(guard = "Can(Right::ManageFamilies)")]
    async fn move_family_member(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Their new family.")] family_id: FamilyId,
        #[graphql(desc = "The person.")] member_id: MemberId,
        #[graphql(desc = "By default `CHILD` for a child, `PRIMARY` where there is none, and else `OTHER`.")]
        role: Option<FamilyRole>,
        #[graphql(default = false, desc = "Whether a parent stays a named guardian of the children whom they leave.")]
        keep_guardianship: bool,
    ) -> Result<Member> {
        families::move_to(ctx.scope()?, member_id, family_id, role, guardians(keep_guardianship)).await
    }

    /// Takes an adult out of a family and into a new one of their own. For holders of `OFFICE`.
    #[graphql(guard = "Can(Right::ManageFamilies)")]
    async fn remove_family_member(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The family that they leave.")] family_id: FamilyId,
        #[graphql(desc = "The person.")] member_id: MemberId,
        #[graphql(default = false, desc = "Whether a parent stays a named guardian of the children whom they leave.")]
        keep_guardianship: bool,
    ) -> Result<Member> {
        families::take_out(ctx.scope()?, family_id, member_id, guardians(keep_guardianship)).await
    }
}

fn guardians(keep_guardianship: bool) -> Guardians {
    if keep_guardianship { Guardians::Stay } else { Guardians::End }
}
