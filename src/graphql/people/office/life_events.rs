use crate::{
    domain::people::{
        families::{Address, Family},
        life_events::{self, RecordMarriageInput, RecordSeparationInput},
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct LifeEventMutation;

#[Object(crate = "executor")]
impl LifeEventMutation {
    /// Makes two people, and the children of each, one family, which it returns. For holders of `OFFICE`.
    #[graphql(guard = "Can(Right::ManageFamilies)")]
    async fn record_marriage(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The couple.")] input: RecordMarriageInput,
    ) -> Result<Family> {
        life_events::marry(ctx.scope()?, input).await
    }

    /// Makes two families of one, and returns the new one. The children's PINs, sign-ins and feeds end. For holders of
    /// `OFFICE`.
    #[graphql(guard = "Can(Right::ManageFamilies)")]
    async fn record_separation(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Who moves out.")] input: RecordSeparationInput,
    ) -> Result<Family> {
        life_events::separate(ctx.scope()?, input).await
    }

    /// Moves everyone in a family to a campus. For holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::EditPeople)")]
    async fn move_family_to_campus(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The family.")] family_id: FamilyId,
        #[graphql(desc = "The campus.")] campus_id: CampusId,
        #[graphql(desc = "Their new address, if they have one.")] address: Option<Address>,
    ) -> Result<Family> {
        life_events::move_to_campus(ctx.scope()?, family_id, campus_id, address).await
    }
}
