//! Every stored type that is a `Node`, with the guard of its own queries. Its `Visible` rule decides the rest.

use std::sync::LazyLock;

use futures_util::future::BoxFuture;

use super::node::{Node, NodeType};
use crate::{
    domain::{
        approvals, calendar, church, community, data, groups, identity,
        kernel::{
            self,
            scope::{ChildArea, CommunityArea::*, Scope},
        },
        media, messaging,
        people::{
            self,
            care::pastoral_note::{self, PastoralNote},
        },
    },
    graphql::prelude::*,
};

pub(super) static ALL: LazyLock<Vec<NodeType>> = LazyLock::new(|| {
    vec![
        NodeType::of::<kernel::audit::AuditEntry>(signed_in),
        NodeType::of::<kernel::jobs::QueuedJob>(signed_in),
        NodeType::of::<kernel::scope::Church>(signed_in),
        NodeType::of::<church::Campus>(signed_in),
        NodeType::of::<data::import::Import>(signed_in),
        NodeType::of::<identity::accounts::sign_ins::SignIn>(signed_in),
        NodeType::of::<identity::accounts::api_key::ApiKey>(adults),
        NodeType::of::<identity::invitations::Invitation>(adults),
        NodeType::of::<people::members::Member>(signed_in),
        NodeType::of::<people::families::Family>(members),
        NodeType::of::<people::membership::role_ledger::RoleAssignment>(adults),
        NodeType::of::<people::care::covenant::CovenantPartnership>(members),
        NodeType::of::<people::care::leader_assignment::LeaderAssignment>(members),
        NodeType::of::<people::care::milestone::Milestone>(members),
        NodeType::of::<people::care::skill::Skill>(members),
        NodeType::of::<people::care::pathways::Pathway>(members),
        NodeType::of::<people::care::pathways::PathwayEnrollment>(members),
        NodeType::of::<people::care::pathways::PathwayStep>(members),
        NodeType::of::<people::custom_fields::CustomField>(adults),
        NodeType::of::<people::duplicates::merge::MemberMerge>(|scope| scope.allows(Can(Right::MergePeople))),
        NodeType::of::<people::forms::Form>(adults),
        NodeType::of::<people::forms::FormSubmission>(adults),
        NodeType::of::<people::list_actions::ListAction>(|scope| scope.allows(Can(Right::KeepCareRecords))),
        NodeType::of::<people::lists::MemberList>(adults),
        NodeType::of::<people::tags::Tag>(adults),
        NodeType::of::<people::tasks::Task>(adults),
        NodeType::of::<groups::Group>(in_groups),
        NodeType::of::<groups::GroupMembership>(in_groups),
        NodeType::of::<groups::rosters::join_request::GroupJoinRequest>(in_groups),
        NodeType::of::<groups::boards::GroupPost>(in_groups),
        NodeType::of::<groups::boards::GroupResource>(in_groups),
        NodeType::of::<groups::boards::GroupThread>(in_groups),
        NodeType::of::<calendar::Attendance>(in_calendar),
        NodeType::of::<calendar::Event>(in_calendar),
        NodeType::of::<calendar::Rsvp>(in_calendar),
        NodeType::of::<calendar::rooms::Room>(adults),
        NodeType::of::<calendar::headcount::Headcount>(adults),
        NodeType::of::<calendar::children::bar::PickupBar>(adults),
        NodeType::of::<calendar::children::collector::Collector>(adults),
        NodeType::of::<calendar::children::visit::RoomVisit>(adults),
        NodeType::of::<identity::stations::Station>(adults),
        NodeType::of::<calendar::bookings::Booking>(adults),
        NodeType::of::<calendar::bookings::closure::RoomClosure>(adults),
        NodeType::of::<calendar::bookings::equipment::Equipment>(adults),
        NodeType::of::<calendar::rotas::Assignment>(in_calendar),
        NodeType::of::<calendar::rotas::ServingPosition>(adults),
        NodeType::of::<calendar::rotas::blockout::Blockout>(adults),
        NodeType::of::<calendar::rotas::cover_request::CoverRequest>(adults),
        NodeType::of::<calendar::rotas::order::ServiceOrder>(adults),
        NodeType::of::<messaging::announcements::Announcement>(|scope| scope.allows(Area(ChildArea::Announcements))),
        NodeType::of::<messaging::announcements::comms_scope::CommsScope>(|scope| {
            scope.allows(Can(Right::DraftAnnouncements))
        }),
        NodeType::of::<messaging::notifications::Notification>(signed_in),
        NodeType::of::<messaging::notifications::channels::Delivery>(signed_in),
        NodeType::of::<messaging::notifications::device::Device>(signed_in),
        NodeType::of::<messaging::webhooks::Webhook>(signed_in),
        NodeType::of::<messaging::webhooks::WebhookDelivery>(signed_in),
        NodeType::of::<approvals::Approval>(signed_in),
        NodeType::of::<media::MediaItem>(in_media),
        NodeType::of::<media::MediaSeries>(in_media),
        NodeType::of::<media::live_event::LiveEvent>(in_media),
        NodeType::of::<community::deliveries::DeliveryOffer>(|scope| Deliveries.require(scope).is_ok()),
        NodeType::of::<community::deliveries::DeliveryRequest>(|scope| Deliveries.require(scope).is_ok()),
        NodeType::of::<community::homeschool::AcademicRecord>(|scope| Homeschool.require(scope).is_ok()),
        NodeType::of::<community::homeschool::EducationResource>(|scope| Homeschool.require(scope).is_ok()),
        NodeType::of::<community::homeschool::HomeschoolEnrollment>(|scope| Homeschool.require(scope).is_ok()),
        NodeType::of::<community::marketplace::Listing>(|scope| Marketplace.require(scope).is_ok()),
        NodeType::of::<community::marketplace::ListingImage>(|scope| Marketplace.require(scope).is_ok()),
        NodeType::of::<community::marketplace::ListingMessage>(|scope| Marketplace.require(scope).is_ok()),
        NodeType::of::<community::marketplace::ListingReview>(|scope| Marketplace.require(scope).is_ok()),
        NodeType::of::<community::rides::Trip>(|scope| Rides.require(scope).is_ok()),
        NodeType::of::<community::rides::TripPassenger>(|scope| Rides.require(scope).is_ok()),
        NodeType::of::<community::scripture::BibleTranslation>(|scope| Scripture.require(scope).is_ok()),
        NodeType::of::<community::scripture::Verse>(|scope| Scripture.require(scope).is_ok()),
        NodeType::of::<community::sisters::SisterCommunity>(|scope| SisterCommunities.require(scope).is_ok()),
        NodeType::loaded_by::<PastoralNote>(|scope| scope.allows(Can(Right::KeepPastoralNotes)), audited_notes),
    ]
});

fn signed_in(_: &Scope) -> bool {
    true
}

fn members(scope: &Scope) -> bool {
    scope.allows(Members)
}

fn adults(scope: &Scope) -> bool {
    scope.allows(Adults)
}

fn in_groups(scope: &Scope) -> bool {
    scope.allows(Area(ChildArea::Groups))
}

fn in_calendar(scope: &Scope) -> bool {
    scope.allows(Area(ChildArea::Calendar))
}

fn in_media(scope: &Scope) -> bool {
    scope.allows(media::LISTENERS)
}

fn audited_notes(scope: &Scope, ids: Vec<AnyId>) -> BoxFuture<'_, Result<Vec<(AnyId, Node)>>> {
    Box::pin(async move {
        let notes = pastoral_note::find_all(scope, ids).await?;
        Ok(notes.into_iter().map(|note| (note.id.any(), Node::new(note))).collect())
    })
}
