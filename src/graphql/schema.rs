//! The root types, gathered from the areas.

use std::sync::LazyLock;

use async_graphql::{MergedObject, OutputType, SDLExportOptions, SubscriptionType, ValidationMode, registry::Registry};

use super::{request::Repair, subscriptions::Subscription, *};

pub type Schema = async_graphql::Schema<Query, Mutation, Subscription>;

/// Reads. Every field needs an access token, sent as `Authorization: Bearer …`, unless it says otherwise.
#[derive(Default, MergedObject)]
pub struct Query(
    kernel::KernelQuery,
    church::ChurchQuery,
    identity::IdentityQuery,
    groups::GroupQuery,
    approvals::ApprovalQuery,
    media::MediaQuery,
    community::CommunityQuery,
    calendar::CalendarQuery,
    messaging::MessagingQuery,
    people::PeopleQuery,
    data::ImportQuery,
);

/// Changes. A signed-in caller may send an `Idempotency-Key` header, so that a retry is not applied twice.
#[derive(Default, MergedObject)]
pub struct Mutation(
    church::ChurchMutation,
    identity::IdentityMutation,
    people::PeopleMutation,
    groups::GroupMutation,
    approvals::ApprovalMutation,
    media::MediaMutation,
    community::CommunityMutation,
    data::DataMutation,
    data::ImportMutation,
    messaging::MessagingMutation,
    calendar::CalendarMutation,
);

/// Executes the request of a `Plan`, whose document has been validated already, and only once.
pub(crate) static SCHEMA: LazyLock<Schema> = LazyLock::new(|| build(ValidationMode::Fast));

pub static VALIDATOR: LazyLock<Schema> = LazyLock::new(|| build(ValidationMode::Strict));

/// The schema's types, which the library keeps to itself once it is built.
pub static TYPES: LazyLock<Registry> = LazyLock::new(|| {
    let mut registry = Registry::default();
    Query::create_type_info(&mut registry);
    Mutation::create_type_info(&mut registry);
    <Subscription as SubscriptionType>::create_type_info(&mut registry);
    registry
});

fn build(mode: ValidationMode) -> Schema {
    Schema::build(Query::default(), Mutation::default(), Subscription)
        .directive(Repair::NullOnError)
        .directive(Repair::KeepPath)
        .validation_mode(mode)
        .limit_recursive_depth(request::limits::MAX_NESTING)
        .finish()
}

/// The schema as `schema.graphql` holds it.
pub fn sdl() -> String {
    let options = SDLExportOptions::new().prefer_single_line_descriptions().use_space_ident().indent_width(2);
    let sdl = SCHEMA.sdl_with_options(options);
    // The directives are the specification's own.
    let is_directive = |line: &&str| line.starts_with("directive @") || line.starts_with("\"Directs the executor");
    sdl.lines().filter(|line| !is_directive(line)).flat_map(|line| [line, "\n"]).collect()
}
