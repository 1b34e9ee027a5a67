use crate::{
    domain::people::{
        care::{
            guardians,
            intake::{self, CreateMemberInput},
            photo,
        },
        membership::archiving,
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct IntakeMutation;

#[Object(crate = "executor")]
impl IntakeMutation {
    /// Adds a person who has no sign-in to the records. For holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::EditPeople)")]
    async fn create_member(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The person.")] input: CreateMemberInput,
    ) -> Result<Member> {
        intake::create(ctx.scope()?, input).await
    }

    /// Takes a person out of every list and audience and ends their sign-ins, keeping their whole record. For holders
    /// of `OFFICE`; only an admin archives someone who holds a grant, or a role above `MEMBER`.
    #[graphql(guard = "Can(Right::ArchivePeople)")]
    async fn archive_member(&self, ctx: &Context<'_>, #[graphql(desc = "The person.")] id: MemberId) -> Result<Member> {
        archiving::archive(ctx.scope()?, id).await
    }

    /// Brings an archived person back as they were. For holders of `OFFICE`; only an admin restores someone who holds a
    /// grant, or a role above `MEMBER`.
    #[graphql(guard = "Can(Right::ArchivePeople)")]
    async fn restore_member(&self, ctx: &Context<'_>, #[graphql(desc = "The person.")] id: MemberId) -> Result<Member> {
        archiving::restore(ctx.scope()?, id).await
    }

    /// Deletes a profile photo. For the adult themselves, a child's parents, and holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Adults")]
    async fn remove_member_photo(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The person.")] id: MemberId,
    ) -> Result<Member> {
        photo::remove(ctx.scope()?, id).await
    }

    /// Names another guardian of a child, and returns the child. The other guardians are told. For the child's
    /// parents, and admins.
    #[graphql(guard = "Adults")]
    async fn add_guardian(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The child.")] child_id: MemberId,
        #[graphql(desc = "An active adult member, of any family.")] guardian_id: MemberId,
    ) -> Result<Member> {
        guardians::add(ctx.scope()?, child_id, guardian_id).await
    }

    /// Ends a named guardianship, and returns the former guardian's id. For that guardian, the child's parents, and
    /// holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Adults")]
    async fn remove_guardian(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The child.")] child_id: MemberId,
        #[graphql(desc = "A named guardian. A parent stays one while they share the child's family.")]
        guardian_id: MemberId,
    ) -> Result<MemberId> {
        guardians::remove(ctx.scope()?, child_id, guardian_id).await
    }
}
