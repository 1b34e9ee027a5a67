use crate::{
    domain::{
        calendar::{
            children::{
                bar::{PickupBar, PickupBarId},
                collector::{Collector, CollectorId},
                labels::{LabelSize, Labels},
                pickup,
                visit::{RoomVisit, RoomVisitId},
            },
            rooms::{Room, RoomId},
        },
        identity::stations::{Station, StationId},
        kernel::scope::StationKind,
    },
    graphql::prelude::*,
    platform::time::Day,
};

/// A device at the door or in a room, which has a credential of its own.
#[Object(crate = "executor")]
impl Station {
    /// Its id.
    fn id(&self) -> StationId {
        self.id
    }

    /// What it is called.
    fn name(&self) -> &str {
        &self.name
    }

    /// What it is for.
    fn kind(&self) -> StationKind {
        self.kind
    }

    /// The campus that it serves. Null is all of them.
    fn campus_id(&self) -> Option<CampusId> {
        self.campus_id
    }

    /// The room whose roll it shows.
    fn room_id(&self) -> Option<RoomId> {
        self.room_id
    }

    /// When its device was given the token. Null while it waits for one.
    fn paired_at(&self) -> Option<Instant> {
        self.paired_at
    }

    /// When it was revoked.
    fn revoked_at(&self) -> Option<Instant> {
        self.revoked_at
    }
}

/// Labels to print, as one job.
#[Object(crate = "executor")]
impl Labels {
    /// How many there are.
    fn count(&self) -> usize {
        self.len()
    }

    /// A whole page for a browser to print, one label to a sheet.
    fn html(
        &self,
        #[graphql(default_with = "LabelSize::FourByTwoInches", desc = "The stock in the printer.")] size: LabelSize,
    ) -> String {
        self.to_html(size)
    }

    /// For a Zebra printer, on 4 by 2 inches at 203 dots an inch.
    fn zpl(&self) -> String {
        self.to_zpl()
    }
}

/// One stay in a room, by a child or a helper.
#[Object(crate = "executor")]
impl RoomVisit {
    /// Its id.
    fn id(&self) -> RoomVisitId {
        self.id
    }

    /// Whose it is.
    async fn member(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(Some(self.member_id)).await
    }

    /// The room that they are in, or were in last.
    async fn room(&self, ctx: &Context<'_>) -> Result<Option<Room>> {
        ctx.load(Some(self.room_id)).await
    }

    /// Whether they were an adult who helped.
    fn is_helper(&self) -> bool {
        self.is_helper
    }

    /// The day of the service.
    fn day(&self) -> Day {
        self.day
    }

    /// When they came.
    fn checked_in_at(&self) -> Instant {
        self.checked_in_at
    }

    /// Who brought them, where that is known.
    async fn brought_by(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.brought_by_id).await
    }

    /// When they were checked out.
    fn checked_out_at(&self) -> Option<Instant> {
        self.checked_out_at
    }

    /// Who collected them, if that was someone with a record.
    async fn collected_by(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.collected_by_id).await
    }

    /// The name of anyone else who collected them.
    fn collected_by_name(&self) -> Option<&str> {
        self.collected_by_name.as_deref()
    }

    /// The code that collects them, until they are checked out. Only for the household that brought them.
    async fn pickup_code(&self, ctx: &Context<'_>) -> Result<Option<String>> {
        ctx.batch(pickup::codes_of_viewer, self.id).await
    }
}

/// Someone whom a guardian has named to collect a child.
#[Object(crate = "executor")]
impl Collector {
    /// Its id.
    fn id(&self) -> CollectorId {
        self.id
    }

    /// Their full name.
    fn name(&self) -> &str {
        &self.name
    }

    /// Who they are to the child.
    fn relationship(&self) -> Option<&str> {
        self.relationship.as_deref()
    }

    /// Who named them.
    async fn added_by(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.added_by_id).await
    }
}

/// That a person must not bring or collect a child.
#[Object(crate = "executor")]
impl PickupBar {
    /// Its id.
    fn id(&self) -> PickupBarId {
        self.id
    }

    /// The person's full name.
    fn name(&self) -> &str {
        &self.name
    }

    /// Their record, if they have one.
    async fn member(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.person_id).await
    }

    /// Why.
    fn note(&self) -> Option<&str> {
        self.note.as_deref()
    }

    /// When it was made.
    fn created_at(&self) -> Instant {
        self.created_at
    }
}
